package compare

import (
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// A Record holds the measurements of some samples, and all that [Merge] needs to
// know of the observed graph. It is stored with encoding/json, in a versioned
// format that keeps every bit.
//
// It takes 8 bytes for each sample and number, or point of a curve. A per-node
// statistic takes about 100 bytes a node, however many the samples.
type Record struct{ record record }

// Plan returns the plan of the ensemble that was measured.
func (r *Record) Plan() sampler.Plan { return r.record.Plan }

// Samples returns the number of samples in the whole comparison.
func (r *Record) Samples() int { return r.record.Samples }

// Draws returns the indices and weights of the samples in this record.
func (r *Record) Draws() []sampler.Draw { return slices.Clone(r.record.Draws) }

type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	// Revision rises when a built-in statistic gives other values than before, in
	// the records that hold such values. Records merge only with their like.
	Revision int `json:"revision"`
}

var currentHeader = header{Format: "jdmnull-measurements", Version: 1, Revision: 1}

// revision returns the lowest header.Revision that has the column's values today.
// Revision 1 took two opposite arcs of equal weight for one in weighted-clustering.
func (c *column) revision(plan sampler.Plan) int {
	if plan.Directed && c.Shape == scalar && c.builtIn() && !c.Probe && untyped(c.Name, c.Type) == weightedClustering.name {
		return 2
	}
	return 1
}

type record struct {
	header
	Plan    sampler.Plan   `json:"plan"`
	Samples int            `json:"samples"`
	JDM     []jdm.Entry    `json:"jdm"`
	Nodes   *roster        `json:"nodes,omitempty"` // if a kind needs it
	Draws   []sampler.Draw `json:"draws"`
	Columns []column       `json:"statistics"`
	// Longer is the number of indices, from 0, that have a longer sample too.
	Longer int      `json:"longer,omitempty"`
	Notes  []string `json:"notes,omitempty"`
	// LeftOut names the default statistics that the graph is too large for.
	LeftOut []string `json:"left_out,omitempty"`

	// notices has the plan's warnings and the Notes as values, until the record is stored.
	notices []*notice.Notice
}

func (r *record) ofFirstRelease() bool {
	return slices.ContainsFunc(r.Columns, func(c column) bool { return c.Ignores == nil })
}

// A roster describes each node, in order of index.
type roster struct {
	Names   []string `json:"names"`
	IDs     []int64  `json:"ids"`
	Degrees []int32  `json:"degrees"`
	Classes []int32  `json:"classes"`
}

// A column holds the measurements of one statistic.
type column struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	Shape       shape  `json:"shape"`
	Undefined   string `json:"undefined_when,omitempty"`
	Fixed       string `json:"fixed_because,omitempty"`
	Sources     int    `json:"sources,omitempty"`
	Type        string `json:"type,omitempty"`
	// Groups is the fingerprint of those of a homophily. Version 1.0.0 kept none.
	Groups string `json:"groups,omitempty"`
	// Ignores is nil only in a record from before it was kept.
	Ignores []string `json:"ignores"`
	Custom  bool     `json:"custom,omitempty"`
	Default bool     `json:"default,omitempty"`
	// A Probe is measured for the sake of a warning, and is no finding.
	Probe bool `json:"probe,omitempty"`
	// Degrees and Nodes are a curve's axis.
	Degrees  []int   `json:"degrees,omitempty"`
	Nodes    []int   `json:"nodes,omitempty"`
	Observed numbers `json:"observed"`
	// Each accumulator stores its samples in one of these three. Values has as many
	// numbers as Observed for each draw in turn, unless the statistic is fixed.
	Values numbers `json:"values,omitempty"`
	Pool   []byte  `json:"pool,omitempty"`
	Screen *screen `json:"screen,omitempty"`
	// Subject is whatever else a kind must know of the observed graph in order to judge.
	Subject json.RawMessage `json:"subject,omitempty"`
	// Longer has a number for each draw that has a longer sample, or none at all.
	Longer numbers `json:"longer,omitempty"`
}

