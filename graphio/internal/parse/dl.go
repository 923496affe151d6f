package parse

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// DL reads UCINET's data language: full and half matrices, edge lists and node
// lists, of one or two modes. Each of several matrices is a type of edge.
func DL(in *text.Input, s *Sink) {
	s.Describe("UCINET DL")
	p := &dlParser{sink: s, in: in, settings: map[string]string{}, lists: map[string][]string{}}
	p.header()
	p.prepare()
	if strings.Contains(p.format, "list") {
		p.listed()
	} else {
		p.matrices()
	}
	p.finish()
}

type dlParser struct {
	sink     *Sink
	in       *text.Input
	settings map[string]string   // n, nr, nc, nm, format, diagonal, and row and column if embedded
	lists    map[string][]string // the lines of labels for "", row, column and matrix
	pending  []string            // the words left on the line

	format        string
	rows, columns *dlAxis
	names         []string // of the matrices
	chosen        int      // the one matrix to read, or -1
	missing       int
}

// A dlAxis is the rows or the columns.
type dlAxis struct {
	*span
	embedded bool
	*dlLabels
}

type dlLabels struct {
	labels  []string
	numbers map[string]int64
}

func newDLLabels(labels []string) *dlLabels {
	l := &dlLabels{labels, map[string]int64{}}
	for i, label := range labels {
		l.numbers[label] = int64(i + 1)
	}
	return l
}

// number returns the place of the row or column that a word names.
func (a *dlAxis) number(word string, line int) int64 {
	if number, ok := table.Natural(word); ok && !a.embedded {
		a.parse([]byte(word), line)
		return number
	}
	if number, ok := a.numbers[word]; ok {
		return number
	}
	switch {
	case !a.embedded:
		text.Failf(line, "%s is not the number of a node: if the data has labels, put LABELS EMBEDDED in the header", words.Quote(word))
	case int64(len(a.labels)) == a.n:
		text.Failf(line, "%s is one label more than the %d that the header declares; letter case counts", words.Quote(word), a.n)
	}
	a.labels = append(a.labels, word)
	a.numbers[word] = int64(len(a.labels))
	a.sink.step(line)
	return a.numbers[word]
}

var dlWord = regexp.MustCompile(`"[^"]*"|[^\s,;]+`)

func dlWords(line string) []string {
	if !strings.Contains(line, `"`) {
		return numberWords(line)
	}
	found := dlWord.FindAllString(line, -1)
	for i, word := range found {
		found[i] = strings.Trim(word, `"`)
	}
	return found
}

func (p *dlParser) finish() {
	if p.missing > 0 {
		p.sink.Note("missing-values", "%s counted as no edge", words.Count(p.missing, "missing value"))
	}
	labels := map[int]string{}
	p.rows.complete(p.in.Line())
	p.columns.complete(p.in.Line())
	for _, a := range []*dlAxis{p.rows, p.columns} {
		for i := int64(1); i <= a.n && len(p.rows.labels)+len(p.columns.labels) > 0; i++ {
			// A node without an edge has no label in a list, and one side may have none.
			labels[a.node(i)] = cmp.Or(table.Cell(a.labels, int(i-1)), "unnamed "+a.prefix+strconv.FormatInt(i, 10))
		}
	}
	p.sink.rename(p.sink.builder.NumNodes(), "label", labels)
}

// fill makes sure that words are pending, unless the file has ended.
func (p *dlParser) fill() bool {
	for len(p.pending) == 0 {
		line, ok := nextLine(p.in)
		if !ok {
			return false
		}
		p.pending = dlWords(string(line))
	}
	return true
}

// next returns the next word of a matrix, whose rows may be on any lines.
func (p *dlParser) next() (word string) {
	if !p.fill() {
		text.Failf(p.in.Line(), "the data ends before the header's matrices are full: the file is truncated, or the header is wrong")
	}
	word, p.pending = p.pending[0], p.pending[1:]
	return word
}

// place returns the number of row or column i, by its label if that comes next.
func (p *dlParser) place(a *dlAxis, i int64) int64 {
	if !a.embedded {
		return i
	}
	return a.number(p.next(), p.in.Line())
}

func (p *dlParser) matrices() {
	for m := range p.names {
		p.matrix(m)
	}
	if p.fill() {
		text.Failf(p.in.Line(), "there is more data than the header declares, from %s on: correct N or NM", words.Quote(table.Cell(p.pending, 0)))
	}
}

func (p *dlParser) matrix(m int) {
	var columns []int64 // if their labels are embedded
	for p.columns.embedded && int64(len(columns)) < p.columns.n {
		columns = append(columns, p.place(p.columns, 0))
	}
	for i := int64(1); i <= p.rows.n; i++ {
		row := p.place(p.rows, i)
		first, last, d := int64(1), p.columns.n, unstated
		switch p.format {
		case "upper":
			first, d = i, undirected
		case "lower":
			last, d = i, undirected
		}
		for j := first; j <= last; j++ {
			if j == i && p.settings["diagonal"] == "absent" {
				continue
			}
			column := j
			if columns != nil {
				column = columns[j-1]
			}
			p.entry(m, row, column, d, p.next())
		}
	}
}

// listed reads edge lists and node lists, with a line of ! or | between matrices.
func (p *dlParser) listed() {
	m := 0
	for p.fill() {
		cells := p.pending
		switch p.pending = nil; {
		case len(cells) == 1 && (cells[0] == "!" || cells[0] == "|"):
			m++
		case m >= len(p.names):
			text.Failf(p.in.Line(), "there are more matrices than the %d that the header declares: correct NM", len(p.names))
		default:
			p.listLine(m, cells)
		}
	}
	if m < len(p.names)-1 {
		text.Failf(p.in.Line(), "the file ends in matrix %d of %d: it is truncated, or lacks a line with ! between them", m+1, len(p.names))
	}
}

func (p *dlParser) listLine(m int, cells []string) {
	line, targets, value := p.in.Line(), cells[1:], "1"
	if strings.HasPrefix(p.format, "edge") {
		switch {
		case len(cells) > 3:
			text.Failf(line, "the line has %d words, and an edge has two nodes and perhaps a value: put quotes around labels with spaces", len(cells))
		case len(cells) == 1 && p.in.Unended():
			text.Failf(line, "the last line has one node, and an edge needs two: is the file truncated?")
		case len(cells) == 3:
			targets, value = cells[1:2], cells[2]
		}
	}
	row := p.rows.number(cells[0], line)
	for _, target := range targets {
		p.entry(m, row, p.columns.number(target, line), unstated, value)
	}
}

func (p *dlParser) entry(m int, row, column int64, d direction, value string) {
	if value == "0" || p.chosen >= 0 && m != p.chosen {
		return
	}
	// UCINET writes a missing value as a full stop, or as 1E+38.
	if x, _ := strconv.ParseFloat(value, 64); value == "." || table.IsMissing(value) || x >= 1e37 {
		p.missing++
		return
	}
	if line := p.in.Line(); p.sink.isEntry([]byte(value), line) {
		p.sink.edgeWith(p.rows.node(row), p.columns.node(column), d, []field{{naturalWeight, value}, {naturalType, p.names[m]}}, line)
	}
}
