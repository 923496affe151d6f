package parse

import (
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// MatrixMarket reads a matrix in coordinate or array form. One that is not
// square is a two-mode graph.
func MatrixMarket(in *text.Input, s *Sink) {
	s.Describe("Matrix Market")
	p := mtxParser{sink: s, rows: table.NewScanner(in, table.Space)}
	p.header()
	if p.says("array") {
		p.array()
	} else {
		p.coordinates()
	}
	p.left.complete(p.sizeLine)
	p.right.complete(p.sizeLine)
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
func (p *mtxParser) header() {
	var commented []int64
	p.rows.OnComment = func(comment []byte, line int) {
		words := strings.Fields(strings.ToLower(strings.TrimLeft(string(comment), "%")))
		if table.Cell(words, 0) == "matrixmarket" {
			p.banner = words
		}
		commented, p.sizeLine = table.Naturals(words), line
	}
	if !p.rows.Scan() {
		text.Failf(0, "the file has no edges: it ends before the size of the matrix")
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
		text.Failf(p.sizeLine, "the line should give the numbers of rows, columns and, for coordinates, entries")
	}
	if want == 3 {
		p.entries = size[2]
	}
	p.declare(size[0], size[1])
}

func (p *mtxParser) declare(rows, columns int64) {
	nodes := rows
	if rows != columns {
		nodes += columns
	}
	p.sink.checkSize(nodes, p.entries, p.sizeLine, "declares")
	symmetric := p.says("symmetric") || p.says("skew-symmetric") || p.says("hermitian")
	switch {
	case p.says("complex") && (p.sink.weighted() || p.says("array")):
		text.Failf(1, "the entries are complex numbers, which cannot be edge weights: give a real matrix")
	case symmetric && rows != columns:
		text.Failf(p.sizeLine, "the matrix is declared symmetric, but has %d rows and %d columns", rows, columns)
	case symmetric:
		p.direction = undirected
	}
	p.left, p.right = p.sink.spans(rows, columns, rows != columns)
}

func (p *mtxParser) coordinates() {
	var seen int64
	zeros := 0
	valued := p.says("real") || p.says("integer")
	for ; p.atEntry || p.rows.Scan(); p.atEntry = false {
		row, line := p.rows.Row(), p.rows.Line()
		if seen++; seen > p.entries {
			text.Failf(line, "there are more entries than the %d that line %d declares", p.entries, p.sizeLine)
		}
		if valued && len(row) == 2 && p.rows.Unended() {
			text.Failf(line, "the last entry has no value: the file is truncated")
		}
		u, v := parseEnds(p.left, p.right, row, line)
		p.sink.edgeWith(u, v, p.direction, p.sink.unnamed(table.Cell(row, 2)), line)
		if len(row) == 3 && !table.HasNonZeroDigit(row[2]) {
			zeros++
		}
	}
	if zeros > 0 {
		p.sink.Note("zero-edges", "%s with the value 0 kept: remove such lines if they stand for no edge", words.Count(zeros, "edge"))
	}
	p.checkEnd(seen, p.entries)
}

// array reads entries column by column; of a symmetric matrix, the lower triangle.
func (p *mtxParser) array() {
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
				text.Failf(line, "there are more entries than the %d that line %d declares", total, p.sizeLine)
			}
			if p.sink.isEntry(cell, line) {
				p.sink.edgeWith(p.left.node(i), p.right.node(j), p.direction, p.sink.unnamed(cell), line)
			}
			if i++; i > rows {
				j++
				i = firstRow(j)
			}
		}
	}
	p.checkEnd(seen, total)
}

func (p *mtxParser) checkEnd(seen, declared int64) {
	if seen != declared {
		text.Fail(endsEarly(p.rows.Line(), seen, declared, "entries", p.sizeLine))
	}
}
