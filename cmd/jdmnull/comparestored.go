package main

import (
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/render"
)

func fromFlag() cli.Flag {
	return &cli.StringFlag{Category: samplingCategory, Name: "from", Usage: "draw nothing, and use the stored `RUN`: a folder, or a Neo4j URI with --run"}
}

// refuseBesideStoredRun refuses the flags that would draw or write samples.
func refuseBesideStoredRun(c *call) error {
	writing := flagNames(destinationFlags())
	reaching := []string{"run", "out-env-file", "out-database"}
	if !isNeo4j(c.flags.String("from")) {
		if err := c.refuse("on a folder: it is for a run in Neo4j", reaching...); err != nil {
			return err
		}
	}
	writing = slices.DeleteFunc(writing, func(name string) bool { return slices.Contains(reaching, name) })
	return firstError(
		c.refuse("with --from, whose samples are drawn already", "seed", "method", "tries", "rounds"),
		c.refuse("with --from, which only reads a run", writing...))
}

func newStoredLocation(c *call) (destination, error) {
	if c.flags.String("from") == "-" {
		return nil, usagef("--from takes a folder or a Neo4j URI, not standard input")
	}
	return newDestination(c, c.flags.String("from"))
}

// compareStored sets the graph beside the samples of a stored run.
func (k *comparer) compareStored() error {
	run, err := k.from.open(k.c.ctx, nil)
	if err != nil {
		return err
	}
	spec := run.spec()
	if err := k.followRun(spec); err != nil {
		return err
	}
	if err := k.read(); err != nil {
		return err
	}
	if run, err = k.from.open(k.c.ctx, k.input.graph.NodeSet()); err != nil {
		return err
	}
	k.c.console.Printf("measuring %s of run %s in %s", count(k.samples, "stored sample"), spec.name, k.from)
	result, err := k.result(run)
	if err != nil {
		return fmt.Errorf("%s: %w", k.from, err)
	}
	return k.display.show(render.Comparison{Origin: k.origin(), Results: []*compare.Result{result}})
}

// followRun reads the graph as the run did, and refuses flags that say otherwise.
func (k *comparer) followRun(spec runSpec) error {
	flags, plan := k.c.flags, spec.plan
	switch {
	case flags.IsSet("model") && (len(k.models) > 1 || k.models[0] != plan.Model):
		return usagef("the run in %s is of the %s model: leave out --model", k.from, plan.Model)
	case flags.IsSet("directed") && k.input.directed != plan.Directed:
		return usagef("the run in %s was not drawn with this setting of --directed: leave it out", k.from)
	case flags.IsSet("keep") && k.input.keep != plan.Keep:
		return usagef("the run in %s does not keep %q: leave out --keep", k.from, k.input.keep)
	case flags.IsSet("edge-weight") && !plan.EdgeWeights:
		return usagef("the run in %s has no edge weights: leave out --edge-weight", k.from)
	case !flags.IsSet("edge-weight") && plan.EdgeWeights:
		return usagef("the run in %s has edge weights: give --edge-weight NAME, as when it was drawn", k.from)
	case flags.IsSet("samples") && k.samples > spec.samples:
		return usagef("the run in %s has only %s: give a smaller -n, or leave it out", k.from, count(spec.samples, "sample"))
	}
	k.input.directed, k.input.keep = plan.Directed, plan.Keep
	k.samples, k.options.Run = min(k.samples, spec.samples), spec.name
	return nil
}
