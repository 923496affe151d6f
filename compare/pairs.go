package compare

import (
	"cmp"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/table"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// PairOptions configure [Pairs]. The zero value searches all pairs.
type PairOptions struct {
	// Side restricts the search to the nodes of a two-mode graph that have this
	// value of the attribute that gives the sides.
	Side string
	// MaxListed is the most pairs that [Result.Pairs] holds; 0 means 100,000.
	// It changes no number, and [Result.Backbone] still has every find.
	MaxListed int
	// MaxPairs refuses a graph in which more pairs than this may share a neighbour,
	// counted once for each neighbour; 0 means 500 million, which take seconds a
	// sample.
	MaxPairs int
}

const (
	defaultListed   = 100_000
	defaultMaxPairs = 500_000_000
)

// Pairs returns the statistic that searches for pairs of nodes with more shared
// neighbours than the null gives, for [Result.Pairs]. Direction, types and edge
// weights are ignored. In a two-mode graph the finds are the backbone of the
// projection on each side.
func Pairs(options PairOptions) Statistic {
	return Statistic{
		name: "pairs", description: "number of neighbours that two nodes share",
		shape: screened, undefined: "no two nodes share a neighbour",
		bind: func(s *setting, bound *Statistic) error {
			sc, err := s.newPairScreen(options)
			if err != nil {
				return err
			}
			cells := sc.table()
			bound.screen = &screen{Pairs: sc}
			bound.measure = each(func(g *netstat.Graph) []float64 { return g.SharedNeighbours(cells) })
			return nil
		},
	}
}

var pairKind = screenKind(table.Kind[About]{Name: "pair", Label: "JDMPairFinding", Plural: "pairs of nodes", Search: true, Sifted: true}, pairTables)

func pairTables(r *Result) []listing {
	if r.AboutPairs == nil {
		return nil
	}
	t := screenTable(r.AboutPairs, "Pairs of nodes", "pairs that share a neighbour", r.Pairs, func(f PairFinding) []table.Cell {
		return f.cells(table.Node, "node", "and node", "shared")
	})
	if t.Cut = "Here are the first %d; CSV and JSON list " + words.Number(t.Len) + "."; t.Len == 0 {
		t.Whole = []table.Cell{} // the status says why
	}
	return []listing{t}
}

// A pairScreen has the cells of a [netstat.PairTable]. It holds the observed
// graph, which is far smaller than the list of its pairs, so that the pairs can
// be named once it is known which cells stand out.
type pairScreen struct {
	Names []string `json:"names"`
	Ends  []int32  `json:"ends"` // of each edge in turn
	// Classes has each node's, or −1, and Degrees each class's.
	Classes []int32 `json:"classes"`
	Degrees []int32 `json:"degrees"`
	// Coarse is true if a class holds nodes that the model can tell apart.
	Coarse bool `json:"coarse,omitempty"`
	Listed int  `json:"listed"`
}

func (sc *pairScreen) table() *netstat.PairTable { return netstat.NewPairTable(sc.Classes, sc.Degrees) }

func (s *setting) newPairScreen(options PairOptions) (*pairScreen, error) {
	if options.MaxListed < 0 || options.MaxPairs < 0 {
		return nil, notice.BadOption.Errorf("%v is %d and %v %d: give 1 or more, or 0 for the default", option.MaxListed, options.MaxListed, option.MaxPairs, options.MaxPairs)
	}
	searched, err := s.onSide(options.Side)
	if err != nil {
		return nil, err
	}
	if err := s.checkPairs(searched, cmp.Or(options.MaxPairs, defaultMaxPairs)); err != nil {
		return nil, err
	}
	g := s.observed.Undirected()
	sc := &pairScreen{Names: make([]string, g.NumNodes()), Ends: make([]int32, 0, 2*g.NumEdges()), Listed: cmp.Or(options.MaxListed, defaultListed)}
	for i := range sc.Names {
		sc.Names[i] = g.NodeSet().Name(i)
	}
	for p := range g.Pairs() {
		sc.Ends = append(sc.Ends, p.U, p.V)
	}
	sc.classify(s, searched)
	return sc, nil
}

// checkPairs refuses a graph with more paths of two edges between searched nodes
// than the limit.
func (s *setting) checkPairs(searched func(int) bool, limit int) error {
	g := s.observed.Undirected()
	var all, busiest, most int
	for i := range g.NumNodes() {
		k := 0
		for _, j := range g.Out().Of(i) {
			if searched(int(j)) {
				k++
			}
		}
		if all += k * (k - 1) / 2; k > most {
			busiest, most = i, k
		}
	}
	if all <= limit {
		return nil
	}
	return notice.TooLarge.Errorf("up to %s of nodes share a neighbour, more than the limit of %s; the busiest node, %q, joins %s with its %s: remove the nodes of highest degree, or raise %v if time and memory allow",
		words.Count(all, "pair"), words.Count(limit, "pair"), g.NodeSet().Name(busiest), words.Count(most*(most-1)/2, "pair"), words.Count(most, "neighbour"), option.MaxPairs)
}

// mostPairCells keeps a tally within about 500 MB even if every cell is filled.
const mostPairCells = 8e6

// classify takes the model's own classes or, if their table is too large, those by
// degree and kept group, or by degree alone. Any classes that all samples share
// give a valid false discovery rate.
func (sc *pairScreen) classify(s *setting, searched func(int) bool) {
	degrees, exact := s.observed.Degrees(), 0
	for level, kind := range []func(i int) int{
		func(i int) int { return int(s.classes()[i]) }, s.groups.Of, func(int) int { return 0 },
	} {
		sc.Classes, sc.Degrees = classesBy(degrees, searched, kind)
		if level == 0 {
			exact = len(sc.Degrees)
		}
		sc.Coarse = len(sc.Degrees) < exact
		if sc.table().Len() <= mostPairCells {
			return
		}
	}
}

// classesBy numbers the searched nodes that have an edge by degree and then by kind.
func classesBy(degrees []int32, searched func(int) bool, kind func(int) int) (classOf, classDegrees []int32) {
	var nodes []int
	for i, d := range degrees {
		if d > 0 && searched(i) {
			nodes = append(nodes, i)
		}
	}
	order := func(i, j int) int { return cmp.Or(cmp.Compare(degrees[i], degrees[j]), cmp.Compare(kind(i), kind(j))) }
	slices.SortFunc(nodes, order)
	classOf = slices.Repeat([]int32{-1}, len(degrees))
	for at, i := range nodes {
		if at == 0 || order(nodes[at-1], i) != 0 {
			classDegrees = append(classDegrees, degrees[i])
		}
		classOf[i] = int32(len(classDegrees) - 1)
	}
	return classOf, classDegrees
}

func (sc *pairScreen) sound(n int) bool {
	outside := func(values []int32, least, end int) bool {
		return slices.ContainsFunc(values, func(x int32) bool { return int(x) < least || int(x) >= end })
	}
	return n > 0 && len(sc.Names) == n && len(sc.Classes) == n && len(sc.Ends)%2 == 0 && sc.Listed > 0 && slices.IsSorted(sc.Degrees) &&
		!outside(sc.Ends, 0, n) && !outside(sc.Classes, -1, len(sc.Degrees)) && !outside(sc.Degrees, 1, math.MaxInt32)
}
