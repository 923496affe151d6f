package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/sampler"
)

// Defaults returns the built-in statistics and curves that apply under a plan:
// with direction, reciprocity and the triad census too, and with edge weights,
// weighted clustering.
func Defaults(plan sampler.Plan) []Statistic {
	statistics := slices.Clone(undirectedScalars)
	if plan.EdgeWeights {
		statistics = append(statistics, weightedClustering)
	}
	if plan.Directed {
		statistics = append(append(statistics, reciprocity), triads()...)
	}
	return append(statistics, curves...)
}

// DefaultSamples returns 1,000 for each twenty of the statistics that are single
// numbers. With fewer samples, even a value beyond them all might not pass the
// correction for testing so many.
func DefaultSamples(statistics []Statistic) int {
	tests := 0
	for _, s := range statistics {
		if s.shape == scalar {
			tests++
		}
	}
	return 1000 * max((tests+19)/20, 1)
}

func everyNamed() []Statistic { return Defaults(sampler.Plan{Directed: true, EdgeWeights: true}) }

// Names lists the names that [Named] takes.
func Names() []string {
	names := namesOf(everyNamed())
	return slices.Insert(names, slices.Index(names, reciprocity.name)+1, triadCensus)
}

// PerNodeNames lists the names that [PerNode] takes.
func PerNodeNames() []string { return namesOf(nodeStatistics) }

// Named returns the built-in statistics and curves of the given names, each once.
// The name "triad-census" stands for all sixteen triads. The error is an
// [*UnknownError].
func Named(names ...string) ([]Statistic, error) {
	var expanded []string
	for _, name := range names {
		if name == triadCensus {
			expanded = append(expanded, namesOf(triads())...)
		} else {
			expanded = append(expanded, name)
		}
	}
	return pick(everyNamed(), expanded, Names)
}

// PerNode returns the built-in per-node statistics of the given names, each once.
// The error is an [*UnknownError].
func PerNode(names ...string) ([]Statistic, error) { return pick(nodeStatistics, names, PerNodeNames) }

func pick(from []Statistic, names []string, known func() []string) ([]Statistic, error) {
	var picked []Statistic
	for i, name := range names {
		at := slices.IndexFunc(from, func(s Statistic) bool { return s.name == name })
		if at < 0 {
			return nil, &UnknownError{Name: name, Known: known()}
		}
		if !slices.Contains(names[:i], name) {
			picked = append(picked, from[at])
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

func (e *UnknownError) Error() string {
	return fmt.Sprintf("there is no statistic %q: choose from %s", e.Name, strings.Join(e.Known, ", "))
}
