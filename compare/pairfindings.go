package compare

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/words"
)

// A PairFinding sets the number of neighbours that two nodes share beside that of
// all pairs of the same two classes, in all samples.
type PairFinding struct {
	// A and B are the nodes' names, in the graph's order.
	A        string   `json:"a"`
	B        string   `json:"b"`
	Observed int      `json:"observed"`
	Mean     *float64 `json:"mean"`
	SD       *float64 `json:"sd"`
	// Z is nil if no such pair had another number in any sample. It does not
	// decide the rank: it is huge for any two leaves of one node.
	Z *float64 `json:"z"`
	// FDR is the lowest false discovery rate at which the pair stands out.
	FDR     *float64 `json:"fdr"`
	Verdict Verdict  `json:"verdict,omitempty"`
}

// fewestPairs are listed even if they do not stand out.
const fewestPairs = 100

// A pairCell is a cell that holds observed pairs, with what is found for each.
type pairCell struct {
	number               int64
	pairs, shared        int
	score, mean, sd, fdr float64
}

// pairFindings returns the pairs that stand out, the strongest first.
func (s *summariser) pairFindings(ctx context.Context, sc *pairScreen, cells []estimate.Cell, about *Screening) ([]PairFinding, error) {
	if about.Status != Tested {
		return []PairFinding{}, nil
	}
	table := netstat.NewPairTable(sc.Classes, sc.Degrees)
	ranked, err := rankCells(table, cells, s.summary.ESS)
	if err != nil {
		return nil, err
	}
	for _, c := range ranked {
		about.count(s.screenVerdict(c.fdr, true), c.pairs)
	}
	if sc.Coarse {
		about.Warnings = append(about.Warnings, "the model has too many classes of nodes to keep apart, so a pair's mean and z are those of all pairs with its degrees; the false discovery rate holds")
	}
	if about.Discoveries > sc.Listed {
		about.Warnings = append(about.Warnings, fmt.Sprintf("%s stand out, and only the strongest are listed; use --max-listed %d for all", words.Count(about.Discoveries, "pair"), about.Discoveries))
	}
	return s.namePairs(ctx, sc, table, ranked, min(max(about.Discoveries, fewestPairs), sc.Listed))
}

// rankCells returns the cells that hold observed pairs, by falling score. The
// score is the tail of a binomial with as many trials as the smaller degree, and
// the mean of the two classes over the observed graph and the samples alike.
func rankCells(table *netstat.PairTable, cells []estimate.Cell, ess float64) ([]pairCell, error) {
	sound := true
	blocks := runs(cells, func(c estimate.Cell) int64 {
		about, ok := table.Describe(c.Number)
		sound = sound && ok && c.Observed <= about.Pairs && c.Observed == math.Trunc(c.Observed)
		return about.Block
	})
	if !sound {
		return nil, errCells
	}
	var ranked []pairCell
	scores := make([]float64, 0, len(cells))
	for _, block := range blocks {
		first, _ := table.Describe(block[0].Number)
		shared := func(c estimate.Cell) int { return int(c.Number-first.Block) + 1 }
		var null spread
		pooled := 0.0
		for _, c := range block {
			null.add(float64(shared(c)), c.Mean)
			pooled += float64(shared(c)) * c.Pooled(ess) / first.Pairs
		}
		if none := first.Pairs - null.mass; none > 1e-12*first.Pairs { // more than rounding leaves
			null.add(0, none)
		}
		for _, c := range block {
			score := estimate.BinomialSurprise(shared(c), first.Most, pooled)
			if scores = append(scores, score); c.Observed > 0 {
				ranked = append(ranked, pairCell{
					number: c.Number, pairs: int(c.Observed), shared: shared(c),
					score: score, mean: null.mean, sd: null.sd(first.Pairs * ess),
				})
			}
		}
	}
	at := 0
	for i, fdr := range estimate.DirectFDR(cells, scores, ess) {
		if cells[i].Observed > 0 {
			if ranked[at].fdr = fdr; scores[i] == 0 { // no more than the mean
				ranked[at].fdr = 1
			}
			at++
		}
	}
	slices.SortFunc(ranked, func(a, b pairCell) int { return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.number, b.number)) })
	return ranked, nil
}

// namePairs goes through the observed graph's pairs once more, and returns up to
// so many from the first cells. Within a cell they are in order of name.
func (s *summariser) namePairs(ctx context.Context, sc *pairScreen, table *netstat.PairTable, ranked []pairCell, wanted int) ([]PairFinding, error) {
	members, listed := map[int64]*[]gonumgraph.Pair{}, 0
	for _, c := range ranked {
		if room := min(c.pairs, wanted-listed); room > 0 && c.score > 0 {
			members[c.number], listed = new(make([]gonumgraph.Pair, 0, room)), listed+room
		}
	}
	g, err := sc.graph()
	if err != nil {
		return nil, err
	}
	netstat.New(ctx, g, 0, 0).EachSharing(table, func(u, v, shared int32) {
		if list := members[table.Cell(u, v, shared)]; list != nil && len(*list) < cap(*list) {
			*list = append(*list, gonumgraph.Pair{U: min(u, v), V: max(u, v)})
		}
	})
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	findings := make([]PairFinding, 0, listed)
	for _, c := range ranked[:len(members)] {
		list := *members[c.number]
		slices.SortFunc(list, func(p, q gonumgraph.Pair) int { return cmp.Or(cmp.Compare(p.U, q.U), cmp.Compare(p.V, q.V)) })
		for _, p := range list {
			f := PairFinding{
				A: sc.Names[p.U], B: sc.Names[p.V], Observed: c.shared,
				Mean: number(c.mean), SD: number(c.sd), FDR: number(c.fdr), Verdict: s.screenVerdict(c.fdr, true),
			}
			f.Z = zScore(new(float64(c.shared)), f.Mean, f.SD)
			findings = append(findings, f)
		}
	}
	if len(findings) != listed {
		return nil, errCells
	}
	return findings, nil
}

// graph returns the observed graph, without direction or names.
func (sc *pairScreen) graph() (gonumgraph.Graph, error) {
	edges := make([]gonumgraph.Pair, 0, len(sc.Ends)/2)
	for ends := range slices.Chunk(sc.Ends, 2) {
		edges = append(edges, gonumgraph.Pair{U: ends[0], V: ends[1]})
	}
	g, err := gonumgraph.NewUndirected(gonumgraph.Numbered(len(sc.Names)), edges, nil)
	if err != nil {
		return nil, errCells
	}
	return g, nil
}
