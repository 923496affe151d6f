package parse

import (
	"bytes"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// Rows reads a table whose cells are apart already, such as a sheet, as
// [Delimited] would read it. Each call of next gives a row and its number from 1,
// until [io.EOF].
func Rows(next func() (cells []string, row int, err error), s *Sink, shape Shape) (Shape, error) {
	source := &rowText{next: next}
	in, err := text.Open(s.ctx, source, "utf-8")
	if err == nil {
		s.options.Table.Delimiter, s.options.Table.Cells = ',', true
		shape, err = Delimited(in, s, shape)
	}
	if err != nil && source.err != nil && !errors.Is(source.err, io.EOF) {
		return shape, source.err
	}
	return shape, err
}

// rowText spells rows as CSV, each on the line of its number where that is still free.
type rowText struct {
	next  func() ([]string, int, error)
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

// Numbers reads an array of numbers as a table without labels. A square one is an
// adjacency matrix.
func Numbers(rows, columns int, at func(i, j int) float64, s *Sink, shape Shape) (Shape, error) {
	if shape == AnyShape && rows == columns {
		shape = Matrix
	}
	s.options.Table.Header, s.options.DecimalMark = table.No, '.'
	i, cells := 0, make([]string, columns)
	return Rows(func() ([]string, int, error) {
		if i == rows {
			return nil, 0, io.EOF
		}
		for j := range cells {
			if x := at(i, j); x == math.Trunc(x) && math.Abs(x) < 1<<53 {
				cells[j] = strconv.FormatInt(int64(x), 10)
			} else {
				cells[j] = strconv.FormatFloat(x, 'g', -1, 64)
			}
		}
		i++
		return cells, i, nil
	}, s, shape)
}
