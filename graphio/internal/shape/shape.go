// Package shape guesses what a table holds, from its header's words and its cells.
// It builds no graph, and refuses a table with [text.Fail].
//
// The shape is decided by one ordered list of small rules, in rules.go, as net/http
// sniffs a content type. The questions that an edge list then raises have lists of
// the same kind: is the first row a header (header.go), and which columns are the
// ends (ends.go, rivals.go)? What only all the rows can show is judged once they are
// read: in tally.go and ties.go for a list, in labels.go and margins.go for a matrix.
package shape

import (
	"cmp"
	"slices"
	"sync"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

// A Shape is what a table holds, by the name of its format.
type Shape string

// The shapes.
const (
	Any           Shape = "csv"
	EdgeList      Shape = "edgelist"
	Matrix        Shape = "matrix"
	TwoModeMatrix Shape = "two-mode"
	TwoModeList   Shape = "two-mode-list"
	EdgeRows      Shape = "edge-rows"
	Nominations   Shape = "nominations"
)

// Given is what the user, or the file itself, has said of a table.
type Given struct {
	Shape                           Shape
	SourceColumn, TargetColumn      string
	EdgeWeight, EdgeType, TieColumn string
	ForThreshold                    bool // EdgeWeight was set for a threshold, not by the user
	KONECT                          bool // a comment declares an edge list in KONECT's form
}

// ChoseEnds reports whether the user named an end's column.
func (g Given) ChoseEnds() bool { return g.SourceColumn != "" || g.TargetColumn != "" }

// A rule gives its answer if it is the first of its list that applies.
type rule[Evidence, Answer any] struct {
	name   string
	answer Answer
	// example is the case that the rule exists for, with " / " between rows. A last
	// row "… 30" says that the numbers go on in the same steps, for 30 rows.
	example string
	applies func(Evidence) bool
}

// decide is for a list whose last rule always applies.
func decide[E, A any](rules []rule[E, A], evidence E) rule[E, A] {
	return rules[slices.IndexFunc(rules, func(r rule[E, A]) bool { return r.applies(evidence) })]
}

func always[E any](E) bool { return true }

// A finding is what a rule says of one shape.
type finding struct {
	shape Shape
	says  claim
}

type claim int

const (
	yes    claim = iota // the table has the shape
	maybe               // the user must say
	no                  // the later rules about the shape are passed over
	mended              // the rule has changed the table, for the later ones to judge
)

type shapeRule = rule[*evidence, finding]

// evidence holds the ways to see a table. Each is worked out when a rule first needs it.
type evidence struct {
	*table.Table
	rules  []shapeRule
	rows   func() *rowPair
	roll   func() *rollCount
	matrix func() *matrixCount
}

func newEvidence(t *table.Table) *evidence {
	return &evidence{
		Table: t, rules: rules,
		rows:   sync.OnceValue(func() *rowPair { return newRowPair(t) }),
		roll:   sync.OnceValue(func() *rollCount { return countRoll(t) }),
		matrix: sync.OnceValue(func() *matrixCount { return countMatrix(t) }),
	}
}

// asRows, asRoll and asMatrix make the rules that see a table in one of those ways.
func asRows(name string, says claim, example string, applies func(*rowPair) bool) shapeRule {
	return shapeRule{name, finding{EdgeRows, says}, example, func(e *evidence) bool { return applies(e.rows()) }}
}

func asRoll(name string, says claim, example string, applies func(*rollCount) bool) shapeRule {
	return shapeRule{name, finding{Nominations, says}, example, func(e *evidence) bool { return applies(e.roll()) }}
}

func asMatrix(name string, says claim, example string, applies func(*matrixCount) bool) shapeRule {
	return shapeRule{name, finding{Matrix, says}, example, func(e *evidence) bool { return applies(e.matrix()) }}
}

// walk returns the first yes or maybe among the rules that are wanted, or the zero finding.
func (e *evidence) walk(wanted func(finding) bool) finding {
	ruledOut := map[Shape]bool{}
	for _, r := range e.rules {
		switch f := r.answer; {
		case !wanted(f) || ruledOut[f.shape] || !r.applies(e):
		case f.says == no:
			ruledOut[f.shape] = true
		case f.says != mended:
			return f
		}
	}
	return finding{}
}

// Find passes over what stands above and beside a table, and returns its shape.
// The table must have a row.
func Find(t *table.Table, given Given, account *text.Account) Shape {
	s := given.Shape
	if s != Nominations && s != EdgeRows {
		t.DropTitle(countTitles(t), account)
	}
	if s != Matrix && s != TwoModeMatrix || t.Options.Cells {
		t.DropEmptyColumns()
	}
	switch first := t.Sample[0].Cells; {
	case s == EdgeList, s == Any && (given.ChoseEnds() || given.KONECT):
		return EdgeList
	case s == TwoModeList, s == TwoModeMatrix && namesTwoKinds(first[0], table.Cell(first, 1)) && !table.IsDistinct(table.Column(t.Sample, 0)):
		return TwoModeList
	}
	found := newEvidence(t).walk(func(f finding) bool { return s == Any || f.says == mended })
	if found.says == maybe {
		text.Fail(text.Ambiguous(t.Sample[0].Line, "the table could be %v; it starts with %s", readings(found.shape), table.Preview(t.Sample)))
	}
	return cmp.Or(found.shape, s)
}

// readings offers a shape that is in doubt, and an edge list.
func readings(s Shape) *notice.Notice {
	format := option.Format.Is(string(s))
	if s == Matrix {
		return notice.New("", "an adjacency matrix, or an edge list with further columns: give %v or %v", format, option.Format.Is(string(EdgeList)))
	}
	what := map[Shape]string{EdgeRows: "a row of sources above a row of targets", Nominations: "a row for each node, with its neighbours"}[s]
	return notice.New("", "%s: if so, give %v; if each row is one edge, name its ends with %v and %v", what, format, option.SourceColumn, option.TargetColumn)
}

func every[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

func countFunc[T any](items []T, test func(T) bool) int {
	n := 0
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}
