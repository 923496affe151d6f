package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/runfolder"
	"github.com/jdmnull/jdmnull/internal/shard"
	"github.com/jdmnull/jdmnull/sampler"
)

// A destination is a place for one run. Making one only checks flags. It reads
// --run, --resume and --replace for itself.
type destination interface {
	// String names the place in messages. It never holds a password.
	fmt.Stringer
	// Close is called last, whatever happened.
	io.Closer
	// attributes returns the node attributes that it needs from the source.
	attributes() []string
	// inspect is called before the graph is read, so that a place that cannot be
	// used is reported at once. It writes nothing. It returns the run that is
	// there, or nil: --resume takes the seed, name and size from it.
	inspect(ctx context.Context, part shard.Shard) (*runSpec, error)
	// begin starts, joins or resumes a run. It refuses one that differs from spec.
	begin(ctx context.Context, spec runSpec, part shard.Shard, nodes *gonumgraph.NodeSet) (runWriter, error)
	// open returns the complete run that is stored there. Its samples are on the
	// given nodes, which are nil if no sample will be asked for.
	open(ctx context.Context, nodes *gonumgraph.NodeSet) (storedRun, error)
}

// A runSpec is what all the shards of a run have in common.
type runSpec struct {
	name    string
	plan    sampler.Plan
	samples int
}

// A runWriter takes the samples of one shard, or of a whole run.
type runWriter interface {
	// has reports whether the sample was already stored when the writer began.
	has(index int) bool
	// put stores a sample. It is called by several workers at once.
	put(ctx context.Context, sample sampler.Sample) error
	// finish is called once all the shard's samples are stored. It returns the
	// tally of all their draws, added in order of index.
	finish(ctx context.Context) (*sampler.Tally, error)
	// attach stores compare's JSON after finish: the results of a whole run, or
	// the measurements of a shard.
	attach(ctx context.Context, data []byte) error
}

// A storedRun is a complete run.
type storedRun interface {
	sampler.Ensemble
	spec() runSpec
	// tally returns the tally of all its draws, added in order of index.
	tally(ctx context.Context) (*sampler.Tally, error)
	// measurements returns what the shards of compare attached, if anything.
	measurements(ctx context.Context) ([][]byte, error)
	// results returns compare's results for the whole run, or nil.
	results(ctx context.Context) ([]byte, error)
	// attach stores those results, which take the place of the measurements.
	attach(ctx context.Context, results []byte) error
}

const (
	outputCategory    = "Where the samples go"
	formatNeo4jImport = "neo4j-import"
)

func outFormats() []string {
	return append(words(runfolder.Formats()), formatNeo4jImport)
}

// destinationFlags returns the flags of every kind of DEST.
func destinationFlags() []cli.Flag {
	return append([]cli.Flag{
		&cli.StringFlag{Category: outputCategory, Name: "out", Aliases: []string{"o"}, Usage: "`DEST`: a folder, - for JSON Lines on standard output, or a Neo4j URI"},
		&cli.StringFlag{Category: outputCategory, Name: "out-format", Usage: "the `FORMAT` of a folder's samples: " + strings.Join(outFormats(), ", ") + " (default csv)"},
		&cli.StringFlag{Category: outputCategory, Name: "run", Usage: "the run's `NAME`, which labels each sample (default seed_SEED)"},
		&cli.BoolFlag{Category: outputCategory, Name: "resume", Usage: "finish the run that is in DEST, or start it if there is none"},
		&cli.BoolFlag{Category: outputCategory, Name: "replace", Usage: "delete the run that is in DEST, and start again"},
		&cli.StringFlag{Category: outputCategory, Name: "shard", Usage: "do only part `I/N` of the run, from 0; auto takes it from Slurm or Kubernetes"},
	}, neo4jDestinationFlags()...)
}

// newDestination returns the destination at a location.
func newDestination(c *call, location string) (destination, error) {
	if location == "-" {
		return newStream(c)
	}
	format, err := choice(c, "out-format", outFormats()...)
	switch {
	case err != nil:
		return nil, err
	case isNeo4j(location):
		if err := c.refuse("on Neo4j: it is for a folder", "out-format"); err != nil {
			return nil, err
		}
		return newNeo4jDestination(c, location)
	case format == formatNeo4jImport:
		return newNeo4jImportDestination(c, location)
	}
	return newFolder(c, location), refuseNeo4jDestination(c)
}

func refuseNeo4jDestination(c *call) error {
	return c.refuse("here: it is for writing to Neo4j", flagNames(neo4jDestinationFlags())...)
}
