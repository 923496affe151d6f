package graphio

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/parse"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

const (
	comments    = `^(?:\s|[#%].*\n|//.*\n|(?s:/\*.*?\*/))*`
	xmlPrologue = `^(?:\s|(?s:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>))*`
	dotID       = `(?:[\w.\x{80}-\x{10FFFF}-]+|"(?:[^"\\]|\\.)*")`
)

type signature struct {
	format Format
	start  *regexp.Regexp
}

// signatures tell a format from the start of a file, whatever its name.
var signatures = []signature{
	{GraphML, regexp.MustCompile(xmlPrologue + `<(?:\w+:)?graphml\b`)},
	{GEXF, regexp.MustCompile(xmlPrologue + `<(?:\w+:)?gexf\b`)},
	{MatrixMarket, regexp.MustCompile(comments + `%%?\s*(?i:MatrixMarket)\b`)},
	{Pajek, regexp.MustCompile(comments + `\*(?i:vertices|network|description)\b`)},
	{DOT, regexp.MustCompile(comments + `(?i:(?:strict\s+)?(?:di)?graph)\b\s*` + dotID + `?` + comments[1:] + `\{\s*[^'\s]`)},
	{GML, regexp.MustCompile(comments + `(?:\w+\s+(?:"[^"]*"|[\w.+-]+)\s+(?:#.*\s+)*){0,20}(?i:graph)\s*\[`)},
	{NodeLink, regexp.MustCompile(`^\s*\{\s*(?:"(?s:.*?))??"(?:nodes|links|edges)"\s*:\s*\[\s*[{\]]`)},
	{DL, regexp.MustCompile(`^\s*(?i:dl[\s,;]+(?:(?:n[rcm]?|format|diagonal)\s*=|n[rc]? +[0-9]+\s+(?:n[cm]|format|labels|data)\b|(?:(?:row|col|column)\s+)?labels(?:\s*:|\s+embedded)))`)},
	{DIMACS, regexp.MustCompile(`^(?:\s|[cC](?:[ \t].*)?\n|[#%].*\n)*p[ \t,;]+[a-zA-Z]+[ \t,;]+[0-9]+[ \t,;]+[0-9]+[ \t,;]*\n(?:\s|[cC](?:[ \t,;].*)?\n)*(?:[eandvx][ \t,;]+[\w.-]+[ \t,;]+[\w.-]|n[ \t]+[0-9]|[0-9]+ [0-9]+\n)`)},
}

// extensions serve where the content has no signature, as in a damaged file.
// Edge lists are often named .net or .mtx, so those are not here.
var extensions = map[string]Format{
	".gml": GML, ".graphml": GraphML, ".gexf": GEXF, ".dot": DOT, ".gv": DOT, ".paj": Pajek,
	".metis": METIS, ".dimacs": DIMACS, ".sif": SIF, ".tgf": TGF,
	".adjlist": AdjacencyList, ".multiline_adjlist": MultilineAdjacencyList,
}

// matrixSize knows a Matrix Market file that has lost its banner.
var matrixSize = regexp.MustCompile(comments + `([0-9]+)[ \t]+([0-9]+)[ \t]+[0-9]+[ \t]*\n`)

var foreign = []struct {
	start   *regexp.Regexp
	message *notice.Notice
}{
	{regexp.MustCompile(`^\s*<(?i:!doctype html|html)`), notice.New("", "this is a web page: download the data file itself, not the page that shows it")},
	{regexp.MustCompile(xmlPrologue + `<(?:\w+:)?Workbook\b`), notice.New("", "this is a workbook in Excel's XML format of 2003: save it as .xlsx, or save the sheet as CSV")},
	{regexp.MustCompile(`^\s*<\?xml`), notice.New("", "this is XML, but neither GraphML nor GEXF: export the graph as one of those")},
	{regexp.MustCompile(`^\s*(?:\{\s*(?:["'}]|[0-9]+\s*:)|\[\s*[\[{])`), notice.New("", "this is JSON, but not with lists of nodes and links: save it as node-link JSON, an edge list or GraphML; if it is a joint degree matrix, read it with %v", option.ReadJDM)},
	{regexp.MustCompile(`^k,l,edges\b`), notice.New("", "this is a joint degree matrix, not a graph: read it with %v", option.ReadJDM)},
	{regexp.MustCompile(`^(?i:nodedef>|\*node data)`), notice.New("", "this is GDF or VNA, which are not read: export the graph as an edge list, Pajek or GraphML")},
}

