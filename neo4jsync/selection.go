package neo4jsync

import (
	"fmt"
	"math"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/reading"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// ownType is the Selection.EdgeType that means a relationship's type.
const ownType = "type"

// A Selection says which part of a database is the graph. The zero value is all
// of it. Stored runs are never part of it, unless the only label is one that
// [SampleLabel] gives.
type Selection struct {
	// Labels selects the nodes that have any of these labels, isolated or not,
	// and Types the relationships among them that have any of these types.
	Labels []string `json:"labels,omitempty"`
	Types  []string `json:"types,omitempty"`
	// Query takes the place of Labels and Types, and is run read-only. Each row
	// is an edge, with the columns source and target: both nodes, or both names
	// as strings or integers. A null target gives a node without an edge.
	Query string `json:"query,omitempty"`

	// Key is the property that names the nodes: a string or an integer that each
	// has, and no two share. Without it the names are element ids, which Neo4j
	// may change or reuse.
	Key string `json:"key,omitempty"`
	// Keys are more keys, for labels that have different ones. A key of the form
	// LABEL.PROPERTY is for that label alone, unless a selected node has a property
	// of that whole name. A node takes the first key for one of its labels, or else
	// the one without a label. Where there are several keys, a node that is named
	// by its label's has the name and the key LABEL:VALUE.
	Keys []string `json:"keys,omitempty"`
	// Directed keeps the direction of relationships.
	Directed bool `json:"directed,omitempty"`
	// EdgeWeight is the relationships' numeric property, or the Query's column,
	// to keep as edge weights.
	EdgeWeight string `json:"edgeWeight,omitempty"`
	// EdgeType is the relationships' property, or the Query's column, to keep as
	// edge types. Without a Query, the word "type" is the relationships' own type.
	EdgeType string `json:"edgeType,omitempty"`

	// MinWeight, if not nil, keeps the edges of that weight or more, and Density,
	// if not 0, the heaviest up to that density. Both go by EdgeWeight or, if that
	// is empty, by "weight", and the graph then keeps no weights. Giant then keeps
	// the largest component.
	MinWeight *float64 `json:"minWeight,omitempty"`
	Density   float64  `json:"density,omitempty"`
	Giant     bool     `json:"giant,omitempty"`

	// Attributes names the node attributes to read. Each is a property, if any
	// selected node has it. Failing that, the name of a label gives true or false,
	// and the word "label" gives each node's labels joined by colons: those among
	// Labels or Keys, if there are several. One that is none of these is left out,
	// with a note.
	Attributes []string `json:"attributes,omitempty"`
}

// Validate returns the error that [DB.Read] would give for this selection,
// whatever the database.
func (s Selection) Validate() error {
	if s.Query != "" && len(s.Labels)+len(s.Types) > 0 {
		return notice.BadOption.Errorf("a query selects the graph by itself: give it without labels and types")
	}
	if s.MinWeight != nil && (math.IsNaN(*s.MinWeight) || math.IsInf(*s.MinWeight, 0)) {
		return notice.BadOption.Errorf("%v is not a finite number", option.SelectedMinWeight.Is(fmt.Sprint(*s.MinWeight)))
	}
	if !(s.Density >= 0 && s.Density <= 1) {
		return notice.BadOption.Errorf("%v is not a share from 0 to 1: for 10%%, give 0.1", option.SelectedDensity.Is(fmt.Sprint(s.Density)))
	}
	for _, label := range s.Labels {
		if isReserved(label) {
			return notice.BadOption.Errorf("the label %s belongs to stored null models: to read one sample, give its own label, JDM_<run>_<index>", label)
		}
		if err := checkName("label", label); err != nil {
			return err
		}
	}
	for _, name := range s.Types {
		if err := checkName("relationship type", name); err != nil {
			return err
		}
	}
	_, err := plainQuery(s.Query)
	return err
}

// String says in a phrase what is selected.
func (s Selection) String() string {
	or := func(names []string, what string) string {
		if len(names) == 0 {
			return "any " + what
		}
		return what + " " + strings.Join(names, " or ")
	}
	text := or(s.Labels, "label") + ", " + or(s.Types, "type")
	if s.Query != "" {
		text = "a query"
	}
	if keys := s.keys(); len(keys) > 0 {
		text += ", named by " + strings.Join(keys, " or ")
	}
	if s.EdgeType != "" {
		text += ", edge types from " + s.EdgeType
	}
	if !s.Directed {
		text += ", direction ignored"
	}
	return text
}

const thresholdKept notice.Code = "threshold"

// narrow applies the thresholds, and takes the largest component.
func (c *collector) narrow(n *Network) error {
	if c.MinWeight != nil || c.Density > 0 {
		heavy := reading.Threshold{MinWeightOption: option.SelectedMinWeight, DensityOption: option.SelectedDensity, MinWeight: c.MinWeight, Density: c.Density, DropWeights: n.selection.EdgeWeight == ""}
		g, phrase, notes, err := heavy.Apply(n.Graph, &n.Report)
		if err != nil {
			return err
		}
		c.note(thresholdKept, "%s", phrase)
		n.Graph, c.notes = g, append(c.notes, notes...)
	}
	if c.Giant {
		n.Graph = gonumgraph.Giant(n.Graph)
	}
	return nil
}

// selectionOf returns the selection that gives the graph of a plan, which may be
// the network's largest component.
func (n *Network) selectionOf(plan sampler.Plan) Selection {
	s := n.selection
	s.Giant = s.Giant || plan.Nodes < n.Graph.NumNodes() && plan.Nodes == gonumgraph.Giant(n.Graph).NumNodes()
	return s
}
