package sampler

import (
	"fmt"
	"slices"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/words"
)

// A Model says what every sample has in common with the input.
type Model string

// The null models.
const (
	// JDM keeps each node's degree and the joint degree matrix.
	JDM Model = "jdm"
	// Degree keeps each node's degree only, or its in- and out-degree.
	Degree Model = "degree"
	// Edges keeps the edges. Only their types and weights move.
	Edges Model = "edges"
)

// A definition is all that sets one model apart from the others.
type definition struct {
	name Model
	// byDegree is true if the kind of an edge's end includes its owner's degree.
	// The model keeps the number of edges between each two kinds.
	byDegree bool
	// constrain finds what the model keeps of one layer of edges.
	constrain func(layer gonumgraph.Graph, groups *extract.Groups) (constraints, error)
	methods   []Method
	// keeps and keepsGroups read as "the same …". They are given the words for
	// the degrees, and the second also what the nodes are grouped by.
	keeps, keepsGroups string
}

// definitions lists the models, each of which keeps all that the earlier ones do.
var definitions = []definition{
	{
		name: Degree, constrain: keepDegrees, methods: []Method{Guided, Chain, Paper},
		keeps: "%s", keepsGroups: "%s towards each %s",
	},
	{
		name: JDM, byDegree: true, constrain: keepMatrix, methods: []Method{Guided, Chain, Paper},
		keeps: "%s and degree correlations", keepsGroups: "%s, degree correlations and mixing by %s",
	},
}

// Models lists the models, from the one that keeps least to the one that keeps most.
func Models() []Model {
	var models []Model
	for _, d := range definitions {
		models = append(models, d.name)
	}
	return models
}

// Validate returns an error if there is no such model.
func (m Model) Validate() error {
	if !slices.Contains(Models(), m) {
		return fmt.Errorf("there is no model %q: choose %s", m, words.Join(Models(), "or"))
	}
	return nil
}

// definition returns m's. That of an unknown model promises nothing.
func (m Model) definition() definition {
	if i := slices.Index(Models(), m); i >= 0 {
		return definitions[i]
	}
	return definition{keeps: "%.0sunknown constraints", keepsGroups: "%.0sunknown constraints by %s"}
}

// Describe names the model and its options in a phrase.
func (p Plan) Describe() string {
	text := string(p.Model)
	if p.Directed {
		text += ", directed"
	}
	if p.Keep != "" {
		text += fmt.Sprintf(", keeping %q", p.Keep)
	}
	if p.EdgeWeights {
		text += ", with edge weights"
	}
	return text
}

// Keeps names what every sample shares with the input, to follow "the same".
func (p Plan) Keeps() string {
	degrees := "degrees"
	if p.Directed {
		degrees = "in- and out-degrees"
	}
	if p.Keep != "" {
		return fmt.Sprintf(p.Model.definition().keepsGroups, degrees, p.Keep)
	}
	return fmt.Sprintf(p.Model.definition().keeps, degrees)
}

// KeepsEdges reports whether every sample joins the pairs of nodes that the input
// joins, so that only types and weights can differ.
func (p Plan) KeepsEdges() bool { return p.Unique && !p.EdgeTypes || p.Model == Edges }

// KeepsMatrix reports whether every sample, read as a simple undirected graph,
// has the input's joint degree matrix, and so any statistic that it determines.
func (p Plan) KeepsMatrix() bool { return p.Model.definition().byDegree }

// Parts returns a number from 0 for each node of the observed graph, such that
// every sample has as many edges between each two parts as g has. The groups
// are those that the plan keeps.
func (p Plan) Parts(g gonumgraph.Graph, groups *extract.Groups) []int32 {
	if p.KeepsMatrix() {
		return p.Classes(g, groups)
	}
	return groupsOf(g, groups)
}

// Classes is the function [Classes] for all that the plan keeps.
func (p Plan) Classes(g gonumgraph.Graph, groups *extract.Groups) []int32 {
	return Classes(g, p.Model, groups)
}
