package parse

import (
	"cmp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// MatrixMarket reads a matrix in coordinate or array form. One that is not
// square is a two-mode graph.
func MatrixMarket(in *text.Input, s *Sink) error {
	s.Describe("Matrix Market")
	p := mtxParser{sink: s, rows: table.NewScanner(in, table.Space)}
	if err := p.header(); err != nil {
		return err
	}
	read := p.coordinates
	if p.says("array") {
		read = p.array
	}
	if err := read(); err != nil {
		return err
	}
	return cmp.Or(p.left.complete(p.sizeLine), p.right.complete(p.sizeLine))
}

type mtxParser struct {
	sink        *Sink
	rows        *table.Scanner
	banner      []string
	sizeLine    int
	entries     int64
	left, right *span
	direction   direction
	atEntry     bool // the scanner is at the first entry already
}

func (p *mtxParser) says(word string) bool { return slices.Contains(p.banner, word) }

// header reads the banner and the size. Network Repository's copies may have the
// size in the last comment.
func (p *mtxParser) header() error {
	var commented []int64
	p.rows.OnComment = func(comment []byte, line int) {
		words := strings.Fields(strings.ToLower(strings.TrimLeft(string(comment), "%")))
		if table.Cell(words, 0) == "matrixmarket" {
			p.banner = words
		}
		commented, p.sizeLine = table.Naturals(words), line
	}
	if !p.rows.Scan() {
		return cmp.Or(p.rows.Err(), text.Errorf(0, "the file has no edges: it ends before the size of the matrix"))
	}
	p.rows.OnComment = nil
	size, want := table.Naturals(table.Strings(p.rows.Row())), 3
	if p.says("array") {
		want = 2
	}
	if p.atEntry = want == 3 && len(commented) == 3 && (len(size) != 3 || commented[0] == commented[1] && size[0] != size[1]); p.atEntry {
		size = commented
	} else {
		p.sizeLine = p.rows.Line()
	}
	if len(size) != want {
		return text.Errorf(p.sizeLine, "the line should give the numbers of rows, columns and, for coordinates, entries")
	}
	return p.declare(size[0], size[1], size[2:])
}

func (p *mtxParser) declare(rows, columns int64, entries []int64) error {
	nodes := rows
	if rows != columns {
		nodes += columns
	}
	if len(entries) > 0 {
		p.entries = entries[0]
	}
	if err := p.sink.checkSize(nodes, p.entries, p.sizeLine, "declares"); err != nil {
		return err
	}
	symmetric := p.says("symmetric") || p.says("skew-symmetric") || p.says("hermitian")
	switch {
	case p.says("complex") && (p.sink.weighted() || p.says("array")):
		return text.Errorf(1, "the entries are complex numbers, which cannot be edge weights: give a real matrix")
	case symmetric && rows != columns:
		return text.Errorf(p.sizeLine, "the matrix is declared symmetric, but has %d rows and %d columns", rows, columns)
	case symmetric:
		p.direction = undirected
	}
	p.left, p.right = p.sink.spans(rows, columns, rows != columns)
	return nil
}

func (p *mtxParser) coordinates() error {
	var seen int64
	zeros := 0
	valued := p.says("real") || p.says("integer")
	for ; p.atEntry || p.rows.Scan(); p.atEntry = false {
		row, line := p.rows.Row(), p.rows.Line()
		if seen++; seen > p.entries {
			return text.Errorf(line, "there are more entries than the %d that line %d declares", p.entries, p.sizeLine)
		}
		if valued && len(row) == 2 && p.rows.Unended() {
			return text.Errorf(line, "the last entry has no value: the file is truncated")
		}
		u, v, err := parseEnds(p.left, p.right, row, line)
		if err == nil {
			err = p.sink.edgeWithValue(u, v, p.direction, table.Cell(row, 2), line)
		}
		if err != nil {
			return err
		}
		if len(row) == 3 && !table.HasNonZeroDigit(row[2]) {
			zeros++
		}
	}
	if zeros > 0 {
		p.sink.Note("zero-edges", "%s with the value 0 kept: remove such lines if they stand for no edge", words.Count(zeros, "edge"))
	}
	return p.checkEnd(seen, p.entries)
}

// array reads entries column by column; of a symmetric matrix, the lower triangle.
func (p *mtxParser) array() error {
	rows, columns := p.left.n, p.right.n
	firstRow := func(int64) int64 { return 1 }
	total := rows * columns
	if p.says("skew-symmetric") {
		firstRow, total = func(column int64) int64 { return column + 1 }, rows*(rows-1)/2
	} else if p.direction == undirected {
		firstRow, total = func(column int64) int64 { return column }, rows*(rows+1)/2
	}
	var seen int64
	for i, j := firstRow(1), int64(1); p.rows.Scan(); {
		line := p.rows.Line()
		for _, cell := range p.rows.Row() {
			if seen++; seen > total {
				return text.Errorf(line, "there are more entries than the %d that line %d declares", total, p.sizeLine)
			}
			isEdge, err := p.sink.isEntry(cell, line)
			if isEdge {
				err = p.sink.edgeWithValue(p.left.node(i), p.right.node(j), p.direction, cell, line)
			}
			if err != nil {
				return err
			}
			if i++; i > rows {
				j++
				i = firstRow(j)
			}
		}
	}
	return p.checkEnd(seen, total)
}

func (p *mtxParser) checkEnd(seen, declared int64) error {
	if err := p.rows.Err(); err != nil || seen == declared {
		return err
	}
	return endsEarly(p.rows.Line(), seen, declared, "entries", p.sizeLine)
}
