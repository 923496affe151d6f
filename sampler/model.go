package sampler

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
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
	// edgesStay is true if the ties of each layer move among the edges that there are.
	edgesStay bool
	// constrain finds what the model keeps of one layer of edges.
	constrain func(layer gonumgraph.Graph, groups *extract.Groups) (*margins, error)
	methods   []Method
	// keeps and keepsGroups read as "the same …". They are given the words for
	// the degrees, and the second also what the nodes are grouped by.
	keeps, keepsGroups string
}

// definitions lists the models. Of a graph without types, each keeps all that the
// earlier ones do.
var definitions = []definition{
	{
		name: Degree, constrain: keepDegrees, methods: []Method{Guided, Chain, Paper},
		keeps: "%s", keepsGroups: "%s towards each %s",
	},
	{
		name: JDM, byDegree: true, constrain: keepMatrix, methods: []Method{Guided, Chain, Paper},
		keeps: "%s and degree correlations", keepsGroups: "%s, degree correlations and mixing by %s",
	},
	{
		name: Edges, edgesStay: true, constrain: keepDegrees, methods: []Method{Guided, Chain},
		keeps: "%.0sedges", keepsGroups: "%.0sedges and mixing by %s",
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
		return notice.BadOption.Errorf("there is no model %q: choose %s", m, words.Join(Models(), "or"))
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

// methods lists those that can draw the plan's model.
func (p Plan) methods() []Method {
	return slices.DeleteFunc(slices.Clone(p.Model.definition().methods), func(m Method) bool {
		return m == Paper && p.layered() || m == Guided && p.coupled()
	})
}

// Describe names the model and its options in a phrase.
func (p Plan) Describe() string {
	text := string(p.Model)
	// The layers come first, and then the groups.
	for _, m := range ModelOptions(new(Options), &p, option.Directed, option.Mutual, option.EdgeTypes, option.Together, option.OneMode) {
		if m.Option == option.OneMode && p.Keep != "" {
			text += ", keeping " + p.groupedBy(strconv.Quote)
		}
		if _, ok := m.Stored(); ok && m.phrase != "" {
			text += ", " + m.phrase
		}
	}
	return text
}

func (p Plan) groupedBy(quote func(string) string) string {
	if p.Sides == "" || p.Sides == p.Keep {
		return quote(p.Keep)
	}
	return quote(p.Sides) + " and " + quote(p.Keep)
}

// Keeps names what every sample shares with the input, to follow "the same".
func (p Plan) Keeps() string {
	model, degrees := p.Model.definition(), "degrees"
	if p.Directed && !p.exclusive() {
		degrees = "in- and out-degrees"
	}
	text := fmt.Sprintf(model.keeps, degrees)
	if p.Keep != "" {
		text = fmt.Sprintf(model.keepsGroups, degrees, p.groupedBy(func(name string) string { return name }))
	}
	scope := p.scope()
	for _, c := range p.constraints() {
		if scope == "" || c.InEachLayer {
			text = c.Keeps + conjunction(text) + text
		} else {
			text, scope = c.Keeps+", and "+text+scope, ""
		}
	}
	return text + scope
}

// scope names the layers in which the model holds, to follow what it keeps.
func (p Plan) scope() string {
	switch {
	case p.Model.definition().edgesStay:
		return ""
	case p.Together && p.Directed:
		return " in each combination of types and directions"
	case p.Together:
		return " in each combination of types"
	case p.Mutual && p.EdgeTypes:
		return " in each type's mutual and one-way ties"
	case p.Mutual:
		return " in mutual and in one-way ties"
	case p.EdgeTypes:
		return " in each type"
	}
	return ""
}

// conjunction returns what puts one more item in front of a list.
func conjunction(list string) string {
	if strings.Contains(strings.ReplaceAll(list, "in- and", ""), " and ") {
		return ", "
	}
	return " and "
}

// KeepsEdges reports whether every sample joins the pairs of nodes that the input
// joins, so that only types and weights can differ.
func (p Plan) KeepsEdges() bool { return p.Unique || p.Model.definition().edgesStay }

// KeepsMatrix reports whether every sample, read as a simple undirected graph,
// has the input's joint degree matrix, and so any statistic that it determines.
func (p Plan) KeepsMatrix() bool {
	model := p.Model.definition()
	return model.edgesStay || model.byDegree && !p.layered()
}
