package sampler

import (
	"encoding/binary"
	"slices"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
)

// Classes returns a number from 0 for each node of g, which two nodes share if
// they are exchangeable under the model: swapping their names turns each
// realisation into another. The groups may be nil.
func Classes(g gonumgraph.Graph, model Model, groups *extract.Groups) []int32 {
	classes, numbers := make([]int32, g.NumNodes()), map[string]int32{}
	byDegree := model.definition().byDegree
	var key []byte
	var towards []int
	for i := range classes {
		key = binary.AppendUvarint(key[:0], uint64(groups.Of(i)))
		for _, adjacency := range []gonumgraph.Adjacency{g.Out(), g.In()} {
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
		if _, ok := numbers[string(key)]; !ok {
			numbers[string(key)] = int32(len(numbers))
		}
		classes[i] = numbers[string(key)]
	}
	return classes
}
