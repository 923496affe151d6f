package counts

import (
	"cmp"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/jdm"
)

// directedVersion marks the JSON of a directed matrix, so that a release which
// knows only version 1 does not take it for an undirected one. The CSV has other
// column names for the same reason.
const directedVersion = 2

// directedColumns are entryColumns for a directed matrix, and then the number of
// nodes that have both of the row's degrees.
var directedColumns = []string{"out_degree", "in_degree", "edges", "out_group", "in_group", "nodes"}

// addBidegree takes the values of a jdm.Bidegree as text.
func (d *draft) addBidegree(out, in, group, nodes string, line int) {
	if out == "" || in == "" || nodes == "" {
		text.Failf(line, `a bi-degree needs "out", "in" and "nodes"`)
	}
	count := func(cell string) int { return text.Must(countAt(cell, line)) }
	if b := (jdm.Bidegree{Out: count(out), In: count(in), Group: group, Nodes: count(nodes)}); b.Nodes > 0 {
		d.bidegrees = append(d.bidegrees, b)
	}
}

// addRowNodes takes the values of directedColumns.
func (d *draft) addRowNodes(values []string, line int) {
	before := len(d.bidegrees)
	d.addBidegree(values[0], values[1], values[3], cmp.Or(values[5], "0"), line)
	if len(d.bidegrees) > before && values[3] != values[4] {
		text.Failf(line, "the row counts nodes, so its two groups must be the same, but they are %q and %q", values[3], values[4])
	}
}

// readDirection reads the keys that make a document a directed matrix.
func (d *draft) readDirection(root literal) {
	mark, _ := root.get("directed")
	list, listed := root.get("bidegrees")
	if d.directed = strings.EqualFold(mark.text, "true"); !listed {
		return
	}
	if !d.directed || list.open != '[' {
		text.Failf(list.line, `"bidegrees" goes with "directed":true, and is a list of entries such as {"out":1,"in":2,"nodes":3}`)
	}
	for _, item := range list.items {
		field := func(key string) string { value, _ := item.get(key); return value.text }
		d.addBidegree(field("out"), field("in"), field("group"), field("nodes"), item.line)
	}
}

func (d *draft) resolveDirected(convention string, account *text.Account) *jdm.Directed {
	if convention != "" {
		text.Failf(0, "the matrix is directed, and so counts every arc once: leave out %v", option.Convention)
	}
	entries := make([]jdm.Entry, len(d.cells))
	lines := map[jdm.Entry]int{}
	for i, c := range d.cells {
		key := c.Entry
		key.Edges = 0
		if first, ok := lines[key]; ok {
			text.Failf(c.line, "%s is given twice, first on line %d: give it once", d.name(c), first)
		}
		if min(c.K, c.L) == 0 {
			text.Failf(c.line, "%s is %d, but an arc leaves a node of out-degree 1 or more, for one of in-degree 1 or more", d.name(c), c.Edges)
		}
		entries[i], lines[key] = c.Entry, c.line
	}
	account.Describe("directed")
	if len(d.bidegrees) == 0 {
		account.Note("no-bidegrees", `the file does not count the nodes of each out- and in-degree ("bidegrees" in JSON, the column "nodes" in a table), so no node is taken both to send and to receive`)
	}
	return text.Must(jdm.NewDirected(entries, d.bidegrees))
}
