package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/shard"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/sampler"
)

// neo4jDestinationFlags returns the flags for writing to Neo4j or its import files.
func neo4jDestinationFlags() []cli.Flag {
	const category = "Writing to Neo4j"
	return []cli.Flag{
		&cli.StringSliceFlag{Category: category, Name: "copy-property", KeepSpace: true, Usage: "put the node property or attribute of this `NAME` on the copies; repeat it for more"},
		&cli.BoolFlag{Category: category, Name: "dry-run", Usage: "say how many nodes and relationships would be created, and write nothing"},
		&cli.StringFlag{Category: category, Name: "out-env-file", Usage: "as --env-file, for a DEST that has credentials of its own, in `FILE`"},
		&cli.StringFlag{Category: category, Name: "out-database", Usage: "as --database, for a DEST in a database of another `NAME`"},
	}
}

// writeOptions returns what the flags and the run say of a write.
func writeOptions(c *call, spec runSpec, part shard.Shard) neo4jsync.WriteOptions {
	o := neo4jsync.WriteOptions{
		Run: spec.name, Samples: spec.samples, Shard: part.Index, Shards: part.Count,
		Properties: c.flags.StringSlice("copy-property"), Origin: c.origin,
	}
	switch {
	case c.flags.Bool("replace"):
		o.Existing = neo4jsync.Replace
	case c.flags.Bool("resume"):
		o.Existing = neo4jsync.Resume
	}
	return o
}

// checkWriteFlags checks the run's name and the properties to copy.
func checkWriteFlags(c *call) error {
	spec := runSpec{name: "unnamed", samples: 1}
	if c.flags.IsSet("run") {
		spec.name = c.flags.String("run")
	}
	return asUsage(writeOptions(c, spec, shard.Shard{}).Validate())
}

func tellDryRun(c *call, name string, where fmt.Stringer, size neo4jsync.Size) error {
	_, err := fmt.Fprintf(c.stdout, "run %s would create %s in %s; nothing was written\n", name, describeSize(size), where)
	return firstError(err, errDone)
}

func describeSize(size neo4jsync.Size) string {
	return fmt.Sprintf("%s and %s for %s", count(int(size.Nodes), "node"), count(int(size.Relationships), "relationship"), count(size.Samples, "sample"))
}

type neo4jDestination struct{ *server }

func newNeo4jDestination(c *call, location string) (destination, error) {
	if err := checkWriteFlags(c); err != nil {
		return nil, err
	}
	s, err := newServer(c, location, true)
	if err != nil {
		return nil, err
	}
	d := neo4jDestination{s}
	if d.runName() == "" && (c.flags.Bool("resume") || c.flags.Bool("replace")) {
		return nil, usagef("a database holds many runs: give --run NAME to say which one to resume or replace")
	}
	return d, nil
}

// runName is empty if the name depends on a seed that is yet to be drawn.
func (d neo4jDestination) runName() string {
	if flags := d.c.flags; !flags.IsSet("run") && flags.IsSet("seed") {
		return defaultRunName(flags.Uint64("seed"))
	}
	return d.c.flags.String("run")
}

func (d neo4jDestination) attributes() []string { return d.c.flags.StringSlice("copy-property") }

func (d neo4jDestination) inspect(ctx context.Context, part shard.Shard) (*runSpec, error) {
	db, err := d.connect(ctx)
	if err != nil || d.runName() == "" || d.c.flags.Bool("replace") {
		return nil, err
	}
	run, err := db.Open(ctx, d.runName())
	switch {
	case errors.Is(err, neo4jsync.ErrNoRun):
		return nil, nil
	case err != nil:
		return nil, err
	case part.Whole() && !d.c.flags.Bool("resume"):
		return nil, d.taken(d.runName())
	}
	return new(neo4jRun{run}.spec()), nil
}

func (d neo4jDestination) taken(name string) error {
	return fmt.Errorf("there is already a run %q in %s: give another --run, --resume to finish it, or --replace to delete it and start again", name, d)
}

