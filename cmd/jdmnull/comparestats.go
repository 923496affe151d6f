package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/sampler"
)

// homophilyPrefix and an attribute make the name of a statistic.
const homophilyPrefix = "homophily:"

// measureFlags returns the flags that say what compare measures.
func measureFlags() []cli.Flag {
	const category = "What to measure"
	names := slices.DeleteFunc(compare.Names(), func(name string) bool { return strings.HasPrefix(name, "triad-") && name != "triad-census" })
	return []cli.Flag{
		&cli.StringFlag{Category: category, Name: "stats", Usage: "only the statistics in this `LIST`, of: " + strings.Join(names, ", ") + ", " + homophilyPrefix + "ATTRIBUTE (default all that apply)"},
		&cli.StringFlag{Category: category, Name: "nodes", Usage: "also find the nodes that stand out for their degree in this `LIST`, of: " + strings.Join(compare.PerNodeNames(), ", ")},
		&cli.StringSliceFlag{Category: category, Name: "homophily", KeepSpace: true, Usage: "also measure the share of edges within the groups of this node `ATTRIBUTE`; repeat it for more"},
		&cli.IntFlag{Category: category, Name: "sources", Usage: "estimate distances, closeness and betweenness from `N` seeded nodes (default all nodes of a small graph)"},
	}
}

// wantedStatistics are those that the flags ask for.
type wantedStatistics struct {
	named     []compare.Statistic // by --stats, or after suit by default
	homophily []string            // attributes
	perNode   []compare.Statistic
	sources   int
	byDefault bool

	all []compare.Statistic // set by resolve
}

func newWantedStatistics(c *call) (w wantedStatistics, err error) {
	w.sources, w.byDefault = c.flags.Int("sources"), !c.flags.IsSet("stats")
	if c.flags.IsSet("sources") && w.sources < 1 {
		return w, usagef("--sources is %d: give 1 or more, or leave it out", w.sources)
	}
	var names []string
	for _, name := range listFlag(c, "stats") {
		if attribute, ok := strings.CutPrefix(name, homophilyPrefix); ok && attribute != "" {
			w.homophily = append(w.homophily, attribute)
		} else {
			names = append(names, name)
		}
	}
	w.homophily = slices.Compact(slices.Sorted(slices.Values(append(w.homophily, c.flags.StringSlice("homophily")...))))
	if w.named, err = compare.Named(names...); err != nil {
		return w, suggestStatistic(err, "statistic", homophilyPrefix+"ATTRIBUTE")
	}
	if w.perNode, err = compare.PerNode(listFlag(c, "nodes")...); err != nil {
		return w, suggestStatistic(err, "per-node statistic")
	}
	if !w.byDefault && !slices.ContainsFunc(slices.Concat(w.named, w.perNode), followsPaths) {
		return w, c.refuse("on these statistics: it is for distances, closeness and betweenness", "sources")
	}
	return w, nil
}

func followsPaths(s compare.Statistic) bool {
	return slices.Contains([]string{"mean-distance", "diameter", "closeness", "betweenness"}, s.Name())
}

// listFlag returns the items of a flag that takes a list with commas.
func listFlag(c *call, name string) []string {
	if !c.flags.IsSet(name) {
		return nil
	}
	items := strings.Split(c.flags.String(name), ",")
	for i, item := range items {
		items[i] = strings.TrimSpace(item)
	}
	return items
}

func suggestStatistic(err error, kind string, more ...string) error {
	unknown, ok := errors.AsType[*compare.UnknownError](err)
	switch {
	case !ok:
		return err
	case slices.Contains(compare.PerNodeNames(), unknown.Name):
		return usagef("%s has a value for each node: give --nodes %[1]s", unknown.Name)
	case slices.Contains(compare.Names(), unknown.Name):
		return usagef("%s has no value for a single node: give --stats %[1]s", unknown.Name)
	}
	return asUsage(cliargs.Unknown(kind, unknown.Name, slices.Concat(unknown.Known, more)))
}

// suit fills in the defaults for what is kept of the input. It refuses a statistic
// that needs more, before anything is read or written.
func (w *wantedStatistics) suit(in *input) error {
	available := compare.Defaults(sampler.Plan{Directed: in.directed, EdgeWeights: in.edgeWeight != ""})
	if w.byDefault {
		w.named = available
	}
	for _, s := range w.named {
		switch {
		case among(available, s):
		case among(compare.Defaults(sampler.Plan{Directed: true}), s):
			return usagef("%s needs samples that keep direction: draw them with --model degree --directed", s.Name())
		default:
			return usagef("%s needs samples that have edge weights: draw them with --edge-weight NAME", s.Name())
		}
	}
	return nil
}

func among(statistics []compare.Statistic, s compare.Statistic) bool {
	return slices.ContainsFunc(statistics, func(t compare.Statistic) bool { return t.Name() == s.Name() })
}

// resolve lists all the statistics, once the graph and its attributes are read.
func (w *wantedStatistics) resolve(c *call, in *input) error {
	w.all = slices.Clone(w.named)
	for _, attribute := range w.homophily {
		groups, err := extract.ByAttribute(in.graph, attribute)
		if err != nil {
			return err
		}
		if missing := groups.Missing(); missing > 0 {
			c.console.Notef("homophily leaves out the edges of %s without a value of %q", count(missing, "node"), attribute)
		}
		w.all = append(w.all, compare.Homophily(groups))
	}
	w.all = append(w.all, w.perNode...)
	return nil
}

// Above these numbers of edges, the default number of samples falls.
const (
	largeGraph = 250_000
	hugeGraph  = 2_500_000
)

// defaultSamples returns the library's default, but for a large graph only as many
// as let a value beyond them all pass the correction, and for a huge one as many
// as give a fair z.
func (w *wantedStatistics) defaultSamples(edges int) int {
	const step = 100
	switch {
	case edges <= largeGraph:
		return compare.DefaultSamples(w.all)
	case edges > hugeGraph:
		return step
	}
	tests := len(w.homophily)
	for _, s := range w.named {
		if !among(compare.Curves(), s) {
			tests++
		}
	}
	// The smallest p is 2/(samples + 1), and must come down to Level/tests.
	needed := tests * int(2/compare.Level)
	return max((needed+step-1)/step*step, 2*step)
}
