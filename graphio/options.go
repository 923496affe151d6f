package graphio

import (
	"cmp"

	"github.com/jdmnull/jdmnull/graphio/internal/parse"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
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
// All but Encoding concern delimited tables only.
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
	return cmp.Or(err, text.CheckEncoding(o.Encoding), checkChoice("ReadOptions.Header", o.Header, Yes, No), checkChoice("ReadOptions.Comments", o.Comments, Yes, No))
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
	// Directed keeps direction. It is an error if the file declares
	// all its edges undirected; in a mixed file, each of those becomes two arcs.
	Directed bool
	// EdgeWeight names the column or edge attribute to keep as
	// edge weights. "weight" also stands for a format's own, unnamed weight.
	EdgeWeight string
	// EdgeType names the column or edge attribute that holds each edge's type.
	// "type" also stands for a format's own, unnamed type.
	EdgeType string
	// Sheet chooses a workbook's sheet, by name or by number from 1.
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
	return cmp.Or(o.TextOptions.Validate(), checkChoice("ReadOptions.Format", o.Format, ReadFormats()...),
		checkChoice("ReadOptions.Decimal", o.Decimal, "point", "comma"))
}

func (o ReadOptions) forParser() parse.Options {
	return parse.Options{
		Table: o.forTable(), SourceColumn: o.SourceColumn, TargetColumn: o.TargetColumn, Directed: o.Directed,
		EdgeWeight: o.EdgeWeight, EdgeType: o.EdgeType, Sheet: o.Sheet,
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
}

// Validate reports an option that no file could satisfy.
func (o JDMOptions) Validate() error {
	return cmp.Or(o.TextOptions.Validate(), checkChoice("JDMOptions.Convention", o.Convention, Conventions()...))
}

// DegreeOptions say how to read a degree sequence.
type DegreeOptions struct {
	TextOptions
	// Directed asks for an in-degree and an out-degree for each node.
	Directed bool
}
