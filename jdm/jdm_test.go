package jdm_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/jdm"
)

// eachGraph calls f with the edges of every simple graph on n nodes.
func eachGraph(n int, directed bool, f func(edges [][2]int)) {
	var pairs, edges [][2]int
	for u := range n {
		for v := range n {
			if u < v || directed && u != v {
				pairs = append(pairs, [2]int{u, v})
			}
		}
	}
	for mask := range 1 << len(pairs) {
		edges = edges[:0]
		for i, p := range pairs {
			if mask>>i&1 == 1 {
				edges = append(edges, p)
			}
		}
		f(edges)
	}
}

// eachTuple calls f with every tuple of n numbers below limit.
func eachTuple(n, limit int, f func([]int)) {
	tuple := make([]int, n)
	for i := 0; i < n; {
		f(tuple)
		for i = 0; i < n; i++ {
			if tuple[i] = (tuple[i] + 1) % limit; tuple[i] > 0 {
				break
			}
		}
	}
}

func TestTheoremAgreesWithEnumeration(t *testing.T) {
	const n, top = 6, 4
	type matrix [top + 1][top + 1]int
	realised := map[matrix]bool{}
	eachGraph(n, false, func(edges [][2]int) {
		var degree [n]int
		for _, e := range edges {
			degree[e[0]]++
			degree[e[1]]++
		}
		if slices.Max(degree[:]) <= top {
			var m matrix
			for _, e := range edges {
				m[min(degree[e[0]], degree[e[1]])][max(degree[e[0]], degree[e[1]])]++
			}
			realised[m] = true
		}
	})
	// Walk every matrix that implies at most n nodes, counted in twelfths.
	var m matrix
	var entries []jdm.Entry
	accepted := 0
	var walk func(k, l, twelfths int)
	walk = func(k, l, twelfths int) {
		switch {
		case k > top:
			_, err := jdm.New(entries)
			if (err == nil) != realised[m] {
				t.Fatalf("%v: got %v, but realised is %v", entries, err, realised[m])
			} else if err == nil {
				accepted++
			}
		case l > top:
			walk(k+1, k+1, twelfths)
		default:
			for edges := 0; twelfths <= 12*n; edges, twelfths = edges+1, twelfths+12/k+12/l {
				m[k][l], entries = edges, append(entries, jdm.Entry{K: k, L: l, Edges: edges})
				walk(k, l+1, twelfths)
				entries = entries[:len(entries)-1]
			}
		}
	}
	walk(1, 1, 0)
	if accepted != len(realised) {
		t.Errorf("accepted %d matrices, want %d", accepted, len(realised))
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for _, c := range []struct {
		entries   []jdm.Entry
		condition jdm.Condition
		want      string
	}{
		{[]jdm.Entry{{K: 1, L: 3, Edges: 4}}, jdm.WholeClass, "edge ends on nodes of degree 3 is 4, which is not a multiple of 3"},
		{[]jdm.Entry{{K: 2, L: 2, Edges: 2}}, jdm.WithinClass, "degree 2 with itself is 2, but the class has 2 nodes and so room for 1"},
		{[]jdm.Entry{{K: 4, L: 2, LGroup: "a", Edges: 4}}, jdm.BetweenClasses, `degree 2 in group "a" and degree 4 is 4, but those classes have 2 nodes and 1 node and so room for 2`},
		{[]jdm.Entry{{K: 1, L: 2, Edges: 2}, {K: 2, L: 1, Edges: 2}}, 0, "given twice"},
		{[]jdm.Entry{{K: 1, L: 1, Edges: -1}}, 0, "cannot be negative"},
		{[]jdm.Entry{{K: 0, L: 1, Edges: 1}}, 0, "degree 1 or more"},
		{[]jdm.Entry{{K: 1, L: 1, Edges: 1 << 62}}, 0, "limited to 2^53"},
	} {
		_, err := jdm.New(c.entries)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v: got %v, want %q", c.entries, err, c.want)
		}
		if failed, ok := errors.AsType[*jdm.ConditionError](err); ok != (c.condition != 0) || ok && failed.Condition != c.condition {
			t.Errorf("%v: got %v, want condition %d", c.entries, err, c.condition)
		}
	}
}

func TestHugeClassesDoNotOverflow(t *testing.T) {
	m, err := jdm.New([]jdm.Entry{{K: 1, L: 2, Edges: 1 << 50}, {K: 1, L: 1, Edges: 1 << 50}})
	if want := 3<<50 + 1<<49; err != nil || m.NumNodes() != want {
		t.Errorf("got %v, %v, want %d nodes", m, err, want)
	}
}

func TestCheckDegreesAgreesWithEnumeration(t *testing.T) {
	const n = 6
	realised := map[[n]int]bool{}
	eachGraph(n, false, func(edges [][2]int) {
		var degrees [n]int
		for _, e := range edges {
			degrees[e[0]]++
			degrees[e[1]]++
		}
		realised[degrees] = true
	})
	eachTuple(n, n+1, func(degrees []int) {
		if err := jdm.CheckDegrees(degrees); (err == nil) != realised[[n]int(degrees)] {
			t.Fatalf("%v: got %v", degrees, err)
		}
	})
}

func TestCheckBidegreesAgreesWithEnumeration(t *testing.T) {
	const n = 4
	realised := map[[2 * n]int]bool{}
	eachGraph(n, true, func(arcs [][2]int) {
		var degrees [2 * n]int
		for _, a := range arcs {
			degrees[a[1]]++
			degrees[n+a[0]]++
		}
		realised[degrees] = true
	})
	eachTuple(2*n, n+1, func(degrees []int) {
		if err := jdm.CheckBidegrees(degrees[:n], degrees[n:]); (err == nil) != realised[[2 * n]int(degrees)] {
			t.Fatalf("%v: got %v", degrees, err)
		}
	})
}

func ExampleNew() {
	m, _ := jdm.New([]jdm.Entry{{K: 2, L: 2, Edges: 2}, {K: 2, L: 3, Edges: 4}, {K: 3, L: 3, Edges: 1}})
	fmt.Println(m.NumNodes(), "nodes,", m.NumEdges(), "edges")

	_, err := jdm.New([]jdm.Entry{{K: 2, L: 2, Edges: 2}})
	fmt.Println(err)
	// Output:
	// 6 nodes, 7 edges
	// not graphical: condition 2 fails: the entry for degree 2 with itself is 2, but the class has 2 nodes and so room for 1
}

func ExampleCheckDegrees() {
	fmt.Println(jdm.CheckDegrees([]int{7, 3, 2, 2, 1, 1, 1, 1}))
	fmt.Println(jdm.CheckDegrees([]int{2, 0, 0}))
	// Output:
	// <nil>
	// not graphical: the Erdős–Gallai inequality fails at k = 1: the 1 node of highest degree must have 2 edge ends, and there is room for 0
}
