package sampler

import (
	"encoding/binary"
	"slices"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

// Classes is [Plan.Classes] for the model alone, with g's direction and types.
func Classes(g gonumgraph.Graph, model Model, groups *extract.Groups) []int32 {
	return Plan{Model: model, Directed: g.IsDirected(), EdgeTypes: g.IsTyped()}.Classes(g, groups)
}

// Classes returns a number from 0 for each node of the observed graph g, which two
// nodes share if they are exchangeable under the plan: swapping their names turns
// each realisation into another. The groups are those of [Plan.KeptGroups].
func (p Plan) Classes(g gonumgraph.Graph, groups *extract.Groups) []int32 {
	model := p.Model.definition()
	if !model.edgesStay && !slices.ContainsFunc(p.constraints(), func(c ends.Constraint) bool { return c.TellsNodesApart }) {
		if !p.layered() {
			return plainClasses(g, model.byDegree, groups)
		}
		if l, err := newLayering(g, groups, p); err == nil {
			keys := make([][]byte, g.NumNodes())
			for v, class := range plainClasses(l.plain, model.byDegree, l.groups) {
				node := l.vertices[v].node
				keys[node] = binary.AppendUvarint(keys[node], uint64(class))
			}
			return number(len(keys), func(i int, _ []byte) []byte { return binary.AppendUvarint(keys[i], uint64(groups.Of(i))) })
		}
	}
	return number(g.NumNodes(), func(i int, key []byte) []byte { return binary.AppendUvarint(key, uint64(i)) })
}

// Parts returns a number from 0 for each node of the observed graph g, such that
// every sample has as many edges between each two parts as g has. Each arc counts,
// and each type of a pair. The groups are those of [Plan.KeptGroups].
func (p Plan) Parts(g gonumgraph.Graph, groups *extract.Groups) []int32 {
	if p.Model.definition().edgesStay {
		return p.Classes(g, groups)
	}
	return partsOf(g, p.KeepsMatrix(), groups)
}

func partsOf(g gonumgraph.Graph, byDegree bool, groups *extract.Groups) []int32 {
	if byDegree {
		return plainClasses(g, true, groups)
	}
	parts := make([]int32, g.NumNodes())
	for i := range parts {
		parts[i] = int32(groups.Of(i))
	}
	return parts
}

// plainClasses divides the nodes by group and degree and, unless that is enough to
// tell the kinds of their ends, by their number of neighbours in each group.
func plainClasses(g gonumgraph.Graph, byDegree bool, groups *extract.Groups) []int32 {
	var towards []int
	adjacencies := []gonumgraph.Adjacency{g.Out(), g.In()}
	return number(g.NumNodes(), func(i int, key []byte) []byte {
		key = binary.AppendUvarint(key, uint64(groups.Of(i)))
		for _, adjacency := range adjacencies {
			key = binary.AppendUvarint(key, uint64(adjacency.Degree(i)))
			if byDegree || groups == nil {
				continue
			}
			towards = towards[:0]
			for _, v := range adjacency.Of(i) {
				towards = append(towards, groups.Of(int(v)))
			}
			slices.Sort(towards)
			for _, group := range towards {
				key = binary.AppendUvarint(key, uint64(group))
			}
		}
		return key
	})
}

// number gives n things numbers from 0, which they share if they share their key.
// The function may append the key to the empty buffer that it is given.
func number(n int, keyOf func(i int, buffer []byte) []byte) []int32 {
	numbers, numberOf := make([]int32, n), map[string]int32{}
	var key []byte
	for i := range numbers {
		key = keyOf(i, key[:0])
		if _, ok := numberOf[string(key)]; !ok {
			numberOf[string(key)] = int32(len(numberOf))
		}
		numbers[i] = numberOf[string(key)]
	}
	return numbers
}
