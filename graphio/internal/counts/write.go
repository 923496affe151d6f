package counts

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/notice"
)

// formatVersion is the version of the JSON of an undirected matrix.
const formatVersion = 1

// WriteJSON writes a matrix and the report on its graph, which may be nil.
func WriteJSON(w io.Writer, m *jdm.Matrix, report *gonumgraph.Report) error {
	return json.NewEncoder(w).Encode(struct {
		*gonumgraph.Report
		Version int         `json:"format_version"`
		JDM     []jdm.Entry `json:"jdm"`
	}{cmp.Or(report, &gonumgraph.Report{Nodes: m.NumNodes(), Edges: m.NumEdges()}), formatVersion, m.Entries()})
}

// WriteCSV writes a row for each entry.
func WriteCSV(w io.Writer, m *jdm.Matrix) error {
	var groups []string
	for _, c := range m.Classes() {
		groups = append(groups, c.Group)
	}
	rows := [][]string{entryColumns}
	for _, e := range m.Entries() {
		rows = append(rows, cellsOf(e))
	}
	return writeRows(w, rows, groups)
}

// cellsOf returns the values of entryColumns.
func cellsOf(e jdm.Entry) []string {
	return []string{strconv.Itoa(e.K), strconv.Itoa(e.L), strconv.Itoa(e.Edges), table.Quote(e.KGroup), table.Quote(e.LGroup)}
}

// writeRows writes rows that end in two cells for groups, without those if no group has a name.
func writeRows(w io.Writer, rows [][]string, groups []string) error {
	spare := 2
	for _, group := range groups {
		if err := checkGroup(group); err != nil {
			return err
		} else if group != "" {
			spare = 0
		}
	}
	b := bufio.NewWriter(w)
	for _, row := range rows {
		fmt.Fprintln(b, strings.Join(row[:len(row)-spare], ","))
	}
	return b.Flush()
}

func checkGroup(group string) error {
	if strings.ContainsAny(group, table.Unwritable) {
		return notice.Unsuited.Errorf("CSV cannot hold the group %q: write the format json", group)
	}
	return nil
}

// WriteDirectedJSON is WriteJSON for a directed matrix.
func WriteDirectedJSON(w io.Writer, m *jdm.Directed, report *gonumgraph.Report) error {
	return json.NewEncoder(w).Encode(struct {
		*gonumgraph.Report
		Version   int            `json:"format_version"`
		Directed  bool           `json:"directed"`
		JDM       []jdm.Entry    `json:"jdm"`
		Bidegrees []jdm.Bidegree `json:"bidegrees"`
	}{cmp.Or(report, &gonumgraph.Report{Nodes: m.NumNodes(), Edges: m.NumEdges()}), directedVersion, true, m.Entries(), m.Bidegrees()})
}

// WriteDirectedCSV writes a row for each pair of classes that has arcs or nodes.
func WriteDirectedCSV(w io.Writer, m *jdm.Directed) error {
	var groups []string
	arcs, nodes := map[jdm.Entry]int{}, map[jdm.Entry]int{} // by the classes alone
	for _, e := range m.Entries() {
		arcs[jdm.Entry{K: e.K, L: e.L, KGroup: e.KGroup, LGroup: e.LGroup}] = e.Edges
	}
	for _, b := range m.Bidegrees() {
		pair := jdm.Entry{K: b.Out, L: b.In, KGroup: b.Group, LGroup: b.Group}
		groups, nodes[pair] = append(groups, b.Group), b.Nodes
	}
	pairs := slices.AppendSeq(slices.Collect(maps.Keys(arcs)), maps.Keys(nodes))
	slices.SortFunc(pairs, func(a, b jdm.Entry) int {
		return cmp.Or(cmp.Compare(a.K, b.K), cmp.Compare(a.KGroup, b.KGroup), cmp.Compare(a.L, b.L), cmp.Compare(a.LGroup, b.LGroup))
	})
	rows := [][]string{slices.Concat(directedColumns[:3], directedColumns[5:], directedColumns[3:5])}
	for _, pair := range slices.Compact(pairs) {
		e := pair
		e.Edges = arcs[pair]
		rows = append(rows, slices.Insert(cellsOf(e), 3, strconv.Itoa(nodes[pair])))
	}
	return writeRows(w, rows, groups)
}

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
