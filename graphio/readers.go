package graphio

import (
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/packed"
	"github.com/jdmnull/jdmnull/graphio/internal/parse"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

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
