package parse

import (
	"cmp"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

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
