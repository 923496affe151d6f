package graphio

import (
	"slices"
	"strings"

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