func (d neo4jDestination) begin(ctx context.Context, spec runSpec, part shard.Shard, nodes *gonumgraph.NodeSet) (runWriter, error) {
	db, err := d.connect(ctx)
	if err != nil {
		return nil, err
	}
	options := writeOptions(d.c, spec, part)
	if d.c.flags.Bool("dry-run") {
		size, err := db.DryRun(ctx, spec.plan, nodes, options)
		if err != nil {
			return nil, err
		}
		return nil, tellDryRun(d.c, spec.name, d, size)
	}
	defer d.c.console.Busy("preparing the run").Stop()
	w, err := db.Create(ctx, spec.plan, nodes, options)
	if errors.Is(err, neo4jsync.ErrRunExists) {
		err = d.taken(spec.name)
	}
	if err != nil {
		return nil, err
	}
	return &neo4jWriter{writer: w, part: part}, nil
}

func (d neo4jDestination) open(ctx context.Context, _ *gonumgraph.NodeSet) (storedRun, error) {
	db, err := d.connect(ctx)
	if err != nil {
		return nil, err
	}
	name := d.runName()
	if name == "" {
		if name, err = onlyRun(ctx, db); err != nil {
			return nil, err
		}
	}
	run, err := db.Finish(ctx, name)
	if err != nil {
		return nil, err
	}
	if !run.Info().Complete {
		return nil, incomplete(run)
	}
	return neo4jRun{run}, nil
}

// onlyRun returns the name of a database's run, if it has just one.
func onlyRun(ctx context.Context, db *neo4jsync.DB) (string, error) {
	runs, err := db.Runs(ctx)
	switch {
	case err != nil:
		return "", err
	case len(runs) == 0:
		return "", errors.New("the database holds no runs")
	case len(runs) > 1:
		return "", usagef("the database holds %s: give --run NAME; jdmnull runs list shows them", count(len(runs), "run"))
	}
	return runs[0].Name, nil
}

// incomplete says what a run lacks.
func incomplete(run *neo4jsync.Run) error {
	info := run.Info()
	lack := fmt.Sprintf("the run %q has %d of its %s", info.Name, info.Written, count(info.Samples, "sample"))
	if info.Shards <= 1 {
		return fmt.Errorf("%s: finish it with --resume", lack)
	}
	written := map[int]int{}
	for _, d := range run.Draws() {
		written[d.Index%info.Shards]++
	}
	return fmt.Errorf("%s, and waits for %s", lack, shard.Name(info.Shards, func(i int) bool {
		return written[i] < shard.Shard{Index: i, Count: info.Shards}.Len(info.Samples)
	}))
}

type neo4jWriter struct {
	writer *neo4jsync.Writer
	part   shard.Shard
	run    *neo4jsync.Run // set by finish
}

func (w *neo4jWriter) has(index int) bool {
	_, ok := w.writer.Stored(index)
	return ok
}

func (w *neo4jWriter) put(ctx context.Context, sample sampler.Sample) error {
	return w.writer.Write(ctx, sample)
}

func (w *neo4jWriter) finish(ctx context.Context) (_ *sampler.Tally, err error) {
	if w.run, err = w.writer.Finish(ctx); err != nil {
		return nil, err
	}
	if w.part.Whole() && !w.run.Info().Complete {
		return nil, incomplete(w.run)
	}
	return tallyOf(w.run.Draws(), w.part), nil
}

func tallyOf(draws []sampler.Draw, part shard.Shard) *sampler.Tally {
	var tally sampler.Tally
	for _, d := range draws {
		if part.Has(d.Index) {
			tally.Add(d)
		}
	}
	return &tally
}

func (w *neo4jWriter) attach(ctx context.Context, data []byte) error {
	if w.part.Whole() {
		return w.run.SetComparison(ctx, data)
	}
	return w.run.SetMeasurements(ctx, w.part.Index, w.part.Count, data)
}

type neo4jRun struct{ *neo4jsync.Run }

func (r neo4jRun) spec() runSpec { return runSpec{r.Info().Name, r.Plan(), r.Info().Samples} }

func (r neo4jRun) tally(context.Context) (*sampler.Tally, error) {
	return tallyOf(r.Draws(), shard.Shard{}), nil
}

func (r neo4jRun) measurements(ctx context.Context) ([][]byte, error) {
	records, err := r.Measurements(ctx)
	var all [][]byte
	for _, record := range records {
		all = append(all, record)
	}
	return all, err
}

func (r neo4jRun) results(ctx context.Context) ([]byte, error) { return r.Comparison(ctx) }

func (r neo4jRun) attach(ctx context.Context, results []byte) error {
	return r.SetComparison(ctx, results)
}
