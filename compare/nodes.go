package compare

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
)

func (s *summariser) nodeTable(ctx context.Context, statistic int) (NodeTable, error) {
	pool, err := s.pool(statistic)
	if err != nil {
		return NodeTable{}, err
	}
	c, nodes := &s.first.Columns[statistic], s.first.Nodes
	table := NodeTable{About: s.about(c), Nodes: make([]NodeFinding, len(nodes.Names))}
	var tests []nodeTest
	varies, defined, gaps := len(s.places) == 1, false, false
	for i := range table.Nodes {
		if i%4096 == 0 && ctx.Err() != nil {
			return NodeTable{}, context.Cause(ctx)
		}
		pooled, f := pool.Node(i, s.summary.ESS), &table.Nodes[i]
		*f = NodeFinding{
			Name: nodes.Names[i], ID: nodes.IDs[i], Degree: int(nodes.Degrees[i]), ClassSize: pooled.ClassSize,
			Observed: number(pooled.Observed), Mean: number(pooled.Mean),
		}
		switch table.Status {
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
	if !defined && table.Status != Undefined {
		table.Status, table.Reason = Undefined, "no sample has a value: "+c.Undefined
	}
	s.qualify(&table.About, varies)
	if gaps {
		table.Warnings = append(table.Warnings, "some nodes have no value in some samples: the comparison is with the rest")
	}
	if c.Sources > 0 {
		table.Warnings = append(table.Warnings, fmt.Sprintf(
			"paths were followed from %d sources only: p is valid, but a node's value may be far off; use --sources %d for exact values", c.Sources, len(table.Nodes)))
	}
	s.judgeNodes(&table, tests)
	sortNodes(table.Nodes)
	return table, nil
}

type nodeTest struct {
	finding *NodeFinding
	estimate.Tails
}

// judgeNodes corrects the p-values for the number of nodes tested, and gives the
// verdicts.
func (s *summariser) judgeNodes(table *NodeTable, tests []nodeTest) {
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
			table.Discoveries++
		case Inconclusive:
			floors = append(floors, p[i])
		}
	}
	if len(floors) > 0 {
		table.Warnings = append(table.Warnings, s.nodesCannotPass(floors, table.Discoveries, len(tests)))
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
