package compare

import (
	"cmp"
	"context"
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/table"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A GroupFinding sets the number of edges between two groups, or within one,
// beside the null's. In a directed graph it counts the arcs from A to B.
type GroupFinding struct {
	// A and B are the groups' values. The nodes without a value are the group "".
	A        string   `json:"a"`
	B        string   `json:"b"`
	Observed int      `json:"observed"`
	Mean     *float64 `json:"mean"`
	SD       *float64 `json:"sd"`
	Z        *float64 `json:"z"`
	// FDR is the lowest false discovery rate at which the count stands out, high
	// or low. It is nil if the observed graph and all samples have one count.
	FDR     *float64 `json:"fdr"`
	Verdict Verdict  `json:"verdict,omitempty"`
}

// Groups returns the statistic that counts the edges within each group and
// between each two, for [Result.Groups]. Where types move independently, a pair of
// nodes counts once for each. A comparison can have one such statistic.
//
// To ask whether one set of nodes is unusually connected, give just those a value.
func Groups(groups *extract.Groups) Statistic {
	return Statistic{
		name: "groups", description: "number of edges within and between the groups by " + groups.Name(),
		shape: screened, seesDirection: true, fixed: func(s *setting) string { return byTheGroups(s, groups) },
		bind: func(s *setting, bound *Statistic) error {
			g := s.observed.Original()
			if err := checkGroups(g, groups); err != nil {
				return err
			}
			sc := &groupScreen{Attribute: groups.Name(), Fingerprint: groups.Fingerprint(), Directed: g.IsDirected()}
			for group := range groups.Len() {
				sc.Values = append(sc.Values, groups.Value(group))
			}
			bound.screen = &screen{Groups: sc}
			bound.measure = each(func(g *netstat.Graph) []float64 { return sc.cells(g.GroupEdges(groups)) })
			return nil
		},
	}
}

var groupKind = screenKind(table.Kind[About]{Name: "group", Label: "JDMGroupFinding", Plural: "groups", Search: true}, groupTables)

func groupTables(r *Result) []listing {
	about, a, b := r.AboutGroups, "group", "and group"
	if about == nil {
		return nil
	}
	if r.Plan.Directed {
		a, b = "from", "to"
	}
	name, attribute := table.Column{CSV: "name"}.Is(about.Name+":"+about.Attribute), table.Column{Property: "attribute"}.Is(about.Attribute)
	return []listing{screenTable(about, "Groups by "+about.Attribute, "pairs of groups that were tested", r.Groups, func(f GroupFinding) []table.Cell {
		return append(PairFinding(f).cells(table.Group, a, b, "edges"), name, attribute)
	})}
}

// mostGroups keeps the tally of a directed graph within some hundred megabytes.
// Up to fewGroups are taken however small the graph.
const (
	mostGroups = 500
	fewGroups  = 8
)

var errNoGroups = notice.BadOption.Errorf("it has no groups: make them with extract.ByAttribute or extract.ByFunc")

func checkGroups(g gonumgraph.Graph, groups *extract.Groups) error {
	if groups == nil {
		return errNoGroups
	}
	k := groups.Len()
	if k > mostGroups || k > fewGroups && 2*k > g.NumNodes() {
		return notice.TooLarge.Errorf("%q divides the %s into %s, which make %s to test: choose an attribute with at most %s, or bin this one",
			groups.Name(), words.Count(g.NumNodes(), "node"), words.Count(k, "group"), words.Count(numGroupPairs(k, g.IsDirected()), "pair"),
			words.Count(min(mostGroups, max(g.NumNodes()/2, fewGroups)), "value"))
	}
	return groups.Check(g)
}

func numGroupPairs(groups int, directed bool) int {
	if directed {
		return groups * groups
	}
	return groups * (groups + 1) / 2
}

// A groupScreen has a cell for each two groups and each number of edges between
// them. A graph counts once in one cell of each two groups.
type groupScreen struct {
	Attribute   string   `json:"attribute"`
	Fingerprint string   `json:"fingerprint"`
	Values      []string `json:"values"`
	Directed    bool     `json:"directed"`
}

// edgeBits is the room for the number of edges in the number of a cell.
const edgeBits = 32

func (sc *groupScreen) sound(int) bool { return len(sc.Values) > 0 && len(sc.Values) <= mostGroups }

func (sc *groupScreen) cells(edges []int64) (counts []float64) {
	k := len(sc.Values)
	for at, count := range edges {
		if sc.Directed || at/k <= at%k {
			counts = append(counts, float64(int64(at)<<edgeBits|count), 1)
		}
	}
	return counts
}

// find lists each two groups, the strongest first.
func (sc *groupScreen) find(_ context.Context, s *summariser, cells []estimate.Cell, about *Screening) error {
	type scored struct {
		GroupFinding
		score float64
	}
	about.Attribute = sc.Attribute
	k, ess := int64(len(sc.Values)), s.summary.ESS
	blocks := runs(cells, func(c estimate.Cell) int64 { return c.Number >> edgeBits })
	if len(blocks) != numGroupPairs(int(k), sc.Directed) || cells[0].Number < 0 || cells[len(cells)-1].Number>>edgeBits >= k*k {
		return errCells
	}
	edges := func(c estimate.Cell) float64 { return float64(c.Number & (1<<edgeBits - 1)) }
	scores := make([]float64, 0, len(cells))
	for _, block := range blocks {
		var pooled spread
		for _, c := range block {
			pooled.add(edges(c), c.Pooled(ess))
		}
		for _, c := range block {
			scores = append(scores, estimate.CountSurprise(edges(c), pooled.mean, pooled.squares/pooled.mass))
		}
	}
	rates := estimate.DirectFDR(cells, scores, ess)
	all := make([]scored, len(blocks))
	for i, block := range blocks {
		own := slices.IndexFunc(block, func(c estimate.Cell) bool { return c.Observed > 0 })
		if own < 0 {
			return errCells
		}
		var null spread
		for _, c := range block {
			null.add(edges(c), c.Mean)
		}
		at, observed, f := block[0].Number>>edgeBits, edges(block[own]), &all[i]
		f.GroupFinding = GroupFinding{A: sc.Values[at/k], B: sc.Values[at%k], Observed: int(observed), Mean: number(null.mean)}
		switch about.Status {
		case Fixed:
			f.Mean, f.SD = number(observed), new(0.0)
		case Tested:
			f.SD = number(null.sd(ess))
			f.Z = zScore(&observed, f.Mean, f.SD)
			if len(block) > 1 {
				f.score, f.FDR, f.Verdict = 1+scores[own], number(rates[own]), s.screenVerdict(rates[own], observed > null.mean)
				about.count(f.Verdict, 1)
			}
		}
		scores, rates = scores[len(block):], rates[len(block):]
	}
	if about.Status == Tested && about.Tests == 0 {
		about.Status, about.Reason = Constant, sameInAllSamples
	}
	slices.SortStableFunc(all, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
	s.result.Groups, s.result.AboutGroups = make([]GroupFinding, len(all)), about
	for i, f := range all {
		s.result.Groups[i] = f.GroupFinding
	}
	return nil
}
