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
