package parse

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

// endNames are the names of an edge's ends that count wherever their columns stand.
var endNames = [][2][]string{
	{{"source", "src"}, {"target", "tgt", "trg", "dst", "dest", "destination"}},
	{{"from"}, {"to"}},
	{{"von", "quelle"}, {"nach", "ziel"}},
	{{"source", "origen"}, {"cible", "destino"}},
	{{"sender"}, {"receiver", "recipient"}},
	{{"origin"}, {"destination", "dest"}},
}

var (
	neo4jStart = regexp.MustCompile(`(?i):START_ID(?:\((.*)\))?`)
	neo4jEnd   = regexp.MustCompile(`(?i):END_ID(?:\((.*)\))?`)
	endSuffix  = []string{"", "id", "node", "nodeid", "name", "vertex", "label"}

	// headerWord matches the keys of columns that likely hold an edge's ends.
	headerWord = regexp.MustCompile(`^(` + strings.Join([]string{
		"node|vertex|id|name|person|user|member|actor|author|character|gene|protein|item|movie|event|group|page|paper|company",
		"friend|follower|followee|followed|following|parent|child|ego|alter|head|tail|start|end|left|right|first|second|neighbou?r",
		"citing|cited|subject|object|source|target|from|to|u|v|i|j|x|y|n",
	}, "|") + `)(id|name|node)?[012ab]?$`)
	serialName = regexp.MustCompile(`^(.*?)[0-9]+$`)
)

// namedEnds returns the columns whose names say that they hold an edge's ends.
func namedEnds(header []string) (source, target int, ok bool) {
	if table.Cell(header, 0) == "source" && table.Cell(header, 1) == "target" {
		return 0, 1, true
	}
	header = header[:min(len(header), 1000)] // a matrix may have very many
	source, target = slices.IndexFunc(header, neo4jStart.MatchString), slices.IndexFunc(header, neo4jEnd.MatchString)
	if source >= 0 && target >= 0 && source != target {
		return source, target, true
	}
	keys := make([]string, len(header))
	for i, name := range header {
		keys[i] = table.Key(name)
	}
	find := func(words []string, suffix string) int {
		return slices.IndexFunc(keys, func(key string) bool {
			word, ok := strings.CutSuffix(key, suffix)
			return ok && slices.Contains(words, word)
		})
	}
	for _, names := range endNames {
		for _, suffix := range endSuffix {
			if source, target = find(names[0], suffix), find(names[1], suffix); source >= 0 && target >= 0 {
				return source, target, true
			}
		}
	}
	for _, suffix := range endSuffix[1:] { // bare, these are more often times
		if source, target = find([]string{"start"}, suffix), find([]string{"end"}, suffix); source >= 0 && target >= 0 {
			return source, target, true
		}
	}
	return 0, 0, false
}

// A verdict says what the first row of an edge list is. A likely one must be
// borne out by the whole file: an edge shares a node with another, a header does not.
type verdict int

const (
	isEdge verdict = iota
	likelyEdge
	likelyHeader
	isHeader
)

// judgeFirstRow takes the columns a and b for the ends of the edges.
func judgeFirstRow(sample []table.Row, a, b int) verdict {
	first, rest := sample[0].Cells, sample[1:]
	u, v := table.Cell(first, a), table.Cell(first, b)
	if _, _, ok := namedEnds(first); ok {
		return isHeader
	}
	others := func(column int) []string { return columnOf(rest, column) }
	names := append(others(a), others(b)...)
	switch {
	case u == "" && len(first) > 2:
		return isHeader // above a column of row numbers
	case isSerial(first) && numbersColumns(first, rest):
		return likelyHeader
	case table.IsNumber(u) && table.IsNumber(v):
		return isEdge
	case len(rest) == 0 && len(first) == 2 && (len(u) == 1 || !isHeaderWord(u) || !isHeaderWord(v)):
		return isEdge
	case slices.Contains(names, u) || slices.Contains(names, v):
		if wordsAboveNumbers(first, rest, a, b) {
			return likelyHeader
		}
		return isEdge
	case wordsAboveNumbers(first, rest, a, b):
		return likelyHeader
	case !dateTime.MatchString(u) && len(rest) > 0 && every(others(a), dateTime.MatchString):
		return likelyHeader
	case !table.IsNumber(u) && !table.IsNumber(v) && !dateTime.MatchString(u) && (allNumbers(names) || len(rest) >= 3 && (allNumbers(others(a)) || allNumbers(others(b)))):
		return likelyHeader
	case lookAlike(u, names) && lookAlike(v, names), u == v:
		return isEdge
	case isHeaderWord(u) && isHeaderWord(v), len(rest) > 0 && namesEnds(first), len(first) > 2 && recordWords.is(u) && idWords.in(u):
		return likelyHeader
	}
	for column, cell := range first {
		if column != a && column != b && (table.IsNumber(cell) || strings.HasPrefix(cell, "{") || cell != "" && slices.Contains(others(column), cell)) {
			return isEdge
		}
	}
	if headsClasses(first, rest) {
		return likelyHeader
	}
	return likelyEdge
}

