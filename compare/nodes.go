package compare

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/table"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// perNode is the shape of a number for each node.
const perNode shape = "nodes"

var nodeKind = kind{
	Kind:  table.Kind[About]{Name: "node", Label: "JDMNodeFinding", Plural: "nodes", Sifted: true},
	shape: perNode, tables: nodeTables, needsRoster: true,
	fits: func(r *record, c *column) bool { return len(c.Observed) == r.Plan.Nodes && len(c.Values) == 0 },
	open: func(r *record, c *column) accumulator {
		return nodePool{c, estimate.NewPool(r.Nodes.Classes, c.Observed)}
	},
}

// A nodePool adds up the values of each class of nodes.
type nodePool struct {
	column *column
	pool   *estimate.Pool
}

func (a nodePool) observe(values []float64) func(float64) {
	var counts estimate.Counts
	if values != nil {
		counts = a.pool.Count(values)
	}
	return func(logWeight float64) { a.pool.Add(counts, logWeight) }
}

func (a nodePool) merge(from *column) error { return a.pool.Merge(from.Pool) }

func (a nodePool) store(into *column) { into.Pool = a.pool.State() }

func (a nodePool) judge(ctx context.Context, s *summariser) error {
	c, nodes := a.column, s.Nodes
	found := NodeTable{About: s.about(c), Nodes: make([]NodeFinding, len(nodes.Names))}
	var tests []nodeTest
	varies, defined, gaps := len(s.Draws) == 1, false, false
	for i := range found.Nodes {
		if i%4096 == 0 && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		pooled, f := a.pool.Node(i, s.summary.ESS), &found.Nodes[i]
		*f = NodeFinding{
			Name: nodes.Names[i], ID: nodes.IDs[i], Degree: int(nodes.Degrees[i]), ClassSize: pooled.ClassSize,
			Observed: number(pooled.Observed), Mean: number(pooled.Mean),
		}
		switch found.Status {
		case Fixed:
			null := fixedNull(pooled.Observed)
			f.Mean, f.SD = null.Mean, null.SD
		case Tested:
			f.SD = number(pooled.SD)
			f.Z = zScore(f.Observed, f.Mean, f.SD)
			if pooled.Tested {
				tests = append(tests, nodeTest{f, pooled.Tails})
			}
		}
		varies, defined, gaps = varies || pooled.SD > 0, defined || f.Mean != nil, gaps || pooled.Gaps
	}
	if !defined && found.Status != Undefined {
		found.Status, found.Reason = Undefined, "no sample has a value: "+c.Undefined
	}
	s.qualify(&found.About, varies)
	if gaps {
		s.warn(&found.About, notice.New("undefined-at-nodes", "some nodes have no value in some samples: the comparison is with the rest"))
	}
	if c.Sources > 0 {
		s.warn(&found.About, notice.New("few-sources", "paths were followed from %d sources only: p is valid, but a node's value may be far off; use %v for exact values",
			c.Sources, option.Sources.IsInt(len(found.Nodes))))
	}
	s.judgeNodes(&found, tests)
	sortNodes(found.Nodes)
	s.result.Nodes = append(s.result.Nodes, found)
	return nil
}

type nodeTest struct {
	finding *NodeFinding
	estimate.Tails
}

// judgeNodes corrects the p-values for the number of nodes tested, and gives the
// verdicts.
func (s *summariser) judgeNodes(found *NodeTable, tests []nodeTest) {
	p := make([]float64, len(tests))
	for i, t := range tests {
		p[i] = t.TwoSided()
	}
	var floors []float64
	for i, fdr := range estimate.BenjaminiHochberg(p) {
		t, f := tests[i], tests[i].finding
		f.P, f.FDR, f.Verdict = number(p[i]), number(fdr), verdict(fdr, side(t.Upper < t.Lower), t.AtFloor)
		switch f.Verdict {
		case Higher, Lower:
			found.Discoveries++
		case Inconclusive:
			floors = append(floors, p[i])
		}
	}
	if len(floors) > 0 {
		s.warn(&found.About, s.nodesCannotPass(floors, found.Discoveries, len(tests)))
	}
}

// sortNodes puts the nodes in the order that NodeTable describes. Nodes that tie
// stay in order of name.
func sortNodes(nodes []NodeFinding) {
	type key struct {
		part, index int
		size        float64
	}
	keys := make([]key, len(nodes))
	for i, f := range nodes {
		keys[i] = key{part: 1, index: i, size: -1}
		if f.Verdict == Higher || f.Verdict == Lower {
			keys[i].part = 0
		}
		switch {
		case f.Z != nil:
			keys[i].size = math.Abs(*f.Z)
		case f.Verdict != "" && f.Verdict != Consistent:
			keys[i].size = math.Inf(1)
		}
	}
	slices.SortFunc(keys, func(a, b key) int {
		return cmp.Or(cmp.Compare(a.part, b.part), cmp.Compare(b.size, a.size), cmp.Compare(a.index, b.index))
	})
	unsorted := slices.Clone(nodes)
	for i, k := range keys {
		nodes[i] = unsorted[k.index]
	}
}

func nodeTables(r *Result) (tables []listing) {
	node := table.Column{CSV: "node", Property: "key", Heading: "node", Style: table.Node}
	degree := table.Column{CSV: "degree", Property: "degree", Heading: "degree", Style: table.Count}
	for _, n := range r.Nodes {
		t := table.Of(n.About, n.Nodes, func(f NodeFinding) []table.Cell {
			return []table.Cell{
				node.Is(f.Name), degree.OfInt(f.Degree), table.Observed.Of(f.Observed), table.Mean.Of(f.Mean), table.SD.Of(f.SD),
				table.Z.Of(f.Z), table.P.Of(f.P), table.FDR.Of(f.FDR), f.Verdict.cell(), table.Column{Property: "statistic"}.Is(n.Name),
			}
		})
		t.Title, t.Reading, t.Cut = "By node: "+n.Name, n.reading(), "Here are %d; CSV and JSON list every node."
		t.Discoveries, t.Untested = n.Discoveries, "untested"
		if t.Unlisted = n.Status != Tested && n.Status != Constant; t.Unlisted {
			t.Reading = fmt.Sprintf("No node is tested, as it is %s: %s.", n.Status, n.Reason)
		}
		tables = append(tables, t)
	}
	return tables
}

func (t NodeTable) reading() string {
	some, standOut := words.Number(t.Discoveries), "stand out for their degree"
	if t.Discoveries <= 1 {
		some, standOut = []string{"None", "One"}[max(t.Discoveries, 0)], "stands out for its degree"
	}
	return fmt.Sprintf("%s of the %s %s, at a false discovery rate of %g%%.", some, words.Count(len(t.Nodes), "node"), standOut, 100*Level)
}
