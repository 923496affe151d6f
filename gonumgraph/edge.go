package gonumgraph

import (
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
)

// typeKey is the edge attribute that carries a type into and out of Gonum.
const typeKey = "type"

// These are Gonum's edges and lines with attributes, which is how encoders such
// as dot.Marshal see weights and types.
type (
	attributedEdge struct {
		simple.Edge
		attributes
	}
	attributedWeightedEdge struct {
		simple.WeightedEdge
		attributes
	}
	attributedLine struct {
		multi.Line
		attributes
	}
	attributedWeightedLine struct {
		multi.WeightedLine
		attributes
	}
	attributes struct {
		typ      string
		weighted bool
		weight   float64
	}
)

func (a attributes) Attributes() []encoding.Attribute {
	var attrs []encoding.Attribute
	if a.typ != "" {
		attrs = append(attrs, encoding.Attribute{Key: typeKey, Value: a.typ})
	}
	if a.weighted {
		attrs = append(attrs, encoding.Attribute{Key: "weight", Value: strconv.FormatFloat(a.weight, 'f', -1, 64)})
	}
	return attrs
}

func (e attributedEdge) ReversedEdge() graph.Edge         { e.F, e.T = e.T, e.F; return e }
func (e attributedWeightedEdge) ReversedEdge() graph.Edge { e.F, e.T = e.T, e.F; return e }
func (l attributedLine) ReversedLine() graph.Line         { l.F, l.T = l.T, l.F; return l }
func (l attributedWeightedLine) ReversedLine() graph.Line { l.F, l.T = l.T, l.F; return l }

// withAttributes returns an edge or line that shows its weight and the given
// types. One of a user's own kind gets the types if it can take attributes.
func withAttributes[T Tie](tie T, types []string) T {
	typ := strings.Join(types, ",")
	var with Tie = tie
	switch t := with.(type) {
	case simple.WeightedEdge:
		with = attributedWeightedEdge{t, attributes{typ, true, t.W}}
	case multi.WeightedLine:
		with = attributedWeightedLine{t, attributes{typ, true, t.W}}
	case simple.Edge:
		if typ != "" {
			with = attributedEdge{t, attributes{typ: typ}}
		}
	case multi.Line:
		with = attributedLine{t, attributes{typ: typ}}
	case encoding.AttributeSetter:
		_ = t.SetAttribute(encoding.Attribute{Key: typeKey, Value: typ}) // it may refuse keys that it does not know
	}
	return with.(T)
}
