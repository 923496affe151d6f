// Package counts reads and writes the files that hold only counts: joint degree
// matrices and degree sequences.
package counts

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/notice"
)

// A draft is a matrix as a file gives it, before a convention is applied.
type draft struct {
	cells []cell // that are not 0
	// positional says that k and l are positions from 0, and not yet degrees.
	positional bool
	// ours says that the file has this package's own form, whose convention is known.
	ours  bool
	usual convention

	// directed says that k is an out-degree and l an in-degree.
	directed  bool
	bidegrees []jdm.Bidegree
}

type cell struct {
	jdm.Entry
	line int
}

func (d *draft) add(k, l, edges, line int) {
	if edges != 0 {
		d.cells = append(d.cells, cell{jdm.Entry{K: k, L: l, Edges: edges}, line})
	}
}

var errNoEdges = notice.BadInput.Errorf("the matrix has no edges")

// A Matrix is one kind of matrix or the other.
type Matrix struct {
	Undirected *jdm.Matrix
	Directed   *jdm.Directed
}

// ReadJDM reads a matrix in any form. The convention may be empty.
func ReadJDM(in *text.Input, options table.Options, convention string, directed bool, account *text.Account) Matrix {
	d := draft{usual: paper}
	if isLiteral(in) {
		d.readLiteral(in, options, account)
	} else {
		d.readTable(in, options, account)
	}
	var m Matrix
	switch {
	case len(d.cells) == 0:
		text.Fail(errNoEdges)
	case d.directed:
		m.Directed = d.resolveDirected(convention, account)
		checkSize(m.Directed.NumNodes(), m.Directed.NumEdges())
	case directed:
		text.Failf(0, `the matrix does not say that it is directed: leave out %v, or give one with "directed":true in JSON, or with the header out_degree,in_degree,edges,nodes`,
			option.DirectedMatrix)
	default:
		m.Undirected = d.resolve(convention, account)
		checkSize(m.Undirected.NumNodes(), m.Undirected.NumEdges())
	}
	return m
}

func checkSize(nodes, edges int) {
	if nodes > gonumgraph.MaxNodes || edges > gonumgraph.MaxEdges {
		text.Fail(text.TooLarge(0, "the matrix has %d nodes and %d edges, and the limits are %d and %d", nodes, edges, gonumgraph.MaxNodes, gonumgraph.MaxEdges))
	}
}

// fold returns one cell for each pair of classes. A file gives one triangle, or
// both with equal entries.
func (d *draft) fold() []cell {
	type pair struct {
		k, l           int
		kGroup, lGroup string
	}
	given := map[pair]cell{}
	var folded []cell
	mirrored := false
	for _, c := range d.cells {
		key := pair{c.K, c.L, c.KGroup, c.LGroup}
		if first, ok := given[key]; ok {
			text.Failf(c.line, "%s is given twice, first on line %d: give it once", d.name(c), first.line)
		}
		mirror, ok := given[pair{c.L, c.K, c.LGroup, c.KGroup}]
		if given[key] = c; !ok {
			folded = append(folded, c)
		} else if mirrored = true; mirror.Edges != c.Edges {
			text.Fail(d.asymmetric(c, mirror.Edges))
		}
	}
	var above, below bool
	for _, c := range folded {
		if _, ok := given[pair{c.L, c.K, c.LGroup, c.KGroup}]; !ok {
			if above, below = above || c.K < c.L, below || c.K > c.L; mirrored || above && below && d.positional {
				text.Fail(d.asymmetric(c, 0))
			}
		}
	}
	return folded
}

func (d *draft) asymmetric(c cell, mirror int) error {
	return text.Errorf(c.line, "%s is %d, and its mirror image %d: a joint degree matrix is symmetric, so give both alike, or one triangle only", d.name(c), c.Edges, mirror)
}

func (d *draft) name(c cell) string {
	if d.positional {
		return fmt.Sprintf("the entry in row %d, column %d", c.K+1, c.L+1)
	}
	return fmt.Sprintf("the entry for degrees %d and %d", c.K, c.L)
}

// entryColumns are the fields of an entry; the last two are optional.
var entryColumns = []string{"k", "l", "edges", "k_group", "l_group"}

// addEntry takes the values of entryColumns, which the file calls columns.
func (d *draft) addEntry(columns, values []string, line int) {
	for i := range 3 {
		if values[i] == "" {
			text.Failf(line, "the entry has no %q: each needs %s", columns[i], words.Join(columns[:3], "and"))
		}
	}
	count := func(i int) int { return text.Must(countAt(values[i], line)) }
	if e := (jdm.Entry{K: count(0), L: count(1), Edges: count(2), KGroup: values[3], LGroup: values[4]}); e.Edges != 0 {
		d.cells = append(d.cells, cell{e, line})
	}
}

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
