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
	nodes := divide(adjacency, g.NumNodes(), groups)
	m, err := jdm.New(countEdges(adjacency, nodes, nodes, false))
	return Partition{Matrix: m, ClassOf: nodes.classOf}, err
}

// DirectedJDM returns the joint degree matrix of g, read as a simple directed
// graph, and a report of what that reading dropped or merged. Unless groups is
// nil, they divide the classes further.
func DirectedJDM(g graph.Graph, groups *Groups) (*jdm.Directed, gonumgraph.Report, error) {
	simple, report, err := gonumgraph.From(g, gonumgraph.Options{Directed: true})
	if err == nil {
		err = groups.Check(simple)
	}
	if err != nil {
		return nil, report, err
	}
	out, in, n := simple.Out(), simple.In(), simple.NumNodes()
	counts := map[jdm.Bidegree]int{}
	for u := range n {
		counts[jdm.Bidegree{Out: out.Degree(u), In: in.Degree(u), Group: groups.Value(groups.Of(u))}]++
	}
	bidegrees := make([]jdm.Bidegree, 0, len(counts))
	for b, count := range counts {
		b.Nodes = count
		bidegrees = append(bidegrees, b)
	}
	m, err := jdm.NewDirected(countEdges(out, divide(out, n, groups), divide(in, n, groups), true), bidegrees)
	return m, report, err
}

// countEdges returns an entry for each row and column that an edge joins.
func countEdges(adjacency gonumgraph.Adjacency, rows, columns division, directed bool) []jdm.Entry {
	var entries []jdm.Entry
	var touched []int32
	edges := make([]int, len(columns.classes))
	for a, nodes := range rows.members {
		for _, u := range nodes {
			for _, v := range adjacency.Of(int(u)) {
				if b := columns.classOf[v]; directed || int(b) > a || int(b) == a && v > u {
					if edges[b] == 0 {
						touched = append(touched, b)
					}
					edges[b]++
				}
			}
		}
		for _, b := range touched {
			k, l := rows.classes[a], columns.classes[b]
			entries = append(entries, jdm.Entry{K: k.Degree, L: l.Degree, KGroup: k.Group, LGroup: l.Group, Edges: edges[b]})
			edges[b] = 0
		}
		touched = touched[:0]
	}
	return entries
}

// A division has classes in the order of a jdm.Matrix, and their nodes.
type division struct {
	classes []jdm.Class
	members [][]int32
	classOf []int32 // -1 for a node without edges
}

func divide(adjacency gonumgraph.Adjacency, n int, groups *Groups) division {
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
	d := division{make([]jdm.Class, len(keys)), make([][]int32, len(keys)), slices.Repeat([]int32{-1}, n)}
	for i, k := range keys {
		d.classes[i], d.members[i] = jdm.Class{Degree: k.degree, Group: groups.Value(k.group)}, byKey[k]
		for _, u := range byKey[k] {
			d.classOf[u] = int32(i)
		}
	}
	return d
}
