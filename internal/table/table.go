// Package table is the one shape in which findings of every kind reach CSV, the
// terminal, the page and Neo4j. Package compare fills the tables, and those walk them.
//
// The type parameter is compare.About, which cannot be imported here.
package table

import "slices"

// A Kind is a kind of finding, with the tables that one result has of it.
type Kind[About any] struct {
	// Name is the kind of its rows in CSV, and Label that of its nodes in Neo4j.
	Name, Label string
	// Plural goes in "some nodes stand out".
	Plural string
	// Joint is true if each table is a single finding of the joint test. It is then a
	// row among the statistics and one node in Neo4j, and has no section of its own.
	Joint bool
	// Search is true if a result has one table at most, whose Reading gives its status.
	Search bool
	// Sifted is true if Neo4j gets only the rows that stand out.
	Sifted bool
	Tables []Table[About]
}

// AsNamed returns the kinds in the order in which a sentence or a command names them.
// That has the searches backwards: they are shown with the longest last.
func AsNamed[About any](kinds []Kind[About]) []Kind[About] {
	kinds = slices.Clone(kinds)
	slices.Reverse(kinds[slices.IndexFunc(kinds, func(k Kind[About]) bool { return k.Search }):])
	return kinds
}

// A Table is what was found of one statistic.
type Table[About any] struct {
	About About
	// Row returns one of Len rows, of which the first Discoveries stand out. Header is a
	// row without values, for its columns.
	Row              func(int) []Cell
	Len, Discoveries int
	Header           []Cell
	// Whole, unless it is nil, is one more row in CSV, about the table as a whole.
	Whole []Cell

	// These words, each of which may be empty, are for its section. Cut follows the Reading
	// if rows are left out, and is a format of the number shown. Untested stands for the
	// verdict of a row that has none.
	Title, Reading, Cut, Untested string
	// Unlisted is true if the section has its Reading alone.
	Unlisted bool
}

// Of returns a table with a row for each finding.
func Of[About, F any](about About, findings []F, row func(F) []Cell) Table[About] {
	var none F
	return Table[About]{About: about, Len: len(findings), Row: func(i int) []Cell { return row(findings[i]) }, Header: row(none)}
}

// A Column has a name in CSV, a Property in Neo4j and a Heading for a reader. It is left
// out wherever it has none.
type Column struct {
	CSV, Property, Heading string
	Style                  Style
	// List is true if the property is a list, of all such cells. In a Joint kind those
	// are the only cells of the rows that are stored.
	List bool
}

// A Style says what a column holds.
type Style int

// The styles. Those from Count on are numbers.
const (
	Text        Style = iota
	Node              // a node's name, which is its key in Neo4j
	Group             // a group's value
	Outcome           // a verdict
	Count             // an integer
	Value             // what the observed graph gave
	Centre            // the null's mean
	Spread            // its sd, by which the row is rounded
	Score             // such as z
	Probability       // rounded up
)

// The columns that several kinds have.
var (
	Observed = Column{CSV: "observed", Property: "observed", Heading: "observed", Style: Value}
	Mean     = Column{CSV: "mean", Property: "mean", Heading: "null mean", Style: Centre}
	SD       = Column{CSV: "sd", Property: "sd", Heading: "sd", Style: Spread}
	Z        = Column{CSV: "z", Property: "z", Heading: "z", Style: Score}
	P        = Column{CSV: "p", Property: "p", Heading: "p", Style: Probability}
	FDR      = Column{CSV: "p_adjusted", Property: "fdr", Heading: "FDR", Style: Probability}
	Verdict  = Column{CSV: "verdict", Property: "verdict", Heading: "verdict", Style: Outcome}
)

// Number returns a column of numbers that no section shows.
func Number(csv, property string) Column { return Column{CSV: csv, Property: property, Style: Value} }

// Listed returns the column as a list.
func (c Column) Listed() Column {
	c.List = true
	return c
}

// A Cell has a Text or, if its column holds numbers, a Number that is nil where undefined.
type Cell struct {
	Column
	Text   string
	Number *float64
}

// Is returns a cell of text.
func (c Column) Is(text string) Cell { return Cell{Column: c, Text: text} }

// Of returns a cell of a number.
func (c Column) Of(x *float64) Cell { return Cell{Column: c, Number: x} }

// OfInt returns a cell of a whole number.
func (c Column) OfInt(n int) Cell { return c.Of(new(float64(n))) }

// Find returns a row's first cell of a style, or an empty one.
func Find(row []Cell, style Style) Cell {
	if at := slices.IndexFunc(row, func(c Cell) bool { return c.Style == style }); at >= 0 {
		return row[at]
	}
	return Cell{}
}