var (
	// These starts suffice with the format's usual name, as in a file that is cut short.
	namedStarts = map[string]signature{
		".dl": {DL, dlStart}, ".dat": {DL, dlStart},
		".json": {NodeLink, regexp.MustCompile(`"(?:links|edges)"\s*:\s*\[`)},
		".col":  {DIMACS, problemLine}, ".clq": {DIMACS, problemLine}, ".gr": {DIMACS, problemLine},
	}
	dlStart     = regexp.MustCompile(`^\s*(?i:dl(?:\s*\n|[\s,]+n[rcm]?\b))`)
	problemLine = regexp.MustCompile(`(?m)^p\s+[a-z]+\s+[0-9]+\s`)
)

// detect returns the format, which is CSV for any delimited table.
func detect(in *text.Input, name string, options ReadOptions) Format {
	head, _ := in.Head()
	for _, s := range signatures {
		if s.start.Match(head) {
			return s.format
		}
	}
	for _, f := range foreign {
		if f.start.Match(head) {
			text.Failf(0, "%v", f.message)
		}
	}
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	if format := detectPlain(head, extension, options); format != "" {
		return format
	}
	if format, ok := extensions[extension]; ok && len(bytes.TrimSpace(head)) > 0 {
		return format
	}
	if size := matrixSize.FindSubmatch(head); extension == ".mtx" && size != nil && bytes.Equal(size[1], size[2]) {
		return MatrixMarket
	}
	if isLGL(head, extension == ".lgl") {
		text.Failf(0, "this is an LGL file, which is not read: save it as an edge list, such as igraph's ncol")
	}
	return CSV
}

// isLGL knows lines such as "# Ann", each above her neighbours and perhaps their
// weights. Read as a table, those would be comments above edges.
func isLGL(head []byte, named bool) bool {
	if !bytes.HasPrefix(head, []byte("# ")) {
		return false
	}
	var owners []string
	neighbours := map[string]bool{}
	for line := range bytes.Lines(head) {
		switch cells := strings.Fields(string(line)); {
		case len(cells) == 0:
		case len(cells) > 2:
			return false
		case cells[0] == "#" && len(cells) == 2:
			owners = append(owners, cells[1])
		case len(cells) == 2 && !table.IsNumber(cells[1]):
			return false
		default:
			neighbours[cells[0]] = true
		}
	}
	known := len(slices.DeleteFunc(slices.Clone(owners), func(name string) bool { return !neighbours[name] }))
	return named || known > 2 && 3*known >= len(owners)
}

// detectPlain knows the formats that would pass for a table. Whoever names
// columns takes the file for one.
func detectPlain(head []byte, extension string, options ReadOptions) Format {
	const enough = 1 << 20 // a head with a few very long lines is longer
	if len(head) > enough {
		head = head[:bytes.LastIndexByte(head[:enough], '\n')+1]
	}
	named, isNamed := namedStarts[extension]
	switch {
	case options.SourceColumn != "" || options.TargetColumn != "":
		return ""
	case isNamed && named.start.Match(head):
		return named.format
	case parse.IsAPOC(head):
		return APOC
	case parse.IsMultiline(head):
		return MultilineAdjacencyList
	case extensions[extension] != "":
		return ""
	case parse.NetworkXStamp.Match(head):
		return AdjacencyList
	case parse.IsTGF(head):
		return TGF
	case parse.IsMETIS(head, extension == ".graph"):
		return METIS
	}
	return ""
}
