package counts

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"slices"
	"strconv"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/csvtext"
	"github.com/jdmnull/jdmnull/jdm"
)

// formatVersion is the newest version of the JSON that is read, and the one written.
const formatVersion = 1

// WriteJSON writes a matrix and the report on its graph, which may be nil.
func WriteJSON(w io.Writer, m *jdm.Matrix, report *gonumgraph.Report) error {
	if report == nil {
		report = &gonumgraph.Report{Nodes: m.NumNodes(), Edges: m.NumEdges()}
	}
	return json.NewEncoder(w).Encode(struct {
		*gonumgraph.Report
		Version int         `json:"format_version"`
		JDM     []jdm.Entry `json:"jdm"`
	}{report, formatVersion, m.Entries()})
}

// WriteCSV writes a row for each entry, with columns for the groups if there are any.
func WriteCSV(w io.Writer, m *jdm.Matrix) error {
	width := 3
	if slices.ContainsFunc(m.Classes(), func(c jdm.Class) bool { return c.Group != "" }) {
		width = len(entryColumns)
	}
	rows := [][]string{entryColumns[:width]}
	for _, e := range m.Entries() {
		row := []string{strconv.Itoa(e.K), strconv.Itoa(e.L), strconv.Itoa(e.Edges), csvtext.Escape(e.KGroup), csvtext.Escape(e.LGroup)}
		rows = append(rows, row[:width])
	}
	return csv.NewWriter(w).WriteAll(rows)
}
