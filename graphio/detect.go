package graphio

import (
	"bytes"
	"errors"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

const (
	comments    = `^(?:\s|[#%].*\n|//.*\n|(?s:/\*.*?\*/))*`
	xmlPrologue = `^(?:\s|(?s:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>))*`
	dotID       = `(?:[\w.\x{80}-\x{10FFFF}-]+|"(?:[^"\\]|\\.)*")`
)

// signatures tell a format from the start of a file, whatever its name.
var signatures = []struct {
	format Format
	start  *regexp.Regexp
}{
	{GraphML, regexp.MustCompile(xmlPrologue + `<(?:\w+:)?graphml\b`)},
	{GEXF, regexp.MustCompile(xmlPrologue + `<(?:\w+:)?gexf\b`)},
	{MatrixMarket, regexp.MustCompile(comments + `%%?\s*(?i:MatrixMarket)\b`)},
	{Pajek, regexp.MustCompile(comments + `\*(?i:vertices|network|description)\b`)},
	{DOT, regexp.MustCompile(comments + `(?i:(?:strict\s+)?(?:di)?graph)\b\s*` + dotID + `?` + comments[1:] + `\{\s*[^'\s]`)},
	{GML, regexp.MustCompile(comments + `(?:\w+\s+(?:"[^"]*"|[\w.+-]+)\s+(?:#.*\s+)*){0,20}(?i:graph)\s*\[`)},
}

// extensions serve where the content has no signature, as in a damaged file.
// Edge lists are often named .net or .mtx, so those are not here.
var extensions = map[string]Format{".gml": GML, ".graphml": GraphML, ".gexf": GEXF, ".dot": DOT, ".gv": DOT, ".paj": Pajek}

// matrixSize knows a Matrix Market file that has lost its banner.
var matrixSize = regexp.MustCompile(comments + `([0-9]+)[ \t]+([0-9]+)[ \t]+[0-9]+[ \t]*\n`)

var foreign = []struct {
	start   *regexp.Regexp
	message string
}{
	{regexp.MustCompile(`^\s*<(?i:!doctype html|html)`), "this is a web page: download the data file itself, not the page that shows it"},
	{regexp.MustCompile(xmlPrologue + `<(?:\w+:)?Workbook\b`), "this is a spreadsheet workbook: save the sheet as CSV, and give that file"},
	{regexp.MustCompile(`^\s*<\?xml`), "this is XML, but neither GraphML nor GEXF: export the graph as one of those"},
	{regexp.MustCompile(`^\s*(?:\{\s*(?:["'}]|[0-9]+\s*:)|\[\s*[\[{])`), "this is JSON, which is not read as a graph: save it as an edge list or GraphML; if it is a joint degree matrix, read it with ReadJDM"},
	{regexp.MustCompile(`^k,l,edges\b`), "this is a joint degree matrix, not a graph: read it with ReadJDM"},
	{regexp.MustCompile(`^(?i:\s*dl[\s,]+n\w*\s*=|nodedef>|\*node data)|^(?:c(?: .*)?\n)*p \w+ [0-9]+ [0-9]+\s`), "this is UCINET DL, GDF, VNA or DIMACS, which are not read: export the graph as an edge list, Pajek or GraphML"},
}

// misleading are the extensions of formats that would pass for edge lists.
var misleading = map[string]string{".adjlist": "an adjacency list", ".metis": "a METIS adjacency list", ".sif": "a SIF file", ".lgl": "an LGL file"}

// detect returns the format, which is CSV for any delimited table.
func detect(in *text.Input, name string) (Format, error) {
	head, _ := in.Head()
	for _, s := range signatures {
		if s.start.Match(head) {
			return s.format, nil
		}
	}
	for _, f := range foreign {
		if f.start.Match(head) {
			return "", errors.New(f.message)
		}
	}
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	if format, ok := extensions[extension]; ok && len(bytes.TrimSpace(head)) > 0 {
		return format, nil
	}
	if size := matrixSize.FindSubmatch(head); extension == ".mtx" && size != nil && bytes.Equal(size[1], size[2]) {
		return MatrixMarket, nil
	}
	if what, ok := misleading[extension]; ok {
		return "", errors.New("by its name this is " + what + ", which is not read: save it as an edge list; if it has one edge a row, give ReadOptions.Format=edgelist")
	}
	return CSV, nil
}
