// Package counts reads and writes the files that hold only counts: joint degree
// matrices and degree sequences.
package counts

import (
	"fmt"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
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

var directedOption = notice.Option{Field: "JDMOptions.Directed", Flag: "--directed"}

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
			directedOption)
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
