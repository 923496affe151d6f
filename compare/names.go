package compare

import (
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// catalogue returns every statistic and curve that has a name, in the order of a
// result.
func catalogue() []Statistic {
	return slices.Concat(undirectedScalars, []Statistic{weightedClustering}, directedScalars, triads(), []Statistic{typeOverlap, balance("")},
		curves, motifs(), []Statistic{smallWorld}, twoModeStatistics, weightedStatistics)
}

func nodeCatalogue() []Statistic { return slices.Concat(nodeStatistics, weightedNodeStatistics) }

// builtIn returns the statistic of a name in the catalogue, for one edge type
// unless that is empty.
func builtIn(name, edgeType string) Statistic {
	all := catalogue()
	s := all[slices.Index(namesOf(all), name)]
	switch {
	case edgeType == "":
		return s
	case name == balance("").name:
		return balance(edgeType)
	}
	return OfType(s, edgeType)
}

// Defaults returns the built-in statistics and curves that apply under a plan,
// but for those that are measured only on request and, above 2,500,000 edges, the
// slowest. One that turns out not to suit the graph, as balance where the types
// are no signs, is left out of the result.
func Defaults(plan sampler.Plan) []Statistic {
	statistics := slices.DeleteFunc(applicable(plan), func(s Statistic) bool { return s.tooSlow(plan) })
	for i := range statistics {
		statistics[i].byDefault = true
	}
	return statistics
}

// applicable returns the defaults of a small graph.
func applicable(plan sampler.Plan) []Statistic {
	return slices.DeleteFunc(catalogue(), func(s Statistic) bool {
		return s.onRequest || s.needs.Sides || s.needs.lack(plan.GraphOptions()) != nil
	})
}

// Names lists the names that [Named] takes. That of a family, such as
// "triad-census", comes before those of its members.
func Names() []string { return listNames(true) }

// ShortNames is [Names] without the members of families.
func ShortNames() []string { return listNames(false) }

func listNames(members bool) []string {
	var names []string
	for _, s := range catalogue() {
		if s.family != "" && !slices.Contains(names, s.family) {
			names = append(names, s.family)
		}
		if members || s.family == "" {
			names = append(names, s.name)
		}
	}
	return names
}

// PerNodeNames lists the names that [PerNode] takes for any graph.
func PerNodeNames() []string { return namesOf(nodeStatistics) }

// AllPerNodeNames adds to [PerNodeNames] those that need edge weights.
func AllPerNodeNames() []string { return namesOf(nodeCatalogue()) }

// Named returns the built-in statistics and curves of the given names, each once.
// The name of a family stands for its members: "triad-census" for all sixteen
// triads. A name such as "triangles:friend" stands for [OfType], and in
// "balance:enemy" the type is the negative one. The error is an [*UnknownError].
func Named(names ...string) ([]Statistic, error) {
	all := catalogue()
	for _, name := range names {
		family, edgeType, _ := strings.Cut(name, ":")
		if edgeType == "" {
			continue
		}
		members, _ := pick(catalogue(), []string{family}, Names)
		for _, member := range members {
			s := builtIn(member.name, edgeType)
			s.family = name
			all = append(all, s)
		}
	}
	return pick(all, names, Names)
}

// PerNode returns the built-in per-node statistics of the given names, each once.
// The error is an [*UnknownError].
func PerNode(names ...string) ([]Statistic, error) {
	return pick(nodeCatalogue(), names, AllPerNodeNames)
}

func pick(from []Statistic, names []string, known func() []string) ([]Statistic, error) {
	var picked []Statistic
	for _, name := range names {
		found := false
		for _, s := range from {
			if s.name != name && (s.family == "" || s.family != name) {
				continue
			}
			if found = true; !slices.Contains(namesOf(picked), s.name) {
				picked = append(picked, s)
			}
		}
		if !found {
			return nil, &UnknownError{Name: name, Known: known()}
		}
	}
	return picked, nil
}

func namesOf(statistics []Statistic) []string {
	names := make([]string, len(statistics))
	for i, s := range statistics {
		names[i] = s.name
	}
	return names
}

// An UnknownError says that no built-in statistic has a name.
type UnknownError struct {
	Name  string
	Known []string
}

func (e *UnknownError) Error() string { return e.Unwrap().Error() }

// Unwrap returns the error as a notice.
func (e *UnknownError) Unwrap() error {
	return notice.BadOption.Errorf("there is no statistic %q: choose from %s", e.Name, strings.Join(e.Known, ", "))
}
