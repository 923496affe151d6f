package render

import (
	"bytes"
	"encoding/json"
	"io"
	"slices"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/warning"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

const (
	jsonFormat  = "jdmnull-comparison"
	jsonVersion = 1
)

type header struct {
	Format  string `json:"format"`
	Version int    `json:"format_version"`
}

// A document has the main model's fields at the top, so that a script finds
// them there however many models were asked for.
type document struct {
	model
	OtherModels []model       `json:"other_models,omitempty"`
	Explained   []explanation `json:"explained,omitempty"`
	Origin
	header
}

// A model is a result, led by the fields that scripts ask for most.
type model struct {
	Model      sampler.Model  `json:"model"`
	Method     sampler.Method `json:"method"`
	Seed       uint64         `json:"seed,string"`
	Samples    int            `json:"samples"`
	ESS        float64        `json:"ess"`
	LogCount   *float64       `json:"log_count"`
	LogCountSE *float64       `json:"log_count_se"`
	Warnings   []string       `json:"warnings"`
	Reading    string         `json:"reading"`
	compare.Result
}

func modelOf(r *compare.Result) model {
	m := model{
		Model: r.Plan.Model, Method: r.Plan.Method, Seed: r.Plan.Seed,
		Samples: r.Summary.Samples, ESS: r.Summary.ESS, LogCount: r.Summary.LogCount, LogCountSE: r.Summary.LogCountSE,
		Warnings: Warnings(r), Reading: reading(r, false), Result: *r,
	}
	m.Notices = noticesOf(r)
	return m
}

// joined returns the source's notices and then a result's, each once.
func joined(ofSource, ofResult []*notice.Notice) []*notice.Notice {
	all := slices.Concat(ofSource, ofResult)
	return warning.Find(all, notice.Texts(all, notice.Flags)...)
}

// JSON writes the whole comparison on one line. It is also the form in which a
// run stores its results.
func JSON(w io.Writer, c Comparison) error {
	d := document{model: modelOf(c.Main()), Explained: c.explanations(), Origin: c.Origin, header: header{jsonFormat, jsonVersion}}
	d.Notices = joined(c.Notices, d.Notices)
	for _, r := range c.Results[:len(c.Results)-1] {
		d.OtherModels = append(d.OtherModels, modelOf(r))
	}
	return json.NewEncoder(w).Encode(d)
}

// ParseJSON reads back what [JSON] wrote.
func ParseJSON(data []byte) (Comparison, error) {
	var h header
	if err := json.Unmarshal(data, &h); err != nil || h.Format != jsonFormat || h.Version < 1 {
		return Comparison{}, notice.Damaged.Errorf("they are not in the form that jdmnull compare writes")
	}
	if h.Version > jsonVersion {
		return Comparison{}, notice.Newer.Errorf("they have format version %d, and this release reads up to version %d", h.Version, jsonVersion)
	}
	var d document
	if err := json.Unmarshal(data, &d); err != nil {
		return Comparison{}, notice.Damaged.Errorf("they are damaged: %w", err)
	}
	c := Comparison{Origin: d.Origin}
	for _, m := range append(d.OtherModels, d.model) {
		r := new(m.Result)
		if !sound(r) {
			return Comparison{}, notice.Damaged.Errorf("they are damaged: their parts do not fit together")
		}
		if len(r.Statistics) > 0 && !bytes.Contains(data, []byte(`"p_joint":`)) {
			markFirstRelease(r)
		}
		r.Notices, c.Results = noticesOf(r), append(c.Results, r)
	}
	// The source's are the fewest at the start that give the list again.
	for stored := joined(d.Notices, c.Main().Notices); !slices.Equal(joined(c.Notices, c.Main().Notices), stored); {
		c.Notices = stored[:len(c.Notices)+1]
	}
	return c, nil
}

// markFirstRelease says what [compare.Merge] would of that release's measurements.
func markFirstRelease(r *compare.Result) {
	r.Notes = append(r.Notes, warning.FirstRelease)
	for i := range r.Statistics {
		if f := &r.Statistics[i]; r.Plan.Directed && f.Name == "weighted-clustering" {
			f.Warnings = append(f.Warnings, warning.OppositeArcs)
		}
	}
}

// sound checks what tables and plots take for granted.
func sound(r *compare.Result) bool {
	fits := func(h *compare.Histogram) bool {
		return h == nil || len(h.Shares) > 0 && len(h.Edges) == len(h.Shares)+1 && h.Edges[0] < h.Edges[len(h.Shares)]
	}
	ok := r.Summary.Samples > 0 && !slices.Contains(r.Notices, nil) && fits(r.Diagnostics.LogWeights) && fits(r.Diagnostics.Overlaps)
	for _, f := range r.Statistics {
		ok = ok && fits(f.Histogram)
	}
	for _, table := range r.Nodes {
		ok = ok && table.Discoveries >= 0 && table.Discoveries <= len(table.Nodes)
	}
	for _, e := range r.JDM {
		ok = ok && e.K > 0 && e.L > 0 && e.Edges > 0
	}
	return ok
}
