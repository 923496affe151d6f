package parse

import (
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/shape"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// NodeTable reads a table with a row for each node, and returns its columns as attributes.
func NodeTable(in *text.Input, nodes *gonumgraph.NodeSet, options table.Options, account *text.Account) []gonumgraph.Attribute {
	t := table.Open(in, options)
	r := &nodeTableReader{table: t, nodes: nodes, lines: map[int]int{}}
	t.DropEmptyColumns()
	if names := t.CommentedHeader(); r.isHeader(names) {
		t.AdoptHeader(names)
	} else {
		t.DropTitle(r.countTitles(), account)
	}
	r.findColumns()
	t.TightRows = options.Comments == ""
	for t.Scan() {
		r.row(table.Strings(t.Row()), t.Line())
	}
	return r.finish(account)
}

type nodeTableReader struct {
	table     *table.Table
	nodes     *gonumgraph.NodeSet
	header    []string
	key       int
	values    []map[int]string // by column
	lines     map[int]int      // of each node's row
	unmatched []string
}

var keyColumns = []string{"id", "node", "name", "label", "nodeid", "key", "vertex"}

func (r *nodeTableReader) find(name string) (int, bool) {
	if node, ok := r.nodes.Index(name); ok {
		return node, true
	}
	return r.nodes.Index(words.UnescapeCell(name))
}

// matches counts the distinct nodes that a column of the rows names.
func (r *nodeTableReader) matches(rows []table.Row, column int) int {
	seen := map[int]bool{}
	for _, cell := range table.Column(rows, column) {
		if node, ok := r.find(cell); ok {
			seen[node] = true
		}
	}
	return len(seen)
}

// isHeader reports whether the cells of a comment name the columns of the rows beneath it.
func (r *nodeTableReader) isHeader(names []string) bool {
	isNode := func(cell string) bool { _, ok := r.find(cell); return ok }
	if names == nil || slices.ContainsFunc(names, table.IsNumber) || isNode("#"+names[0]) {
		return false
	}
	first := r.table.Sample[0].Cells
	if !slices.ContainsFunc(first, isNode) && !table.IsNumber(first[0]) || table.Find(first[:1], keyColumns...) == 0 {
		return false
	}
	return table.Find(names, keyColumns...) >= 0 || shape.NamesRecords(names[0]) || shape.IsHeaderWord(names[0]) ||
		len(names) > 2 && r.table.Delimiter() != table.Space && strings.ContainsRune(r.table.Preamble[len(r.table.Preamble)-1], rune(r.table.Delimiter()))
}

// countTitles returns the number of rows above the header.
func (r *nodeTableReader) countTitles() int {
	t := r.table
	data := t.FindRow(func(cells []string) bool { _, ok := r.find(cells[0]); return ok })
	header := t.FindRow(func(cells []string) bool { return len(cells) > 1 && slices.Contains(keyColumns, table.Key(cells[0])) })
	if header >= 0 && (data < 0 || header < data) {
		return header
	}
	return t.CountTitles()
}

func (r *nodeTableReader) findColumns() {
	t := r.table
	if len(t.Sample) == 0 {
		text.Failf(0, "the node table has no rows")
	}
	first, body := t.Sample[0], t.Sample
	_, isNode := r.find(first.Cells[0])
	keyed := slices.Contains(keyColumns, table.Key(first.Cells[0]))
	if t.Options.Header == table.No || t.Options.Header == "" && (isNode && !keyed || table.AllNumbers(first.Cells)) {
		r.header = []string{"node", "group"}
		if len(first.Cells) != 2 {
			text.Failf(first.Line, "the node table has no header: add a first row that names its columns, such as node,group")
		}
	} else {
		r.header, body = shape.HeaderAndBody(t.Sample)
		t.Skip(1)
	}
	if len(r.header) < 2 {
		text.Failf(first.Line, "the node table has one column: it needs the nodes' names and an attribute, separated by a comma, semicolon, tab or space")
	}
	for i, name := range r.header {
		if name != "" && slices.Contains(r.header[:min(i, 1000)], name) {
			text.Failf(first.Line, "two columns are named %s: give each its own name", words.Quote(name))
		}
	}
	r.key, r.values = r.findKey(body), make([]map[int]string, len(r.header))
}

// findKey takes, of the columns that may hold names, the one that matches the most
// nodes. Numbers in a column of data can match by chance, so it comes last.
func (r *nodeTableReader) findKey(body []table.Row) int {
	var candidates []int
	for _, key := range keyColumns {
		candidates = append(candidates, table.Find(r.header, key))
	}
	candidates = append(candidates, slices.IndexFunc(r.header, func(name string) bool { return strings.Contains(name, ":ID") }),
		slices.IndexFunc(r.header, func(name string) bool { return name != "" }))
	if !slices.ContainsFunc(candidates, func(column int) bool { return r.matches(body, column) > 0 }) {
		for column := range min(len(r.header), 100) {
			if r.header[column] == "" || !table.AllNumbers(table.Column(body, column)) {
				candidates = append(candidates, column)
			}
		}
	} else if r.header[0] == "" && slices.Max(candidates[:len(candidates)-1]) < 0 {
		candidates = slices.Insert(candidates, 0, 0) // a data frame's index
	}
	best, most := 0, -1
	for _, column := range candidates {
		if n := r.matches(body, column); column >= 0 && n > most {
			best, most = column, n
		}
	}
	return best
}

func (r *nodeTableReader) row(cells []string, line int) {
	name := table.Cell(cells, r.key)
	node, ok := r.find(name)
	if !ok && table.IsTight(cells[0]) {
		return
	}
	if r.table.CheckWidth(r.header); !ok {
		r.unmatched = append(r.unmatched, name)
		return
	}
	for column, value := range cells[:table.Width(cells)] {
		if column == r.key || value == "" {
			continue
		}
		if r.values[column] == nil {
			r.values[column] = map[int]string{}
		}
		value = words.UnescapeCell(value)
		if earlier, ok := r.values[column][node]; ok && earlier != value {
			text.Failf(line, "node %s has %s as its %s, and %s on line %d: give each node one row",
				words.Quote(name), words.Quote(value), words.Quote(r.header[column]), words.Quote(earlier), r.lines[node])
		}
		r.values[column][node] = value
	}
	r.lines[node] = line
}

func (r *nodeTableReader) finish(account *text.Account) []gonumgraph.Attribute {
	if len(r.lines) == 0 {
		var some []string
		for i := range min(r.nodes.Len(), 3) {
			some = append(some, r.nodes.Name(i))
		}
		text.Failf(0, "no row of the node table matches a node: the graph has names such as %s, and the column %s has %s",
			words.List(some), words.Quote(r.header[r.key]), words.Count(len(r.unmatched), "other name")+examples(r.unmatched))
	}
	var attributes []gonumgraph.Attribute
	var names []string
	for column, values := range r.values {
		if name := withoutType(r.header[column]); name != "" && values != nil {
			attributes, names = append(attributes, gonumgraph.NewAttribute(name, commonKind(values), values)), append(names, name)
			if _, ok := r.nodes.Attribute(name); ok {
				account.Note("replaced-attribute", "the column %s replaces the graph's own attribute of that name", words.Quote(name))
			}
		}
	}
	account.Describe("node table, %s, names in column %s, attributes %s for %s",
		r.table.Separated(), words.Quote(r.header[r.key]), words.List(names), words.Count(len(r.lines), "node"))
	if len(r.unmatched) > 0 {
		account.Note("unmatched-rows", "passed over %s that matched no node%s", words.Count(len(r.unmatched), "row"), examples(r.unmatched))
	}
	if lacking := r.nodes.Len() - len(r.lines); lacking > 0 {
		account.Note("nodes-without-row", "there is no row for %s", words.Count(lacking, "node"))
	}
	return attributes
}

// withoutType drops the type from a neo4j-admin column such as age:int.
func withoutType(column string) string {
	name, kind, _ := strings.Cut(column, ":")
	if slices.Contains([]string{"int", "long", "float", "double", "boolean", "string"}, kind) {
		return name
	}
	return column
}
