package counts

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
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
	for _, c := range m.Classes() {
		if err := checkGroup(c.Group); err != nil {
			return err
		}
		if c.Group != "" {
			width = len(entryColumns)
		}
	}
	b := bufio.NewWriter(w)
	fmt.Fprintln(b, strings.Join(entryColumns[:width], ","))
	for _, e := range m.Entries() {
		row := []string{strconv.Itoa(e.K), strconv.Itoa(e.L), strconv.Itoa(e.Edges), table.Quote(e.KGroup), table.Quote(e.LGroup)}
		fmt.Fprintln(b, strings.Join(row[:width], ","))
	}
	return b.Flush()
}

func checkGroup(group string) error {
	if strings.ContainsAny(group, table.Unwritable) {
		return notice.Unsuited.Errorf("CSV cannot hold the group %q: write the format json", group)
	}
	return nil
}
