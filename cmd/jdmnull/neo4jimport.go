package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/shard"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/sampler"
)

// neo4jImport is a folder of files for neo4j-admin, and its writer.
type neo4jImport struct {
	c     *call
	dir   string
	files *neo4jsync.Import
}

func newNeo4jImportDestination(c *call, location string) (destination, error) {
	err := firstError(
		c.refuse("on import files, which are written in one go", "resume", "shard"),
		c.refuse("on import files: it is for a running server", "out-env-file"),
		checkWriteFlags(c))
	if err != nil {
		return nil, err
	}
	if strings.Contains(location, ",") {
		return nil, usagef("neo4j-admin takes a comma in a path for the start of another: give --out a folder without one")
	}
	return &neo4jImport{c: c, dir: filepath.Clean(location)}, nil
}

func (d *neo4jImport) String() string       { return d.dir }
func (d *neo4jImport) attributes() []string { return d.c.flags.StringSlice("copy-property") }

func (d *neo4jImport) Close() error {
	if d.files == nil {
		return nil
	}
	d.c.adviseIfStopped("") // unfinished files are removed
	return d.files.Close()
}

func (d *neo4jImport) inspect(context.Context, shard.Shard) (*runSpec, error) {
	err := neo4jsync.CheckImportFolder(d.dir, writeOptions(d.c, runSpec{}, shard.Shard{}).Existing)
	if errors.Is(err, neo4jsync.ErrRunExists) {
		err = fmt.Errorf("%s already holds import files: give another folder, or --replace", d.dir)
	}
	return nil, err
}

func (d *neo4jImport) begin(_ context.Context, spec runSpec, part shard.Shard, nodes *gonumgraph.NodeSet) (_ runWriter, err error) {
	if d.c.flags.Bool("dry-run") {
		return nil, tellDryRun(d.c, spec.name, d, neo4jsync.SizeOf(spec.plan, spec.samples))
	}
	if d.files, err = neo4jsync.NewImport(d.dir, spec.plan, nodes, writeOptions(d.c, spec, part)); err != nil {
		return nil, err
	}
	return d, nil
}

func (d *neo4jImport) open(context.Context, *gonumgraph.NodeSet) (storedRun, error) {
	return nil, errors.New("import files cannot be read back: load them into Neo4j, and give its URI")
}

func (d *neo4jImport) has(int) bool { return false }

func (d *neo4jImport) put(_ context.Context, sample sampler.Sample) error {
	return d.files.Write(sample)
}

func (d *neo4jImport) finish(context.Context) (*sampler.Tally, error) {
	if err := d.files.Finish(nil); err != nil {
		return nil, err
	}
	words, cypherFile := d.files.Command(cmp.Or(d.c.flags.String("out-database"), "neo4j"))
	for i, word := range words {
		words[i] = shellWord(word)
	}
	d.c.console.Printf("to load the files into an empty database, stop Neo4j and run\n  %s\nthen start it, and make the indexes with\n  cypher-shell -f %s",
		strings.Join(words, " "), shellWord(cypherFile))
	return tallyOf(d.files.Draws(), shard.Shard{}), nil
}

func (d *neo4jImport) attach(_ context.Context, results []byte) error { return d.files.Finish(results) }

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

// shellWord quotes a word for a POSIX shell, if it needs that.
func shellWord(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
