package parse

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// DL reads UCINET's data language: full and half matrices, edge lists and node
// lists, of one or two modes. Each of several matrices is a type of edge.
func DL(in *text.Input, s *Sink) error {
	s.Describe("UCINET DL")
	p := &dlParser{sink: s, in: in, settings: map[string]string{}, lists: map[string][]string{}}
	if err := p.header(); err != nil {
		return err
	}
	if err := p.prepare(); err != nil {
		return err
	}
	read := p.matrices
	if strings.Contains(p.format, "list") {
		read = p.listed
	}
	if err := read(); err != nil {
		return err
	}
	return p.finish()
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

var (
	dlSetting = regexp.MustCompile(`(?i)^(n[rcm]?)(?:\s*=\s*|[\s,]+)([0-9]+)\b|^(format|diagonal)(?:\s*[=:]\s*|\s+)(\w+)`)
	dlSection = regexp.MustCompile(`(?i)^(?:(row|col|column|matrix|level)\s+)?labels(?:[\s=:]*(embedded)\b\s*:?|\s*:)|^data\s*(?::|$)`)
	dlWord    = regexp.MustCompile(`"[^"]*"|[^\s,;]+`)
	dlFormats = map[string]string{
		"fullmatrix": "full", "fm": "full", "full": "full", "upperhalf": "upper", "uh": "upper", "lowerhalf": "lower", "lh": "lower",
		"edgelist": "edgelist", "edgelist1": "edgelist", "el1": "edgelist", "edgelist2": "edgelist2", "el2": "edgelist2",
		"nodelist": "nodelist", "nodelist1": "nodelist", "nl1": "nodelist", "nodelist2": "nodelist2", "nl2": "nodelist2",
	}
)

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

// header reads up to "data:".
func (p *dlParser) header() error {
	section, inLabels, started, size := "", false, false, 0
	err := eachLine(p.in, func(line string, number int) error {
		if size += len(line); size > text.MaxLine {
			return text.Errorf(number, "the header is longer than the limit of %d MiB", text.MaxLine>>20)
		}
		for {
			if line = strings.TrimLeft(line, " \t,;"); line == "" {
				return nil
			}
			setting, start := dlSetting.FindStringSubmatch(line), dlSection.FindStringSubmatch(line)
			switch {
			case !started && strings.EqualFold(line[:min(2, len(line))], "dl"):
				started, line = true, line[2:]
			case setting != nil && (!inLabels || setting[3] != "" || strings.Contains(setting[0], "=")):
				p.settings[strings.ToLower(setting[1]+setting[3])] = strings.ToLower(setting[2] + setting[4])
				inLabels, line = false, line[len(setting[0]):]
			case start != nil && strings.EqualFold(start[0][:4], "data") && (!inLabels || strings.Contains(start[0], ":")):
				p.pending = dlWords(line[len(start[0]):])
				return io.EOF
			case start != nil && !strings.EqualFold(start[0][:4], "data"):
				section = strings.ToLower(start[1])
				section = cmp.Or(map[string]string{"col": "column", "level": "matrix"}[section], section)
				if inLabels, line = start[2] == "", line[len(start[0]):]; !inLabels {
					p.settings[cmp.Or(section, "row")], p.settings[cmp.Or(section, "column")] = "embedded", "embedded"
				}
			case inLabels:
				p.lists[section], line = append(p.lists[section], line), ""
			default:
				return text.Errorf(number, "%s is not understood in a DL header: it takes N, NR, NC, NM, FORMAT, DIAGONAL, LABELS and DATA:", words.Quote(line))
			}
		}
	})
	if errors.Is(err, io.EOF) {
		return nil
	}
	return cmp.Or(err, text.Errorf(p.in.Line(), `the file ends before "DATA:": it is truncated`))
}

func (p *dlParser) count(names ...string) int64 {
	for _, name := range names {
		if n, ok := table.Natural(p.settings[name]); ok {
			return n
		}
	}
	return 0
}

// labels returns the n labels of the first of the sections that is there. Ones
// with spaces may lack quotes, if lines or commas part them.
func (p *dlParser) labels(n int64, sections ...string) ([]string, error) {
	for _, section := range sections {
		lines := p.lists[section]
		if len(lines) == 0 {
			continue
		}
		all := strings.Join(lines, ",")
		byWord := dlWords(all)
		for _, labels := range [][]string{byWord, lines, strings.FieldsFunc(all, func(r rune) bool { return r == ',' })} {
			if int64(len(labels)) == n {
				labels = slices.Clone(labels)
				for i, label := range labels {
					labels[i] = strings.Trim(label, " \t,\"")
				}
				return labels, nil
			}
		}
		return nil, text.Errorf(p.in.Line(), "the header has %s where it declares %d: correct the number, and put quotes around labels with spaces", words.Count(len(byWord), "label"), n)
	}
	return nil, nil
}

func (p *dlParser) prepare() error {
	line, format := p.in.Line(), cmp.Or(p.settings["format"], "full")
	rows, columns := p.count("nr", "n"), p.count("nc", "n")
	switch p.format = dlFormats[format]; {
	case p.format == "":
		return text.Errorf(line, "the DL format %s is not read: export the data as a full matrix or an edge list", words.Quote(format))
	case rows == 0 || columns == 0:
		return text.Errorf(line, "the header gives no number of nodes: it needs N, or NR and NC")
	}
	rowLabels, rowErr := p.labels(rows, "row", "")
	columnLabels, columnErr := p.labels(columns, "column", "")
	if err := cmp.Or(p.sink.checkSize(max(rows, columns), 0, line, "declares"), rowErr, columnErr); err != nil {
		return err
	}
	labelled := rowLabels != nil && columnLabels != nil
	differ := labelled && !slices.Equal(rowLabels, columnLabels)
	if differ && slices.Equal(slices.Sorted(slices.Values(rowLabels)), slices.Sorted(slices.Values(columnLabels))) {
		return text.Errorf(line, "the rows and the columns have the same labels in different orders: put them in one order")
	}
	isTwoMode := rows != columns || differ || strings.HasSuffix(p.format, "2") || p.count("n") == 0 && !labelled && p.format == "full"
	if isTwoMode && (p.format == "upper" || p.format == "lower" || p.settings["diagonal"] == "absent") {
		return text.Errorf(line, "the rows and the columns differ, so the matrix has no diagonal or halves: correct the header")
	}
	left, right := p.sink.spans(rows, columns, isTwoMode)
	p.rows = &dlAxis{left, p.settings["row"] != "", newDLLabels(rowLabels)}
	p.columns = &dlAxis{right, p.settings["column"] != "", newDLLabels(columnLabels)}
	if !isTwoMode && rowLabels == nil {
		p.rows.dlLabels = p.columns.dlLabels
	} else if !isTwoMode {
		p.columns.dlLabels = p.rows.dlLabels
	}
	return p.chooseMatrix()
}

func newDLLabels(labels []string) *dlLabels {
	l := &dlLabels{labels, map[string]int64{}}
	for i, label := range labels {
		l.numbers[label] = int64(i + 1)
	}
	return l
}

func (p *dlParser) chooseMatrix() (err error) {
	const most = 100_000
	n := max(p.count("nm"), 1)
	if n > most {
		return text.Errorf(p.in.Line(), "the header declares %d matrices, and the limit is %d", n, most)
	}
	if p.names, err = p.labels(n, "matrix"); err != nil {
		return err
	}
	for int64(len(p.names)) < n {
		p.names = append(p.names, strconv.Itoa(len(p.names)+1))
	}
	switch p.chosen = -1; {
	case p.sink.options.Sheet != "":
		if p.chosen, err = chooseByName(p.sink.options.Sheet, p.names, "matrix"); err == nil {
			p.sink.Describe("matrix %s", words.Quote(p.names[p.chosen]))
		}
	case n > 1 && !p.sink.typed():
		err = fmt.Errorf("the file has the matrices %s: give ReadOptions.Sheet=%s to read one, or ReadOptions.EdgeType=type to read each as a type of edge",
			words.List(p.names), words.Quote(p.names[0]))
	}
	return err
}

// number returns the place of the row or column that a word names.
func (a *dlAxis) number(word string, line int) (int64, error) {
	if number, ok := table.Natural(word); ok && !a.embedded {
		_, err := a.parse([]byte(word), line)
		return number, err
	}
	if number, ok := a.numbers[word]; ok {
		return number, nil
	}
	switch {
	case !a.embedded:
		return 0, text.Errorf(line, "%s is not the number of a node: if the data has labels, put LABELS EMBEDDED in the header", words.Quote(word))
	case int64(len(a.labels)) == a.n:
		return 0, text.Errorf(line, "%s is one label more than the %d that the header declares; letter case counts", words.Quote(word), a.n)
	}
	a.labels = append(a.labels, word)
	a.numbers[word] = int64(len(a.labels))
	return a.numbers[word], a.sink.step(line)
}

// fill makes sure that words are pending. At the end it returns [io.EOF].
func (p *dlParser) fill() error {
	for len(p.pending) == 0 {
		line, err := p.in.NextLine()
		if err != nil {
			return err
		}
		p.pending = dlWords(strings.TrimFunc(string(line), table.IsBlank))
	}
	return nil
}

// next returns the next word of a matrix, whose rows may be on any lines.
func (p *dlParser) next() (word string, err error) {
	if err := p.fill(); errors.Is(err, io.EOF) {
		return "", text.Errorf(p.in.Line(), "the data ends before the header's matrices are full: the file is truncated, or the header is wrong")
	} else if err != nil {
		return "", err
	}
	word, p.pending = p.pending[0], p.pending[1:]
	return word, nil
}

// place returns the number of row or column i, by its label if that comes next.
func (p *dlParser) place(a *dlAxis, i int64) (int64, error) {
	if !a.embedded {
		return i, nil
	}
	word, err := p.next()
	if err != nil {
		return 0, err
	}
	return a.number(word, p.in.Line())
}

func (p *dlParser) matrices() error {
	p.sink.expectSymmetry()
	for m := range p.names {
		if err := p.matrix(m); err != nil {
			return err
		}
	}
	if err := p.fill(); !errors.Is(err, io.EOF) {
		return cmp.Or(err, text.Errorf(p.in.Line(), "there is more data than the header declares, from %s on: correct N or NM", words.Quote(table.Cell(p.pending, 0))))
	}
	return nil
}

func (p *dlParser) matrix(m int) error {
	var columns []int64 // if their labels are embedded
	for p.columns.embedded && int64(len(columns)) < p.columns.n {
		column, err := p.place(p.columns, 0)
		if err != nil {
			return err
		}
		columns = append(columns, column)
	}
	for i := int64(1); i <= p.rows.n; i++ {
		row, err := p.place(p.rows, i)
		if err != nil {
			return err
		}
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
			value, err := p.next()
			if err == nil {
				err = p.entry(m, row, column, d, value)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// listed reads edge lists and node lists, with a line of ! or | between matrices.
func (p *dlParser) listed() error {
	m := 0
	err := p.fill()
	for ; err == nil; err = p.fill() {
		cells := p.pending
		switch p.pending = nil; {
		case len(cells) == 1 && (cells[0] == "!" || cells[0] == "|"):
			m++
		case m >= len(p.names):
			return text.Errorf(p.in.Line(), "there are more matrices than the %d that the header declares: correct NM", len(p.names))
		default:
			if err := p.listLine(m, cells); err != nil {
				return err
			}
		}
	}
	switch {
	case !errors.Is(err, io.EOF):
		return err
	case m < len(p.names)-1:
		return text.Errorf(p.in.Line(), "the file ends in matrix %d of %d: it is truncated, or lacks a line with ! between them", m+1, len(p.names))
	}
	return nil
}

func (p *dlParser) listLine(m int, cells []string) error {
	line, targets, value := p.in.Line(), cells[1:], "1"
	if strings.HasPrefix(p.format, "edge") {
		switch {
		case len(cells) > 3:
			return text.Errorf(line, "the line has %d words, and an edge has two nodes and perhaps a value: put quotes around labels with spaces", len(cells))
		case len(cells) == 1 && p.in.Unended():
			return text.Errorf(line, "the last line has one node, and an edge needs two: is the file truncated?")
		case len(cells) == 3:
			targets, value = cells[1:2], cells[2]
		}
	}
	row, err := p.rows.number(cells[0], line)
	for ; err == nil && len(targets) > 0; targets = targets[1:] {
		var column int64
		if column, err = p.columns.number(targets[0], line); err == nil {
			err = p.entry(m, row, column, unstated, value)
		}
	}
	return err
}

func (p *dlParser) entry(m int, row, column int64, d direction, value string) error {
	if value == "0" || p.chosen >= 0 && m != p.chosen {
		return nil
	}
	// UCINET writes a missing value as a full stop, or as 1E+38.
	if x, _ := strconv.ParseFloat(value, 64); value == "." || table.IsMissing(value) || x >= 1e37 {
		p.missing++
		return nil
	}
	line := p.in.Line()
	if isEdge, err := p.sink.isEntry([]byte(value), line); !isEdge {
		return err
	}
	return p.sink.edgeWith(p.rows.node(row), p.columns.node(column), d, []field{{naturalWeight, value}, {naturalType, p.names[m]}}, line)
}

func (p *dlParser) finish() error {
	if p.missing > 0 {
		p.sink.Note("%s counted as no edge", words.Count(p.missing, "missing value"))
	}
	labels := map[int]string{}
	for _, a := range []*dlAxis{p.rows, p.columns} {
		if err := a.complete(p.in.Line()); err != nil {
			return err
		}
	}
	for _, a := range []*dlAxis{p.rows, p.columns} {
		for i := int64(1); i <= a.n && len(p.rows.labels)+len(p.columns.labels) > 0; i++ {
			// A node without an edge has no label in a list, and one side may have none.
			labels[a.node(i)] = cmp.Or(table.Cell(a.labels, int(i-1)), "unnamed "+a.prefix+strconv.FormatInt(i, 10))
		}
	}
	p.sink.rename(p.sink.builder.NumNodes(), "label", labels)
	return nil
}
