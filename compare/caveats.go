package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

// withProbes adds the statistics that the caveats and the check of mixing rest
// on, where they were not asked for. They are measured, but not shown or tested.
func (s *setting) withProbes(statistics []Statistic) []Statistic {
	add := func(name string, like Statistic) {
		probe := builtIn(name, like.edgeType)
		probe.probe = true
		if ready, err := s.prepare([]Statistic{probe}); err == nil && s.whyFixed(ready[0]) == "" &&
			!slices.ContainsFunc(statistics, func(t Statistic) bool { return t.name == probe.name && t.shape == scalar }) {
			statistics = append(statistics, ready[0])
		}
	}
	checked, tested := false, false
	for _, statistic := range slices.Clone(statistics) {
		if s.whyFixed(statistic) != "" {
			continue
		}
		tested = true
		checked = checked || statistic.shape == scalar && !statistic.custom
		for _, name := range piecesBehind(untyped(statistic.name, statistic.edgeType)) {
			add(name, statistic)
		}
	}
	if tested && !keepsMutualTies(s.plan) {
		add(reciprocity.name, Statistic{})
	}
	if tested && typesMoveApart(s.plan) {
		add(typeOverlap.name, Statistic{})
	}
	if tested && !checked && longerSamples(s.plan, fewestToCheck) > 0 {
		for _, name := range []string{"triangles", "assortativity", "giant-component", weightedClustering.name} {
			add(name, Statistic{})
		}
	}
	return statistics
}

// piecesBehind names, for a statistic that is taken over connected pairs, those
// that tell how a graph falls apart. The first is a number of components.
func piecesBehind(name string) []string {
	switch name {
	case "mean-distance", "diameter", "weighted-mean-distance", "small-world":
		return []string{"components", "giant-component"}
	case "directed-mean-distance":
		return []string{"strong-components"}
	}
	return nil
}

// A gap is how a statistic's observed value stands to its null.
type gap struct {
	observed, mean float64
	// unusual is true outside the null's 95% range.
	unusual bool
}

// differsWithin reports whether the gap is under the given share of the value, and more than rounding.
func (g gap) differsWithin(share float64) bool {
	size := math.Abs(g.observed-g.mean) / g.observed
	return size > 1e-10 && size < share
}

// gap looks up a statistic of the whole graph or of one type, be it a probe.
func (s *summariser) gap(name, edgeType string) gap {
	i := slices.IndexFunc(s.Columns, func(c column) bool {
		return c.Shape == scalar && c.builtIn() && c.Fixed == "" && c.Type == edgeType && untyped(c.Name, c.Type) == name
	})
	if i < 0 {
		return gap{}
	}
	d, observed := s.distribution(&s.Columns[i], 0), s.Columns[i].Observed[0]
	if d.Len() == 0 || s.summary.Collapsed {
		return gap{}
	}
	mean, _, _ := d.Moments()
	low, high := d.Range(0.025)
	return gap{observed, mean, observed < low || observed > high}
}

// slight is the share of the nodes, or of the arcs, below which a difference
// changes no reading.
const slight = 0.01

// fallsApart returns the caveat for a statistic over connected pairs, if those are
// not alike in the graph and its samples.
func (s *summariser) fallsApart(c *column) *notice.Notice {
	names := piecesBehind(untyped(c.Name, c.Type))
	if names == nil || !c.builtIn() {
		return nil
	}
	pieces, giant := s.gap(names[0], c.Type), gap{}
	if len(names) > 1 {
		giant = s.gap(names[1], c.Type)
	}
	noun, remedy := strings.ReplaceAll(names[0], "-", " "), notice.New("", "go by efficiency, or use %v with %v", option.Giant, option.Connected)
	if len(names) == 1 || c.Type != "" {
		remedy = notice.New("", "read it together with %s", typed(names[0], c.Type))
	}
	var how string
	switch {
	case pieces.unusual && math.Abs(pieces.observed-pieces.mean) > slight*float64(s.Plan.Nodes):
		how = fmt.Sprintf("%s: %.0f in the network, %.*f in a sample", noun, pieces.observed, map[bool]int{true: 1}[pieces.mean < 10], pieces.mean)
	case giant.unusual && math.Abs(giant.observed-giant.mean) > slight:
		how = fmt.Sprintf("the largest component has %.0f%% of the network's nodes, %.0f%% of a sample's", 100*giant.observed, 100*giant.mean)
	default:
		return nil
	}
	return notice.New("connected-pairs", "it counts connected pairs only, and those are not alike (%s); %v", how, remedy)
}

// farAbove reports whether a share of so many edges lies above the null's by a
// quarter, and by ten edges at least.
func (g gap) farAbove(edges int) bool {
	return g.unusual && g.observed-g.mean >= max(slight, g.mean/4, 10/float64(edges))
}

// mutualTies returns the caveat for a graph with far more of them than the null.
func (s *summariser) mutualTies() *notice.Notice {
	r := s.gap(reciprocity.name, "")
	if keepsMutualTies(s.Plan) || !r.farAbove(s.Plan.Edges) {
		return nil
	}
	return notice.New("mutual-ties", "%.0f%% of the network's arcs are mutual, and %.0f%% of a sample's: that alone moves the other statistics, and can reverse a verdict; use %v to keep mutual ties",
		100*r.observed, 100*r.mean, option.Mutual)
}

// typesCoincide is the like for types that share far more pairs than in the null,
// so that the graph's union has fewer edges than a sample's.
func (s *summariser) typesCoincide() *notice.Notice {
	overlap := s.gap(typeOverlap.name, "")
	if !overlap.farAbove(s.Plan.Edges) {
		return nil
	}
	return notice.New("types-coincide", "%.0f%% of the network's joined pairs have several types, and %.0f%% of a sample's: that alone moves the statistics of all types joined; go by each type's, or use %v",
		100*overlap.observed, 100*overlap.mean, option.Together)
}

// caveats returns those that concern one statistic. Any may be nil.
func (s *summariser) caveats(c *column) []*notice.Notice {
	caveats := []*notice.Notice{s.fallsApart(c)}
	if c.builtIn() && untyped(c.Name, c.Type) == "spectral-radius" {
		if g := s.gap("spectral-radius", c.Type); g.unusual && g.differsWithin(1e-6) {
			caveats = append(caveats, notice.New("within-rounding", "it differs from the null by under a millionth, which on long chains and large lattices is within the error of computing it"))
		}
	}
	switch name, _, _ := strings.Cut(c.Name, ":"); {
	case c.builtIn() && name == balance("").name && typesMoveApart(s.Plan):
		caveats = append(caveats, notice.New("signs-meet", "the signs move independently, so a pair of nodes may get both, and its triangles are then left out; use %v, or %v",
			option.Together, option.Model.Is("edges")))
	case c.builtIn() && name != typeOverlap.name && c.Type == "":
		caveats = append(caveats, s.ofTheUnion)
	}
	return caveats
}

// ignores lists what the model keeps and a built-in statistic does not see.
func (s Statistic) ignores(kept gonumgraph.Options) []string {
	ignored := []string{}
	if kept.Directed && !s.seesDirection && !s.needs.Direction {
		ignored = append(ignored, "direction")
	}
	if kept.Weighted && !s.seesWeights {
		ignored = append(ignored, "edge weights")
	}
	return ignored
}
