package extract

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/jdm"
)

// JDM returns the joint degree matrix of g, read as a simple undirected graph,
// and a report of what that reading dropped or merged.
func JDM(g graph.Graph) (*jdm.Matrix, gonumgraph.Report, error) {
	simple, report, err := gonumgraph.From(g, gonumgraph.Options{})
	if err != nil {
		return nil, report, err
	}
	p, err := Classes(simple, nil)
	return p.Matrix, report, err
}

// A Partition is a graph's division into classes.
type Partition struct {
	Matrix *jdm.Matrix
	// ClassOf gives, for each node index, the node's place in Matrix.Classes,
	// or -1 if it has no edges.
	ClassOf []int32
}

// Classes divides the nodes of g by degree and, unless groups is nil, by group.
// Direction is ignored.
func Classes(g gonumgraph.Graph, groups *Groups) (Partition, error) {
	if err := groups.Check(g); err != nil {
		return Partition{}, err
	}
	adjacency := g.Undirected().Out()
	classes, members := divide(adjacency, g.NumNodes(), groups)
	classOf := slices.Repeat([]int32{-1}, g.NumNodes())
	for c, nodes := range members {
		for _, u := range nodes {
			classOf[u] = int32(c)
		}
	}

	var entries []jdm.Entry
	var touched []int32
	edges := make([]int, len(classes))
	for a, nodes := range members {
		for _, u := range nodes {
			for _, v := range adjacency.Of(int(u)) {
				if b := classOf[v]; int(b) > a || int(b) == a && v > u {
					if edges[b] == 0 {
						touched = append(touched, b)
					}
					edges[b]++
				}
			}
		}
		for _, b := range touched {
			k, l := classes[a], classes[b]
			entries = append(entries, jdm.Entry{K: k.Degree, L: l.Degree, KGroup: k.Group, LGroup: l.Group, Edges: edges[b]})
			edges[b] = 0
		}
		touched = touched[:0]
	}
	m, err := jdm.New(entries)
	return Partition{Matrix: m, ClassOf: classOf}, err
}

// divide returns the classes in the order of a jdm.Matrix, and their nodes.
func divide(adjacency gonumgraph.Adjacency, n int, groups *Groups) ([]jdm.Class, [][]int32) {
	type key struct{ degree, group int }
	byKey := map[key][]int32{}
	for u := range n {
		if d := adjacency.Degree(u); d > 0 {
			k := key{d, groups.Of(u)}
			byKey[k] = append(byKey[k], int32(u))
		}
	}
	keys := make([]key, 0, len(byKey))
	for k := range byKey {
		keys = append(keys, k)
	}
	slices.SortFunc(keys, func(a, b key) int { return cmp.Or(cmp.Compare(a.degree, b.degree), cmp.Compare(a.group, b.group)) })
	classes, members := make([]jdm.Class, len(keys)), make([][]int32, len(keys))
	for i, k := range keys {
		classes[i], members[i] = jdm.Class{Degree: k.degree, Group: groups.Value(k.group)}, byKey[k]
	}
	return classes, members
}