func (c *column) builtIn() bool { return c.Description != "" && !c.Custom }

func (c *column) axis() netstat.Axis { return netstat.Axis{Degrees: c.Degrees, Nodes: c.Nodes} }

// title tells a per-node statistic from a number of the same name.
func (c *column) title() string {
	if c.Shape == perNode {
		return c.Name + " by node"
	}
	return c.Name
}

// numbers are stored as little-endian float64s in base64, since JSON has no NaN.
type numbers []float64

func (n numbers) MarshalText() ([]byte, error) {
	raw, err := binary.Append(nil, binary.LittleEndian, []float64(n))
	return base64.StdEncoding.AppendEncode(nil, raw), err
}

func (n *numbers) UnmarshalText(text []byte) error {
	raw, err := base64.StdEncoding.AppendDecode(nil, text)
	if err != nil || len(raw)%8 != 0 {
		return notice.Damaged.Errorf("a list of numbers is not whole")
	}
	*n = make(numbers, len(raw)/8)
	_, err = binary.Decode(raw, binary.LittleEndian, []float64(*n))
	return err
}

// MarshalJSON implements [json.Marshaler].
func (r Record) MarshalJSON() ([]byte, error) { return json.Marshal(r.record) }

// UnmarshalJSON implements [json.Unmarshaler]. It refuses a record that is
// damaged, or of a newer format.
func (r *Record) UnmarshalJSON(data []byte) error {
	var h header
	switch err := json.Unmarshal(data, &h); {
	case err != nil || h.Format != currentHeader.Format || h.Version < 1:
		return notice.Damaged.Errorf("this is not a record of measurements")
	case h.Version > currentHeader.Version:
		return notice.Newer.Errorf("the measurements have format version %d, and this release reads up to version %d: use a newer jdmnull", h.Version, currentHeader.Version)
	}
	var read record
	err := json.Unmarshal(data, &read)
	if err == nil {
		err = read.check()
	}
	if err != nil {
		return damaged(err)
	}
	r.record = read
	return nil
}

func damaged(cause error) error {
	return notice.Damaged.Errorf("the measurements are damaged, and must be taken again: %w", cause)
}

// check verifies that the parts of a record fit together.
func (r *record) check() error {
	if r.Samples < 1 {
		return notice.Damaged.Errorf("the number of samples is %d", r.Samples)
	}
	for _, d := range r.Draws {
		if d.Index < 0 || d.Index >= r.Samples || !soundDraw(d) {
			return notice.Damaged.Errorf("sample %d has an index or weight out of range", d.Index)
		}
	}
	if r.Nodes != nil && !r.Nodes.describes(r.Plan.Nodes) {
		return notice.Damaged.Errorf("the list of nodes does not describe %d nodes", r.Plan.Nodes)
	}
	if r.Longer < 0 || r.Longer > r.Samples {
		return notice.Damaged.Errorf("the number of longer samples is %d", r.Longer)
	}
	for _, c := range r.Columns {
		if len(c.Longer) > 0 && (c.Shape != scalar || c.Fixed != "" || len(c.Longer) != r.longerBefore(len(r.Draws))) {
			return notice.Damaged.Errorf("%q has the wrong number of values from longer samples", c.Name)
		}
		if k := c.Shape.kind(); k.fits == nil || k.needsRoster && r.Nodes == nil || c.Screen != nil && c.Shape != screened || !k.fits(r, &c) {
			return notice.Damaged.Errorf("%q has the wrong number of values", c.Name)
		}
	}
	return nil
}

func (r *roster) describes(n int) bool {
	return n > 0 && len(r.Names) == n && len(r.IDs) == n && len(r.Degrees) == n && len(r.Classes) == n &&
		slices.Min(r.Classes) >= 0 && int(slices.Max(r.Classes)) < n
}
