package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/internal/runfolder"
	"github.com/jdmnull/jdmnull/internal/shard"
	"github.com/jdmnull/jdmnull/sampler"
)

const (
	samplingCategory = "Sampling"
	maxWorkers       = 4096
)

func knownMethods() []sampler.Method {
	return []sampler.Method{sampler.Auto, sampler.Guided, sampler.Chain, sampler.Paper}
}

func knownModels() []sampler.Model { return []sampler.Model{sampler.JDM, sampler.Degree} }

// samplingFlags returns the flags that decide which samples are drawn, and how.
func samplingFlags() []cli.Flag {
	return []cli.Flag{
		&cli.IntFlag{Category: samplingCategory, Name: "samples", Aliases: []string{"n"}, Usage: "draw `N` samples (default 100 for sample; for compare 1000, or fewer on a large graph)"},
		&cli.Uint64Flag{Category: samplingCategory, Name: "seed", Usage: "the `NUMBER` that decides the samples (default a fresh one, which is shown)"},
		&cli.StringFlag{Category: samplingCategory, Name: "method", Usage: "the `METHOD`: auto, guided, chain or paper (default auto)"},
		&cli.IntFlag{Category: samplingCategory, Name: "tries", Usage: "guided draws `N` candidates at each step (default chosen by a pilot run)"},
		&cli.IntFlag{Category: samplingCategory, Name: "rounds", Usage: "the chain runs `N` rounds for each sample (default from the graph's size)"},
		&cli.IntFlag{Category: samplingCategory, Name: "workers", Usage: "work on `N` samples at once (default one for each processor)"},
	}
}

// jobFlags returns the flags that sample and compare share.
func jobFlags() []cli.Flag {
	model := []cli.Flag{
		&cli.StringFlag{Category: modelCategory, Name: "model", Usage: "the `MODEL`: jdm keeps the joint degree matrix, degree only the degrees (default jdm)"},
		&cli.BoolFlag{Category: modelCategory, Name: "directed", Usage: "keep in- and out-degrees; needs --model degree"},
		&cli.StringFlag{Category: modelCategory, Name: "edge-weight", Usage: "deal the edge weights of this `NAME` at random onto each sample's edges"},
	}
	return slices.Concat(samplingFlags(), model, groupFlags(modelCategory), destinationFlags(), sourceFlags())
}

// A job is the set-up that sample and compare share. Its steps are newJob, which
// only checks flags, then load, newSampler, begin if there is a destination, and Close.
type job struct {
	c     *call
	input *input // nil for a bare matrix or sequence
	bare  *bareInput

	models   []sampler.Model
	options  sampler.Options // load sets Run and Groups, and may change Seed
	samples  int             // in the whole run; load may change it
	shard    shard.Shard
	dest     destination // nil without --out
	measures bool        // statistics are taken of each sample
}

// newJob checks the flags. The stored locations are any others, besides SOURCE
// and --out, that the command is going to open.
func newJob(c *call, defaultSamples int, stored ...string) (*job, error) {
	j := &job{c: c, samples: defaultSamples}
	if c.flags.IsSet("samples") {
		j.samples = c.flags.Int("samples")
	}
	if j.samples < 1 || j.samples > runfolder.MaxSamples {
		return nil, usagef("the number of samples is %d: give 1 to %d", j.samples, runfolder.MaxSamples)
	}
	for _, step := range []func() error{j.parseInput, j.parseOptions, j.parseShard, j.parseDestination} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return j, refuseConnection(c, append(stored, c.flags.Args().First(), c.flags.String("out"))...)
}

func (j *job) parseInput() (err error) {
	if j.c.flags.IsSet("jdm") || j.c.flags.IsSet("degrees") {
		j.bare, err = newBareInput(j.c)
		return err
	}
	if err := j.c.refuse("without --jdm", "jdm-convention"); err != nil {
		return err
	}
	j.input, err = newInput(j.c)
	return err
}

