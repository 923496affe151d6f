package jdm_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/jdm"
)

// A tally is a directed matrix and its bi-degrees, for degrees up to 3.
type tally struct{ arcs, nodes [4][4]int }

func (c tally) build() (*jdm.Directed, error) {
	var entries []jdm.Entry
	var bidegrees []jdm.Bidegree
	for k := range 4 {
		for l := range 4 {
			if c.arcs[k][l] > 0 {
				entries = append(entries, jdm.Entry{K: k, L: l, Edges: c.arcs[k][l]})
			}
			bidegrees = append(bidegrees, jdm.Bidegree{Out: k, In: l, Nodes: c.nodes[k][l]})
		}
	}
	return jdm.NewDirected(entries, bidegrees)
}

// The candidates come from all graphs on four nodes with self loops allowed, and
// from moving arcs or nodes between their cells; the truth from those without loops.
func TestDirectedConditionsAgreeWithEnumeration(t *testing.T) {
	const n = 4
	realised := map[tally]bool{}
	for mask := 1; mask < 1<<(n*n); mask++ {
		var out, in [n]int
		var arcs [][2]int
		for bit := range n * n {
			if mask>>bit&1 == 1 {
				arcs = append(arcs, [2]int{bit / n, bit % n})
				out[bit/n]++
				in[bit%n]++
			}
		}
		if max(slices.Max(out[:]), slices.Max(in[:])) == n {
			continue
		}
		var c tally
		for u := range n {
			c.nodes[out[u]][in[u]]++
		}
		for _, a := range arcs {
			c.arcs[out[a[0]]][in[a[1]]]++
		}
		realised[c] = realised[c] || !slices.ContainsFunc(arcs, func(a [2]int) bool { return a[0] == a[1] })
	}
	failed := map[jdm.Condition]int{}
	check := func(c tally) {
		_, err := c.build()
		if (err == nil) != realised[c] {
			t.Fatalf("%+v: got %v, but realised is %v", c, err, realised[c])
		}
		if condition := (*jdm.ConditionError)(nil); errors.As(err, &condition) {
			failed[condition.Condition]++
		}
	}
	for c := range realised {
		check(c)
		eachTuple(4, 3, func(at []int) {
			k, l, p, q := at[0]+1, at[1]+1, at[2]+1, at[3]+1
			if moved := c; c.nodes[k][l] > 0 && c.nodes[0][0] < n-1 {
				moved.nodes[k][l]--
				moved.nodes[p-1][q-1]++
				check(moved)
			}
			if moved := c; c.arcs[k][l] > 0 {
				moved.arcs[k][l]--
				moved.arcs[p][q]++
				if check(moved); k != p && l != q && c.arcs[p][q] > 0 {
					moved.arcs[p][q] -= 2
					moved.arcs[k][q]++
					moved.arcs[p][l]++
					check(moved)
				}
			}
		})
	}
	if len(failed) != 3 {
		t.Errorf("the conditions failed %v times, and each must fail", failed)
	}
}

func TestDirectedErrorsGiveTheNumbers(t *testing.T) {
	loop := []jdm.Entry{{K: 1, L: 1, Edges: 1}}
	both := jdm.Bidegree{Out: 1, In: 1, Nodes: 1}
	for want, c := range map[string]struct {
		entries   []jdm.Entry
		bidegrees []jdm.Bidegree
	}{
		"condition 1 fails: the entries for nodes of in-degree 2 add up to 3":                       {[]jdm.Entry{{K: 1, L: 2, Edges: 3}}, nil},
		"is 1, but those classes have 1 node and 1 node, 1 of them in both, and so room for 0":      {loop, []jdm.Bidegree{both}},
		"condition 4 fails: the entries need 1 node of out-degree 1, but the bi-degrees count 2":    {loop, []jdm.Bidegree{{Out: 1, In: 1, Nodes: 2}}},
		`condition 4 fails: the entries need 0 nodes of in-degree 5 in group "a", but the bi-degre`: {loop, []jdm.Bidegree{both, {In: 5, Group: "a", Nodes: 2}}},
		"in-degree 1 is given twice, as 1 and 1":                                                    {loop, []jdm.Bidegree{both, both}},
		"from out-degree 1 to in-degree 1 is given twice":                                           {append(loop, loop...), nil},
		"lie between 0 and 2^53": {loop, []jdm.Bidegree{{Out: 1, Nodes: -1}}},
	} {
		if _, err := jdm.NewDirected(c.entries, c.bidegrees); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if m, err := jdm.NewDirected(loop, nil); err != nil || m.NumNodes() != 2 {
		t.Errorf("without bi-degrees, got %+v and %v, want one arc between two nodes", m, err)
	}
}
