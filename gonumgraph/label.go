package gonumgraph

import (
	"strconv"

	"gonum.org/v1/gonum/graph/encoding"
)

// A Label says which sample a graph is.
type Label struct {
	Run   string
	Index int
	// LogWeight is the natural logarithm of the sample's importance weight.
	LogWeight float64
}

// WithLabel returns g under the given label, without copying its edges.
func WithLabel(g Graph, label Label) Graph {
	c := *g.data()
	c.label = &label
	return c.wrap()
}

// WithoutLabel returns g as a graph that is no sample, without copying its edges.
func WithoutLabel(g Graph) Graph {
	c := *g.data()
	c.label = nil
	return c.wrap()
}

func (c *compact) Label() (Label, bool) {
	if c.label == nil {
		return Label{}, false
	}
	return *c.label, true
}

func (c *compact) DOTAttributers() (graph, node, edge encoding.Attributer) {
	var attrs encoding.Attributes
	if l := c.label; l != nil {
		attrs = encoding.Attributes{
			// Quoted here, or Gonum would take a name such as <a> for HTML.
			{Key: "run", Value: strconv.Quote(l.Run)},
			{Key: "index", Value: strconv.Itoa(l.Index)},
			{Key: "log_weight", Value: strconv.FormatFloat(l.LogWeight, 'f', -1, 64)},
		}
	}
	return &attrs, &encoding.Attributes{}, &encoding.Attributes{}
}
