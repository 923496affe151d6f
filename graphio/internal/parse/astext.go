package parse

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// A nextRow gives a row whose cells are apart already, and its number from 1, until [io.EOF].
type nextRow func() (cells []string, row int, err error)

// readCells reads a sheet or an array as [Delimited] would read it.
func readCells(next nextRow, s *Sink) {
	asText(s.ctx, next, &s.options.Table, func(in *text.Input) { Delimited(in, s) })
}

// asText gives read the rows as CSV, and sets the options for that. A fault of the rows goes before one that it caused.
func asText(ctx context.Context, next nextRow, options *table.Options, read func(*text.Input)) {
	options.Delimiter, options.Cells = ',', true
	source := &rowText{next: next}
	err := text.Catch(func() { read(text.Must(text.Open(ctx, source, "utf-8"))) })
	if err != nil && !errors.Is(source.err, io.EOF) {
		text.Check(source.err)
	}
	text.Check(err)
}

// rowText spells rows as CSV, each on the line of its number where that is still free.
type rowText struct {
	next  nextRow
	buf   bytes.Buffer
	lines int
	err   error
}

func (r *rowText) Read(p []byte) (int, error) {
	for r.buf.Len() < len(p) && r.err == nil {
		var cells []string
		var row int
		if cells, row, r.err = r.next(); r.err == nil {
			r.write(cells, row)
		}
	}
	if r.buf.Len() == 0 {
		return 0, r.err
	}
	return r.buf.Read(p)
}

func (r *rowText) write(cells []string, row int) {
	const mostEmptyRows = 1 << 20 // those of a sheet
	for range min(row-1-r.lines, mostEmptyRows) {
		r.buf.WriteByte('\n')
		r.lines++
	}
	for i, cell := range cells[:table.Width(cells)] {
		if i > 0 {
			r.buf.WriteByte(',')
		}
		if cell = strings.TrimFunc(cell, table.IsBlank); strings.ContainsAny(cell, ",\"\r\n{") {
			r.lines += strings.Count(cell, "\n")
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		r.buf.WriteString(cell)
	}
	r.buf.WriteByte('\n')
	r.lines++
}
