package graphio

import (
	"cmp"
	"fmt"
	"math"

	"github.com/jdmnull/jdmnull/graphio/internal/parse"
	"github.com/jdmnull/jdmnull/graphio/internal/shape"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

// A Choice answers a question about a file. The zero value leaves the answer to
// the reader.
type Choice string

// The answers.
const (
	Yes Choice = "yes"
	No  Choice = "no"
)

// TextOptions override what every reader otherwise finds out from the content.
// [ReadOptions.Unused] tells which of them a format has no use for.
type TextOptions struct {
	// Encoding is a name such as utf-8, utf-16le, windows-1250 or
	// shift_jis. A byte-order mark takes precedence.
	Encoding string
	// Delimiter is one ASCII character, or comma, semicolon, tab,
	// pipe or space. Space stands for any run of spaces and tabs.
	Delimiter string
	// Header says whether the first row names the columns.
	Header Choice
	// Comments says whether lines that start with # or % are comments.
	Comments Choice
}

// Validate reports an option that no file could satisfy.
func (o TextOptions) Validate() error {
	_, err := table.ParseDelimiter(o.Delimiter)
	return cmp.Or(err, text.CheckEncoding(o.Encoding), checkChoice(option.Header, o.Header, Yes, No), checkChoice(option.Comments, o.Comments, Yes, No))
}

// forTable is for options that are valid.
func (o TextOptions) forTable() table.Options {
	delimiter, _ := table.ParseDelimiter(o.Delimiter)
	return table.Options{Delimiter: delimiter, Header: table.Choice(o.Header), Comments: table.Choice(o.Comments)}
}

// ReadOptions say how to read a graph. The zero value finds the format and its
// details from the file, and keeps neither direction nor edge weights.
type ReadOptions struct {
	TextOptions
	// Format is one of [ReadFormats].
	Format Format
	// SourceColumn and TargetColumn choose an
	// edge list's columns, by name or by number from 1.
	SourceColumn, TargetColumn string
	// Directed keeps direction. If the file declares all its edges undirected,
	// that is [ErrUndirected]; in a mixed file, each of those becomes two arcs.
	Directed bool
	// EdgeWeight names the column or edge attribute to keep as
	// edge weights. "weight" also stands for a format's own, unnamed weight.
	EdgeWeight string
	// EdgeType names the column or edge attribute that holds each edge's type.
	// "type" also stands for a format's own, unnamed type.
	EdgeType string
	// TieColumn names the column of an edge list in which 0 says that a pair has
	// no edge, or is "none" if every row is an edge. If it is empty, such a column
	// is looked for in a table that lists all pairs.
	TieColumn string
	// MinWeight, if not nil, keeps the edges of that weight or more. Density, if
	// positive, then keeps the heaviest, up to that share of the pairs, as
	// [gonumgraph.Densest] does. Both go by EdgeWeight or, if that is empty, by
	// "weight", and the graph then keeps no weights. All nodes stay.
	MinWeight *float64
	Density   float64
	// Sheet chooses a workbook's sheet or a DL file's matrix, by name or by number from 1.
	Sheet string
	// Decimal is "point" or "comma": the decimal mark of a table's
	// edge weights.
	Decimal string
	// MemoryLimit, if positive, is the number of bytes that reading may take. A
	// file is refused as soon as what it declares or holds is estimated to need more.
	MemoryLimit int64
}

// Validate reports an option that no file could satisfy.
func (o ReadOptions) Validate() error {
	switch {
	case o.MinWeight != nil && (math.IsNaN(*o.MinWeight) || math.IsInf(*o.MinWeight, 0)):
		return notice.BadOption.Errorf("%v is not a finite number", option.MinWeight.Is(fmt.Sprint(*o.MinWeight)))
	case !(o.Density >= 0 && o.Density <= 1):
		return notice.BadOption.Errorf("%v is not a share from 0 to 1: for 10%%, give 0.1", option.Density.Is(fmt.Sprint(o.Density)))
	}
	return cmp.Or(o.TextOptions.Validate(), checkChoice(option.Format, o.Format, ReadFormats()...),
		checkChoice(option.Decimal, o.Decimal, "point", "comma"))
}

func (o ReadOptions) forParser() parse.Options {
	given := shape.Given{Shape: shape.Any, SourceColumn: o.SourceColumn, TargetColumn: o.TargetColumn, EdgeWeight: o.EdgeWeight, EdgeType: o.EdgeType, TieColumn: o.TieColumn}
	if r := readerOf(o.Format); r.isTable() {
		given.Shape = shape.Shape(r.format)
	}
	return parse.Options{
		Given: given, Table: o.forTable(), Directed: o.Directed, Sheet: o.Sheet, MinWeight: o.MinWeight, Density: o.Density,
		DecimalMark: map[string]byte{"point": '.', "comma": ','}[o.Decimal], MemoryLimit: o.MemoryLimit,
	}
}

// A Convention says how to understand a JDM that is not in this package's own
// JSON or CSV.
type Convention string

// The conventions. A dictionary names its degrees, so only the diagonal matters there.
const (
	Paper     Convention = "paper"      // the first row is degree 1; the diagonal counts an edge once
	Igraph    Convention = "igraph"     // the same as Paper
	NetworkX  Convention = "networkx"   // a nested dictionary; the diagonal counts an edge twice
	GraphTool Convention = "graph-tool" // the first row is degree 0; the diagonal counts an edge twice
)

// Conventions returns the conventions that [ReadJDM] takes.
func Conventions() []Convention { return []Convention{Paper, Igraph, NetworkX, GraphTool} }

// JDMOptions say how to read a joint degree matrix.
type JDMOptions struct {
	TextOptions
	// Convention may be left empty where only one fits.
	Convention Convention
	// Directed refuses a matrix that is not directed. A file says which it is.
	Directed bool
}

// Validate reports an option that no file could satisfy.
func (o JDMOptions) Validate() error {
	return cmp.Or(o.TextOptions.Validate(), checkChoice(option.Convention, o.Convention, Conventions()...))
}

// DegreeOptions say how to read a degree sequence.
type DegreeOptions struct {
	TextOptions
	// Directed asks for an in-degree and an out-degree for each node.
	Directed bool
}
