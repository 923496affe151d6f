package counts

import (
	"errors"
	"fmt"
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/notice"
)

// A convention says what a file's positions and diagonal mean.
type convention struct {
	name        string
	firstDegree int
	doubled     bool // the diagonal counts an edge twice
}

var (
	paper     = convention{"paper", 1, false}
	networkx  = convention{"networkx", 1, true}
	graphTool = convention{"graph-tool", 0, true}

	conventions = map[string]convention{"paper": paper, "igraph": paper, "networkx": networkx, "graph-tool": graphTool}
)

func (c convention) explain(positional bool) string { return c.name + " " + c.meaning(positional) }

func (c convention) meaning(positional bool) string {
	diagonal := "diagonal counted once"
	if c.doubled {
		diagonal = "diagonal doubled"
	}
	if positional {
		return fmt.Sprintf("(first row is degree %d, %s)", c.firstDegree, diagonal)
	}
	return "(" + diagonal + ")"
}

func (c convention) apply(cells []cell, positional bool) (*jdm.Matrix, error) {
	entries := make([]jdm.Entry, len(cells))
	for i, cell := range cells {
		e := cell.Entry
		if positional {
			e.K, e.L = e.K+c.firstDegree, e.L+c.firstDegree
		}
		if min(e.K, e.L) == 0 {
			return nil, text.Errorf(cell.line, "the entry for degrees %d and %d is %d, but a node of degree 0 has no edges", e.K, e.L, e.Edges)
		}
		if c.doubled && e.K == e.L && e.KGroup == e.LGroup {
			if e.Edges%2 != 0 {
				return nil, text.Errorf(cell.line, "the entry for degree %d with itself is %d, which is odd, but the diagonal counts each edge twice", e.K, e.Edges)
			}
			e.Edges /= 2
		}
		entries[i] = e
	}
	return jdm.New(entries)
}

// A reading is the graphical matrix that one convention makes of a file.
type reading struct {
	convention
	matrix *jdm.Matrix
}

// resolve applies the named convention. Without a name it applies the usual one
// of the file's form. A table's form does not tell, so it is refused if another
// convention gives a different graphical matrix.
func (d *draft) resolve(name string, account *text.Account) *jdm.Matrix {
	cells := d.fold()
	chosen, named := conventions[name]
	if !named {
		chosen = d.usual
	}
	m, err := chosen.apply(cells, d.positional)
	var fitting []reading
	for _, c := range []convention{chosen, paper, networkx, graphTool} {
		other, err := c.apply(cells, d.positional)
		if err == nil && !slices.ContainsFunc(fitting, func(r reading) bool { return r.matrix.Equal(other) }) {
			fitting = append(fitting, reading{c, other})
		}
	}
	switch {
	case err != nil && len(fitting) > 0:
		text.Fail(amend(err, "; that is under the convention %s, but the matrix fits another: give %v", chosen.explain(d.positional), d.offer(fitting)))
	case err != nil && !d.ours:
		text.Fail(amend(err, "; that is under the convention %s, and no other fits", chosen.explain(d.positional)))
	case err != nil:
		text.Fail(err)
	case !named && len(fitting) > 1 && d.usual == networkx:
		account.Note("assumed-convention", "the diagonal was halved, as a nested dictionary is networkx's form; if it counts each edge once, give %s", d.offer(fitting[1:]))
	case !named && len(fitting) > 1 && !d.ours:
		text.Fail(notice.Ambiguous.Errorf("the matrix is graphical under more than one convention: give %s", d.offer(fitting)))
	}
	if named || !d.ours {
		account.Describe("convention %s", chosen.explain(d.positional))
	}
	return m
}

// amend adds to an error's message, and keeps its line.
func amend(err error, format string, args ...any) error {
	line := 0
	if placed, ok := errors.AsType[*text.Error](err); ok {
		line, err = placed.Line, placed.Err
	}
	return text.Errorf(line, "%w%v", err, notice.New("", format, args...))
}

func (d *draft) offer(readings []reading) *notice.Notice {
	offers := make([]*notice.Notice, len(readings))
	for i, r := range readings {
		offers[i] = notice.New("", "%v %s for %s and %s", option.Convention.Is(r.name), r.meaning(d.positional),
			words.Count(r.matrix.NumNodes(), "node"), words.Count(r.matrix.NumEdges(), "edge"))
	}
	return text.Join(offers, ", or ")
}
