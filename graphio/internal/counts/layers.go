package counts

import (
	"cmp"
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/notice"
)

// layeredVersion marks the JSON of several layers.
const layeredVersion = 3

// layerColumns avoid the names k and l, by which any release would take the rows
// for those of one matrix.
var layerColumns = []string{"type", "ties", "k_degree", "l_degree", "edges", "k_group", "l_group"}

var errLayers = notice.BadInput.Errorf(`the file has a matrix for each layer of a graph, and does not say how the layers share their nodes: give the graph itself, or one element of "layers" from the JSON`)

// WriteLayersJSON writes a list in which each layer is a whole document.
func WriteLayersJSON(w io.Writer, layers []jdm.Layer, report *gonumgraph.Report) error {
	type document struct {
		Type      string         `json:"type,omitempty"`
		Ties      jdm.Ties       `json:"ties,omitempty"`
		Version   int            `json:"format_version"`
		Directed  bool           `json:"directed"`
		JDM       []jdm.Entry    `json:"jdm"`
		Bidegrees []jdm.Bidegree `json:"bidegrees,omitempty"`
	}
	documents := make([]document, len(layers))
	for i, l := range layers {
		d := &documents[i]
		if *d = (document{Type: l.Type, Ties: l.Ties, Version: formatVersion, JDM: l.Entries()}); l.Directed != nil {
			d.Version, d.Directed, d.Bidegrees = directedVersion, true, l.Directed.Bidegrees()
		}
	}
	return json.NewEncoder(w).Encode(struct {
		*gonumgraph.Report
		Version int        `json:"format_version"`
		Layers  []document `json:"layers"`
	}{report, layeredVersion, documents})
}

// WriteLayersCSV writes a row for each entry of each layer.
func WriteLayersCSV(w io.Writer, layers []jdm.Layer) error {
	var groups []string
	rows := [][]string{layerColumns}
	for _, l := range layers {
		if strings.ContainsAny(l.Type, table.Unwritable) {
			return notice.Unsuited.Errorf("CSV cannot hold the edge type %q: write the format json", l.Type)
		}
		ties := cmp.Or(string(l.Ties), "undirected")
		if l.Ties == jdm.AllTies && l.Directed != nil {
			ties = "directed"
		}
		for _, e := range l.Entries() {
			if err := cmp.Or(checkGroup(e.KGroup), checkGroup(e.LGroup)); err != nil {
				return err
			}
			rows, groups = append(rows, slices.Insert(cellsOf(e), 0, table.Quote(l.Type), ties)), append(groups, e.KGroup, e.LGroup)
		}
	}
	return writeRows(w, rows, groups)
}
