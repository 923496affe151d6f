package graphio

import (
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/packed"
	"github.com/jdmnull/jdmnull/graphio/internal/parse"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A Format is a kind of file.
type Format string

// The formats. [ReadFormats] and [WriteFormats] say which serve for graphs.
const (
	EdgeList        Format = "edgelist"      // one edge a row, with any delimiter
	CSV             Format = "csv"           // read as an edge list or a matrix, whichever it is
	AdjacencyMatrix Format = "matrix"        // a delimited table; two-mode if it is not square
	TwoModeMatrix   Format = "two-mode"      // the same, with rows and columns always different nodes
	TwoModeList     Format = "two-mode-list" // an edge list whose two columns are different nodes
	EdgeRows        Format = "edge-rows"     // a row of sources above a row of targets
	Nominations     Format = "nominations"   // a row for each respondent, with those whom it names
	MatrixMarket    Format = "mtx"
	Pajek           Format = "pajek"
	GML             Format = "gml"
	GraphML         Format = "graphml"
	GEXF            Format = "gexf"
	DOT             Format = "dot"
	JSONLines       Format = "jsonl" // one sample a line; written only
	JSON            Format = "json"  // for WriteJDM only

	Workbook               Format = "xlsx"      // a sheet of it is read as any table is
	NumPy                  Format = "npy"       // read as a table; one of numbers has no labels
	APOC                   Format = "apoc"      // the CSV export of Neo4j's APOC
	NodeLink               Format = "node-link" // JSON of networkx and d3
	METIS                  Format = "metis"
	DIMACS                 Format = "dimacs"
	SIF                    Format = "sif"               // Cytoscape's simple interaction format
	TGF                    Format = "tgf"               // Trivial Graph Format
	DL                     Format = "dl"                // UCINET's data language
	AdjacencyList          Format = "adjlist"           // of networkx
	MultilineAdjacencyList Format = "multiline-adjlist" // of networkx
)

// checkChoice accepts the empty value, which leaves the choice to the reader.
func checkChoice[T ~string](o notice.Option, value T, choices ...T) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	return notice.BadOption.Errorf("%v %q is not one of %s", o, value, strings.Join(words.Strings(choices), ", "))
}

func formatError(format Format, choices []Format) error {
	return notice.BadOption.Errorf("the format %q is not one of %s", format, strings.Join(words.Strings(choices), ", "))
}

// A reader says how a format is read. One with no function is a delimited table.
type reader struct {
	format Format
	uses   optionSet
	text   func(*text.Input, *parse.Sink)
	cells  func(*packed.File, *parse.Sink) // for a file that holds a table of any shape
}

// An optionSet holds some of the options that not every format has a use for.
type optionSet int

const (
	useColumns optionSet = 1 << iota
	useDelimiter
	useHeader
	useComments
	useDecimal
	useEncoding
	useSheet

	listOptions  = useEncoding | useDelimiter | useComments
	tableOptions = listOptions | useHeader | useDecimal
	cellOptions  = useColumns | useHeader | useComments | useDecimal
)

var readers = []reader{
	{format: EdgeList, uses: tableOptions | useColumns},
	{format: CSV, uses: tableOptions | useColumns},
	{format: AdjacencyMatrix, uses: tableOptions},
	{format: TwoModeMatrix, uses: tableOptions},
	{format: TwoModeList, uses: tableOptions | useColumns},
	{format: EdgeRows, uses: tableOptions},
	{format: Nominations, uses: tableOptions},
	{format: MatrixMarket, text: parse.MatrixMarket, uses: useEncoding},
	{format: Pajek, text: parse.Pajek, uses: useEncoding | useDecimal},
	{format: GML, text: parse.GML, uses: useEncoding},
	{format: GraphML, text: parse.GraphML, uses: useEncoding},
	{format: GEXF, text: parse.GEXF, uses: useEncoding},
	{format: DOT, text: parse.DOT, uses: useEncoding},
	{format: Workbook, cells: parse.Workbook, uses: cellOptions | useSheet},
	{format: NumPy, cells: parse.NumPy, uses: cellOptions},
	{format: APOC, text: parse.APOC, uses: listOptions | useDecimal},
	{format: NodeLink, text: parse.NodeLink, uses: useEncoding},
	{format: METIS, text: parse.METIS, uses: useEncoding},
	{format: DIMACS, text: parse.DIMACS, uses: useEncoding},
	{format: SIF, text: parse.SIF, uses: listOptions},
	{format: TGF, text: parse.TGF, uses: useEncoding},
	{format: DL, text: parse.DL, uses: useEncoding | useSheet},
	{format: AdjacencyList, text: parse.AdjacencyList, uses: listOptions},
	{format: MultilineAdjacencyList, text: parse.MultilineAdjacencyList, uses: listOptions},
}

// ReadFormats returns the formats that [Read] takes.
func ReadFormats() []Format {
	formats := make([]Format, len(readers))
	for i, r := range readers {
		formats[i] = r.format
	}
	return formats
}

// readerOf takes any format that it does not know, such as the empty one, for [CSV].
func readerOf(format Format) reader {
	if i := slices.IndexFunc(readers, func(r reader) bool { return r.format == format }); i >= 0 {
		return readers[i]
	}
	return readerOf(CSV)
}

func (r reader) isTable() bool { return r.text == nil && r.cells == nil }

// Unused returns the options that are set and that a format has no use for, by
// names such as "ReadOptions.Header". [Read] passes over them with a note, but
// refuses a Sheet of a file that has none, and a TieColumn of a table that is no edge list.
func (o ReadOptions) Unused(format Format) []string {
	var names []string
	for _, unused := range o.UnusedOptions(format) {
		names = append(names, unused.Field)
	}
	return names
}

// UnusedOptions is [ReadOptions.Unused] with each option as a value.
func (o ReadOptions) UnusedOptions(format Format) []notice.Option {
	var unused []notice.Option
	for _, given := range []struct {
		option notice.Option
		value  string
		use    optionSet
	}{
		{option.SourceColumn, o.SourceColumn, useColumns},
		{option.TargetColumn, o.TargetColumn, useColumns},
		{option.TieColumn, o.TieColumn, useColumns},
		{option.Delimiter, o.Delimiter, useDelimiter},
		{option.Header, string(o.Header), useHeader},
		{option.Comments, string(o.Comments), useComments},
		{option.Decimal, o.Decimal, useDecimal},
		{option.Encoding, o.Encoding, useEncoding},
		{option.Sheet, o.Sheet, useSheet},
	} {
		if given.value != "" && readerOf(format).uses&given.use == 0 {
			unused = append(unused, given.option)
		}
	}
	return unused
}