func (j *job) parseOptions() error {
	flags := j.c.flags
	method, err := choice(j.c, "method", knownMethods()...)
	if err != nil {
		return err
	}
	for _, name := range []string{"tries", "rounds", "workers"} {
		if flags.IsSet(name) && flags.Int(name) < 1 {
			return usagef("--%s is %d: give 1 or more, or leave it out", name, flags.Int(name))
		}
	}
	if flags.Int("workers") > maxWorkers {
		return usagef("--workers is %d: give at most %d", flags.Int("workers"), maxWorkers)
	}
	j.options = sampler.Options{
		Method: method, Seed: flags.Uint64("seed"), Run: flags.String("run"), Workers: flags.Int("workers"),
		Directed: flags.Bool("directed"), EdgeWeights: flags.IsSet("edge-weight"),
		Tries: flags.Int("tries"), Rounds: flags.Int("rounds"),
	}
	if !flags.IsSet("seed") {
		j.options.Seed = uint64(rand.Uint32()) // short enough to copy by hand
	}
	return j.parseModels()
}

func (j *job) parseModels() error {
	known := knownModels()
	names := j.c.flags.String("model")
	if names == "" {
		names = string(sampler.JDM)
		if j.c.flags.IsSet("degrees") {
			names = string(sampler.Degree)
		}
	}
	for name := range strings.SplitSeq(names, ",") {
		options := j.options
		options.Model = sampler.Model(strings.TrimSpace(name))
		switch {
		case !slices.Contains(known, options.Model):
			return asUsage(cliargs.Unknown("--model", name, words(known)))
		case slices.Contains(j.models, options.Model):
			return usagef("--model names %s twice", options.Model)
		case options.Directed && options.Model == sampler.JDM:
			return usagef("the jdm model is undirected: give --model degree --directed to keep in- and out-degrees, or leave out --directed to keep the joint degree matrix with direction ignored")
		}
		if err := options.Validate(); err != nil {
			return asUsage(err)
		}
		j.models = append(j.models, options.Model)
	}
	return nil
}

func (j *job) parseShard() (err error) {
	flags := j.c.flags
	switch text := flags.String("shard"); text {
	case "":
		return nil
	case "auto":
		j.shard, err = shard.Auto(j.c.env)
	default:
		j.shard, err = shard.Parse(text)
	}
	switch {
	case err != nil:
		return usagef("--shard: %w", err)
	case !flags.IsSet("seed"):
		return usagef("--shard needs --seed, the same for every shard: without it each would draw its own, and they could not be merged")
	case !flags.IsSet("out"):
		return usagef("--shard needs --out: a folder or a Neo4j URI that merge can read")
	case flags.Bool("replace") && !j.shard.Whole():
		return usagef("--replace cannot go with --shard, as each shard would delete the others' work: delete the old run first")
	}
	return nil
}

func (j *job) parseDestination() (err error) {
	flags := j.c.flags
	switch {
	case !flags.IsSet("out"):
		return nil
	case flags.Bool("resume") && flags.Bool("replace"):
		return usagef("give --resume or --replace, not both")
	case len(j.models) > 1:
		return usagef("--out holds the samples of one model: run once for each of them")
	}
	j.dest, err = newDestination(j.c, flags.String("out"))
	return err
}

// load checks the destination and reads the input, with the named node
// attributes besides those that the flags ask for.
func (j *job) load(attributes ...string) error {
	if j.dest != nil {
		if err := j.adoptStored(); err != nil {
			return err
		}
		attributes = slices.Concat(attributes, j.dest.attributes())
	}
	if j.options.Run == "" {
		j.options.Run = defaultRunName(j.options.Seed)
	}
	if j.shard.Count > j.samples {
		return usagef("%d shards are too many for %s: give a larger -n, or fewer shards", j.shard.Count, count(j.samples, "sample"))
	}
	if j.bare != nil {
		return j.bare.load(j.c)
	}
	err := j.input.load(j.c, attributes...)
	j.options.Groups = j.input.groups
	return err
}

// defaultRunName is the same for all the shards of a run, and needs no quotes in Cypher.
func defaultRunName(seed uint64) string { return fmt.Sprintf("seed_%d", seed) }

// adoptStored takes from a run that is resumed what the flags leave open.
func (j *job) adoptStored() error {
	stored, err := j.dest.inspect(j.c.ctx, j.shard)
	if err != nil || stored == nil || !j.c.flags.Bool("resume") {
		return err
	}
	if !j.c.flags.IsSet("seed") {
		j.options.Seed = stored.plan.Seed
	}
	if !j.c.flags.IsSet("samples") {
		j.samples = stored.samples
	}
	if !j.c.flags.IsSet("run") {
		j.options.Run = stored.name
	}
	return nil
}

// Close releases the destination.
func (j *job) Close() error {
	if j.dest == nil {
		return nil
	}
	return j.dest.Close()
}
