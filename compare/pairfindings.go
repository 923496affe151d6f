package compare

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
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
	verdict              Verdict
}

// find lists the pairs that stand out, the strongest first.
func (sc *pairScreen) find(ctx context.Context, s *summariser, cells []estimate.Cell, about *Screening) error {
	if s.result.Pairs, s.result.AboutPairs = []PairFinding{}, about; about.Status != Tested {
		return nil
	}
	ranked, err := rankCells(sc.table(), cells, s.summary.ESS)
	if err != nil {
		return err
	}
	for i, c := range ranked {
		ranked[i].verdict = s.screenVerdict(c.fdr, true)
		about.count(ranked[i].verdict, c.pairs)
	}
	if sc.Coarse {
		s.warn(&about.About, notice.New("coarse-classes",
			"the model has too many classes of nodes to keep apart, so a pair's mean and z are those of all pairs with its degrees; the false discovery rate holds"))
	}
	list := &pairList{sc, ranked}
	if about.Discoveries > sc.Listed {
		about.uncut = list
		s.warn(&about.About, notice.New("pairs-cut", "%s stand out, and only the strongest are listed; %v writes all, and %v lists them",
			words.Count(about.Discoveries, "pair"), option.Backbone, option.MaxListed.IsInt(about.Discoveries)))
	}
	listed, err := list.first(ctx, min(max(about.Discoveries, fewestPairs), sc.Listed))
	if err == nil {
		s.result.Pairs = slices.AppendSeq(s.result.Pairs, listed)
	}
	return err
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

// A pairList is the ranked cells of a screen, and can name their pairs.
type pairList struct {
	screen *pairScreen
	ranked []pairCell
}

// first goes through the observed graph's pairs once more, and returns up to so
// many from the first cells. Within a cell they are in order of name.
func (l *pairList) first(ctx context.Context, wanted int) (iter.Seq[PairFinding], error) {
	members, listed := map[int64]*[]gonumgraph.Pair{}, 0
	for _, c := range l.ranked {
		if room := min(c.pairs, wanted-listed); room > 0 && c.score > 0 {
			members[c.number], listed = new(make([]gonumgraph.Pair, 0, room)), listed+room
		}
	}
	g, err := l.screen.graph()
	if err != nil {
		return nil, err
	}
	table := l.screen.table()
	netstat.New(ctx, g, 0, 0).EachSharing(table, func(u, v, shared int32) {
		if list := members[table.Cell(u, v, shared)]; list != nil && len(*list) < cap(*list) {
			*list = append(*list, gonumgraph.Pair{U: min(u, v), V: max(u, v)})
			listed--
		}
	})
	switch {
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case listed != 0:
		return nil, errCells
	}
	for _, list := range members {
		slices.SortFunc(*list, func(p, q gonumgraph.Pair) int { return cmp.Or(cmp.Compare(p.U, q.U), cmp.Compare(p.V, q.V)) })
	}
	return func(yield func(PairFinding) bool) {
		for _, c := range l.ranked[:len(members)] {
			for _, p := range *members[c.number] {
				if !yield(c.finding(l.screen.Names[p.U], l.screen.Names[p.V])) {
					return
				}
			}
		}
	}, nil
}

func (c pairCell) finding(a, b string) PairFinding {
	f := PairFinding{A: a, B: b, Observed: c.shared, Mean: number(c.mean), SD: number(c.sd), FDR: number(c.fdr), Verdict: c.verdict}
	f.Z = zScore(new(float64(c.shared)), f.Mean, f.SD)
	return f
}

// Backbone returns every pair of nodes that stands out, the strongest first, also
// those that PairOptions.MaxListed kept out of r.Pairs. A Result that was read from
// JSON has only those listed, and gives an error if they are not all.
func (r *Result) Backbone(ctx context.Context) (iter.Seq[PairFinding], error) {
	if r == nil || r.AboutPairs == nil {
		return nil, notice.BadOption.Errorf("there is no backbone, as no pairs were measured: add compare.Pairs to the statistics")
	}
	switch about := r.AboutPairs; {
	case about.Status != Tested:
		return nil, notice.Unsuited.Errorf("there is no backbone, as the pairs' counts are %s: %s", about.Status, about.Reason)
	case about.uncut != nil:
		return about.uncut.first(ctx, about.Discoveries)
	case about.Discoveries > len(r.Pairs):
		return nil, notice.Unfinished.Errorf("the backbone has %s, but the stored result lists only %d: compare again, from the stored samples if there are any",
			words.Count(about.Discoveries, "edge"), len(r.Pairs))
	}
	return slices.Values(slices.DeleteFunc(slices.Clone(r.Pairs), func(f PairFinding) bool { return f.Verdict != Higher })), nil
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
