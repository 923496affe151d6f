package main

import (
	"cmp"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/render"
	"github.com/jdmnull/jdmnull/internal/runfolder"
	"github.com/jdmnull/jdmnull/sampler"
)

func compareCommand(c *call) *cli.Command {
	return &cli.Command{
		Name:  "compare",
		Usage: "set a graph beside its null ensemble",
		UsageText: `jdmnull compare SOURCE [flags]
jdmnull compare SOURCE --from RUN [flags]`,
		Description: `SOURCE is a file, - for standard input, or a Neo4j URI. Each statistic is measured on it, and on
random graphs with the same degrees and degree correlations. --out keeps those and the results.

Examples:
  jdmnull compare karate.txt
  jdmnull compare karate.txt --model degree,jdm --report karate.html
  jdmnull compare lesmis.csv --stats triangles,modularity --nodes betweenness --format csv
  jdmnull compare karate.txt --attributes karate-clubs.csv --stats homophily:club
  jdmnull compare karate.txt --from nulls`,
		Flags:  slices.Concat(measureFlags(), resultFlags(), []cli.Flag{fromFlag()}, jobFlags()),
		Action: c.action(runCompare),
	}
}

// samplesLeftOpen stands for the default number of samples until the graph's size
// is known. It is enough for any number of shards.
const samplesLeftOpen = runfolder.MaxSamples

// A comparer is one call of compare.
type comparer struct {
	*job
	wanted  wantedStatistics
	display display
	from    destination // nil without --from
}

func runCompare(c *call) error {
	k, err := newComparer(c)
	if err != nil {
		return err
	}
	defer k.Close()
	if k.from != nil {
		defer k.from.Close()
		return k.compareStored()
	}
	if err := k.read(); err != nil {
		return err
	}
	if k.samples == samplesLeftOpen && !c.flags.IsSet("samples") {
		if err := k.chooseSamples(); err != nil {
			return err
		}
	}
	if k.dest != nil {
		return k.compareAndStore()
	}
	return k.compareModels()
}

// newComparer checks the flags.
func newComparer(c *call) (*comparer, error) {
	if err := refuseIdleCompareFlags(c); err != nil {
		return nil, err
	}
	j, err := newJob(c, samplesLeftOpen, c.flags.String("from"))
	if err != nil {
		return nil, err
	}
	slices.Sort(j.models) // degree, then jdm
	j.measures = true
	k := &comparer{job: j}
	if k.wanted, err = newWantedStatistics(c); err != nil {
		return nil, err
	}
	if k.display, err = newDisplay(c); err != nil {
		return nil, err
	}
	if !j.shard.Whole() {
		if err := c.refuse("on a shard, which has no results: give it to jdmnull merge", flagNames(resultFlags())...); err != nil {
			return nil, err
		}
	}
	if c.flags.IsSet("from") {
		k.from, err = newStoredLocation(c)
	}
	return k, err
}

func refuseIdleCompareFlags(c *call) error {
	flags, source := c.flags, c.flags.Args().First()
	if info, err := os.Stat(source); err == nil && info.IsDir() && !isNeo4j(source) {
		return usagef("%s is a folder: give the observed graph as SOURCE, and a stored run as --from %[1]s", source)
	}
	switch {
	case flags.IsSet("from"):
		return refuseBesideStoredRun(c)
	case !flags.IsSet("out"):
		return c.refuse("without --out", slices.DeleteFunc(flagNames(destinationFlags()), func(name string) bool {
			return name == "shard" // for which newJob has a better message
		})...)
	case flags.String("out") == "-":
		return usagef("standard output is for the results: give --out a folder or a Neo4j URI, or use jdmnull sample --out -")
	case flags.Bool("dry-run"):
		return c.refuse("with --dry-run, which measures nothing", flagNames(resultFlags())...)
	}
	return nil
}

// read loads the graph and settles the statistics.
func (k *comparer) read() error {
	if err := k.wanted.suit(k.input); err != nil {
		return err
	}
	if err := k.refuseIdleTable(); err != nil {
		return err
	}
	if err := k.load(k.wanted.homophily...); err != nil {
		return err
	}
	return k.wanted.resolve(k.c, k.input)
}

// usesAttributes reports whether node attributes have a part in the results.
func (k *comparer) usesAttributes() bool { return k.input.keep != "" || len(k.wanted.homophily) > 0 }

func (k *comparer) refuseIdleTable() error {
	switch {
	case k.usesAttributes():
		return nil
	case k.dest != nil:
		return refuseIdleAttributes(k.job)
	}
	return k.c.refuse("here: name one of its columns in --homophily or --keep", "attributes")
}

func (k *comparer) chooseSamples() error {
	edges := k.input.graph.NumEdges()
	k.samples = k.wanted.defaultSamples(edges)
	if usual := k.wanted.defaultSamples(0); k.samples < usual {
		k.c.console.Notef("with %s the default is %s, not %s; -n gives more", count(edges, "edge"), count(k.samples, "sample"), render.Number(float64(usual)))
	}
	if k.shard.Count > k.samples {
		return usagef("%d shards are too many for the default of %s: give -n", k.shard.Count, count(k.samples, "sample"))
	}
	return nil
}

// compareModels draws and measures the samples of each model, and keeps none.
func (k *comparer) compareModels() error {
	comparison := render.Comparison{Origin: k.origin()}
	for _, model := range k.models {
		s, err := k.newSampler(model)
		if err != nil {
			return err
		}
		k.tellStart(s.Plan(), k.samples)
		result, err := k.result(s)
		if err != nil {
			return err
		}
		comparison.Results = append(comparison.Results, result)
	}
	return k.display.show(comparison)
}

// compareAndStore keeps the samples in the destination, with the results of a
// whole run or the measurements of a shard.
func (k *comparer) compareAndStore() error {
	s, err := k.newSampler(k.models[0])
	if err != nil {
		return err
	}
	out, err := k.begin(s)
	if err != nil {
		return err
	}
	k.tellStart(s.Plan(), k.shard.Len(k.samples))
	if !k.shard.Whole() {
		return k.measureShard(out)
	}
	result, err := k.result(out)
	if err != nil {
		return err
	}
	comparison := render.Comparison{Origin: k.origin(), Results: []*compare.Result{result}}
	// Results that cannot be stored are still shown.
	err = storeResults(comparison, func(data []byte) error { return k.finishRun(out, data) })
	return cmp.Or(err, k.display.show(comparison))
}

func (k *comparer) finishRun(out *output, attachment []byte) error {
	if _, err := out.finish(attachment); err != nil {
		return err
	}
	k.tellStored()
	return nil
}

// measuring returns the options of a comparison, and the end of its progress bar.
func (k *comparer) measuring(plan sampler.Plan) (options compare.Options, stop func()) {
	progress := k.c.console.Start("measuring "+string(plan.Model)+" samples", k.shard.Len(k.samples))
	return compare.Options{
		Statistics: k.wanted.all, Samples: k.samples, Sources: k.wanted.sources,
		Workers: k.options.Workers, Groups: k.input.groups, Progress: progress.Set,
	}, progress.Stop
}

func (k *comparer) result(ensemble sampler.Ensemble) (*compare.Result, error) {
	options, stop := k.measuring(ensemble.Plan())
	defer stop()
	return compare.Run(k.c.ctx, k.input.graph, ensemble, options)
}
