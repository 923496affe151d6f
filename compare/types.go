package compare

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// mostTypes is the number of types that get statistics of their own unasked.
const mostTypes = 8

// byTypeByDefault names the default statistics that are taken for each type too.
var byTypeByDefault = []string{"triangles", "transitivity", "clustering", "assortativity", "modularity", "reciprocity"}

// typed returns the name of a statistic for one type, and untyped undoes that.
func typed(name, edgeType string) string {
	if edgeType == "" {
		return name
	}
	return name + ":" + edgeType
}

func untyped(name, edgeType string) string {
	if edgeType == "" {
		return name
	}
	return strings.TrimSuffix(name, ":"+edgeType)
}

// OfType returns a single number, taken on the edges of one type and all the
// nodes. Its name is the statistic's, a colon and the type.
func OfType(whole Statistic, edgeType string) Statistic {
	s := whole
	s.name, s.edgeType, s.family = typed(whole.name, edgeType), edgeType, ""
	s.seesTypes, s.needs.EdgeTypes, s.fixed, s.fallible = true, true, nil, nil
	if s.description != "" {
		s.description += ", in the edges of type " + edgeType
	}
	s.bind = func(in *setting, bound *Statistic) error {
		if !whole.splitsByType() {
			return notice.Unsuited.Errorf("it has no value for one type alone")
		}
		t, err := in.typeIndex(edgeType)
		if err != nil {
			return err
		}
		layer := in.layer(t)
		inner, err := layer.prepare([]Statistic{whole})
		if err != nil {
			return errors.Unwrap(err)
		}
		bound.measure = func(g *netstat.Graph, axis netstat.Axis) []float64 { return inner[0].measure(g.Layer(t), axis) }
		if !edgesStay(in.plan) {
			bound.fixed = func(*setting) string { return layer.whyFixed(inner[0]) }
		}
		if whole.sources != nil {
			bound.sources = func(g *netstat.Graph) int { return whole.sources(g.Layer(t)) }
		}
		return nil
	}
	return s
}

func (s Statistic) splitsByType() bool {
	return s.shape == scalar && s.fallible == nil && !s.needs.EdgeTypes && s.name != smallWorld.name
}

func (s *setting) typeIndex(edgeType string) (int, error) {
	types := s.observed.Original().Types()
	t := slices.Index(types, edgeType)
	if t < 0 {
		return 0, notice.Unsuited.Errorf("no edge has the type %s: the types are %s", words.Quote(edgeType), words.List(types))
	}
	return t, nil
}

// layer returns the setting of one type, with a plan that keeps no more of it than
// the whole one does.
func (s *setting) layer(t int) *setting {
	layer, g := *s, s.observed.Original()
	p := &layer.plan
	// Where a type is spread over several combinations, their degrees add up to its
	// own, but their matrices do not: only the loosest model holds for it.
	if p.Together && (g.IsDirected() || g.NumTypedEdges() > g.NumEdges()) {
		p.Model, p.Mutual = sampler.Models()[0], p.Directed
	}
	p.EdgeTypes, p.Together, p.Connected, p.Unique = false, false, false, false
	layer.observe(s.observed.Layer(t))
	return &layer
}

// withTypes puts after each built-in statistic its value for each type, and after
// the overlap of all types that of each two. It returns a note if it left any out.
func (s *setting) withTypes(statistics []Statistic) (all []Statistic, notes []*notice.Notice) {
	types := s.largestTypes()
	if len(types) < 2 {
		return statistics, nil
	}
	names := s.observed.Original().Types()
	add := func(more Statistic) {
		if !slices.Contains(namesOf(statistics), more.name) {
			all = append(all, more)
		}
	}
	for _, whole := range statistics {
		all = append(all, whole)
		for i, t := range types {
			switch {
			case whole.name == typeOverlap.name && !whole.custom:
				for _, u := range types[i+1:] {
					add(overlapOf(whole, t, u, names))
				}
			case whole.splitsByType() && !whole.custom && (!whole.byDefault || slices.Contains(byTypeByDefault, whole.name)):
				add(OfType(whole, names[t]))
			}
		}
	}
	if len(types) < len(names) && len(all) > len(statistics) {
		notes = append(notes, notice.New("many-types", "of the %d types, the %d with the most edges have statistics of their own; ask for another as in %v",
			len(names), len(types), option.Statistics.Is("triangles:TYPE")))
	}
	return all, notes
}

// largestTypes returns up to mostTypes, in order of name.
func (s *setting) largestTypes() []int {
	g := s.observed.Original()
	if !g.IsTyped() {
		return nil
	}
	edges := make([]int, len(g.Types()))
	for e := range g.TypedEdges() {
		edges[e.Type]++
	}
	types := slices.SortedStableFunc(parallel.Count(len(edges)), func(a, b int) int { return cmp.Compare(edges[b], edges[a]) })
	return slices.Sorted(slices.Values(types[:min(len(types), mostTypes)]))
}

var typeOverlap = Statistic{
	name: "type-overlap", description: "share of the joined pairs of nodes that are joined by more than one type",
	shape: scalar, measure: one((*netstat.Graph).TypeOverlap), fixed: byTheNumberOfTypes,
	needs: Needs{EdgeTypes: true}, seesTypes: true, seesDirection: true,
}

func overlapOf(whole Statistic, t, u int, names []string) Statistic {
	whole.name += ":" + names[t] + "&" + names[u]
	whole.description = fmt.Sprintf("share of the pairs of nodes joined by %s or %s that are joined by both", names[t], names[u])
	whole.measure, whole.fixed = one(func(g *netstat.Graph) float64 { return g.Jaccard(t, u) }), byTheCombinations
	return whole
}

// balance returns the statistic of that name. The given type is the negative one;
// without it, the types must be signs.
func balance(negative string) Statistic {
	return Statistic{
		name: typed("balance", negative), description: "share of the triangles with an even number of negative ties",
		shape: scalar, needs: Needs{EdgeTypes: true}, seesTypes: true,
		undefined: "no triangle has three ties of a clear sign",
		bind: func(s *setting, bound *Statistic) error {
			signs, err := s.signs(negative)
			bound.measure = one(func(g *netstat.Graph) float64 { return g.Balance(signs) })
			return err
		},
	}
}

// signs returns +1, −1 or 0 for each type.
func (s *setting) signs(negative string) ([]int, error) {
	types := s.observed.Original().Types()
	signs := slices.Repeat([]int{1}, len(types))
	if negative != "" {
		t, err := s.typeIndex(negative)
		if err != nil {
			return nil, err
		}
		signs[t] = -1
		return signs, nil
	}
	all := true
	for t, name := range types {
		var known bool
		signs[t], known = signOf(name)
		all = all && known
	}
	if !all || !slices.Contains(signs, 1) || !slices.Contains(signs, -1) {
		return nil, notice.Unsuited.Errorf(`the types %s are not signs, such as + and - or 1 and -1: name the negative one, as in "balance:TYPE"`, words.List(types))
	}
	return signs, nil
}

func signOf(edgeType string) (sign int, known bool) {
	switch text := strings.ReplaceAll(strings.ToLower(strings.TrimSpace(edgeType)), "−", "-"); text {
	case "+", "pos", "positive":
		return 1, true
	case "-", "neg", "negative":
		return -1, true
	default:
		x, err := strconv.ParseFloat(text, 64)
		return cmp.Compare(x, 0), err == nil && number(x) != nil
	}
}