// headsClasses reports whether no cell of a wide first row recurs, though some
// column has only a few values in many rows.
func headsClasses(first []string, rest []table.Row) bool {
	few := false
	for column, cell := range first[:min(len(first), surveyColumns)] {
		values := setOf(columnOf(rest, column))
		if values[cell] {
			return false
		}
		few = few || len(values) > 0 && 20*len(values) <= min(len(rest), 100)
	}
	return few && len(first) > 2
}

// numbersColumns reports whether a first row such as 0,1,2 is unlike the cells
// beneath it, as the header is that a data frame gives to columns without names.
func numbersColumns(first []string, rest []table.Row) bool {
	if !table.IsNumber(first[0]) || len(rest) < 2 {
		return false
	}
	for column := range min(len(first), 100) {
		cells := columnOf(rest, column)
		if len(cells) > 1 && (!slices.ContainsFunc(cells, table.IsNumber) || column > 1 && len(cells) > 5 && first[0] == "0" && every(cells, func(cell string) bool { return strings.Contains(cell, ".") })) {
			return true
		}
	}
	return false
}

// wordsAboveNumbers reports whether a further column is numbers or dates but for its first cell.
func wordsAboveNumbers(first []string, rest []table.Row, a, b int) bool {
	for column, cell := range first[:min(len(first), 100)] {
		if column == a || column == b || table.IsNumber(cell) || table.IsMissing(cell) || isInfinity(cell) || dateTime.MatchString(cell) {
			continue
		}
		if cells := columnOf(rest, column); allNumbers(cells) || len(cells) > 0 && every(cells, dateTime.MatchString) {
			return true
		}
	}
	return false
}

func isHeaderWord(cell string) bool { return headerWord.MatchString(table.Key(cell)) }

// lookAlike reports whether the name follows the scheme of another: single
// letters, or one stem and a number.
func lookAlike(name string, others []string) bool {
	stem := serialName.FindStringSubmatch(name)
	return slices.ContainsFunc(others, func(other string) bool {
		if stem == nil {
			return utf8.RuneCountInString(name) == 1 && utf8.RuneCountInString(other) == 1 && !table.IsNumber(other)
		}
		m := serialName.FindStringSubmatch(other)
		return m != nil && m[1] == stem[1]
	})
}

// headerAndBody parts a sample whose first row is a header, and gives that a cell for each column.
func headerAndBody(sample []table.Row) (header []string, body []table.Row) {
	if header, body = sample[0].Cells, sample[1:]; hasRowNames(header, body) {
		header = append([]string{""}, header...)
	}
	return header, body
}

// hasRowNames knows R's tables, whose header leaves out the column of row numbers.
func hasRowNames(header []string, body []table.Row) bool {
	last := int64(-1)
	for _, row := range body {
		number, ok := table.Natural(row.Cells[0])
		if !ok || number <= last || len(row.Cells) != len(header)+1 {
			return false
		}
		last = number
	}
	if len(body) < 2 || last <= int64(len(body)) {
		return len(body) > 1
	}
	// The numbers have gaps if the rows were picked from a larger table.
	s := surveyOf(body)
	return !allNumbers(columnOf(body, 1)) && s.affinity(ends{1, 2}).shared > 0
}
