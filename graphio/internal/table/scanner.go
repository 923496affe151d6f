// Package table reads delimited text as people and spreadsheets save it.
package table

import (
	"bytes"
	"errors"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/notice"
)

const (
	maxCells = 1 << 22
	// maxResplits keeps the time for a record of many lines linear.
	maxResplits = 100
)

var errTooWide = notice.TooLarge.Errorf("the row has more than the limit of %d cells", maxCells)

// A Scanner yields the rows of a table that are neither empty nor comments.
type Scanner struct {
	splitter
	in     *text.Input
	joined []byte
	row    [][]byte
	line   int
	margin int // cells to leave out at the start of each row
	blank  int // those of them that must be empty
	owed   int // rows of the sample that are not in the input as rows

	// NoComments makes every line a row. TightRows does so for a line whose # or %
	// is followed at once by text, as in a hashtag.
	NoComments, TightRows bool
	// OnComment, if set, gets each comment with its mark, and its line.
	OnComment func(comment []byte, line int)
}

// NewScanner returns a scanner for the given delimiter.
func NewScanner(in *text.Input, delimiter byte) *Scanner {
	return &Scanner{in: in, splitter: splitter{delimiter: delimiter}}
}

// Scan moves to the next row, if there is one. It stops at a fault with [text.Fail].
func (s *Scanner) Scan() bool {
	for {
		line, ok := s.in.NextLine()
		if !ok {
			return false
		}
		s.line = s.in.Line()
		if len(line) > 0 && line[0] == 0xEF {
			line = bytes.TrimPrefix(line, []byte("\uFEFF")) // where files were joined
		}
		if content := s.skipBlanks(line); s.isComment(content) {
			if s.OnComment != nil {
				s.OnComment(content, s.line)
			}
			continue
		}
		if s.row = s.splitRecord(line); s.margin > 0 {
			s.cutMargin()
		}
		if Width(s.row) > 0 {
			return true
		}
	}
}

// tryScan is Scan for a guess from the head of a file, which a fault only cuts short.
func (s *Scanner) tryScan() (ok bool) {
	_ = text.Catch(func() { ok = s.Scan() })
	return ok
}

func (s *Scanner) cutMargin() {
	n := min(s.margin, len(s.row))
	if Width(s.row[:min(n, s.blank)]) > 0 {
		text.Failf(s.line, "the row starts further left than those above it: move it, or remove it")
	}
	s.row = s.row[n:]
}

func (s *Scanner) isComment(line []byte) bool {
	return len(line) > 0 && (line[0] == '#' || line[0] == '%') && !s.NoComments && (!s.TightRows || !IsTight(line)) && !sheetError.Match(line)
}

// IsTight reports whether s is # or % followed at once by text, and so might be a name.
func IsTight[T string | []byte](s T) bool {
	return len(s) > 1 && (s[0] == '#' || s[0] == '%') && s[1] > ' ' && s[1] != s[0]
}

// splitRecord takes in further lines while a quote is open.
func (s *Scanner) splitRecord(line []byte) [][]byte {
	cells, err := s.split(line)
	if err == nil {
		return cells
	}
	s.joined = append(s.joined[:0], line...)
	for resplits := 0; errors.Is(err, errOpenQuote) && resplits < maxResplits && len(s.joined) <= text.MaxLine; {
		next, ok := s.in.NextLine()
		if !ok {
			break
		}
		s.joined = append(append(s.joined, '\n'), next...)
		if bytes.Count(next, []byte(`"`))%2 == 1 {
			cells, err = s.split(s.joined)
			resplits++
		}
	}
	if err != nil {
		text.Fail(text.At(s.line, err))
	}
	return cells
}

// Row returns the current cells, which are valid until the next Scan.
func (s *Scanner) Row() [][]byte { return s.row }

// Line returns the line on which the current row starts.
func (s *Scanner) Line() int { return s.line }

// Unended reports whether the file ends in the current row, with no line ending.
func (s *Scanner) Unended() bool { return s.in.Unended() }

// Delimiter returns the byte between cells.
func (s *Scanner) Delimiter() byte { return s.delimiter }

// Skip passes over n rows.
func (s *Scanner) Skip(n int) {
	n, s.owed = n-min(n, s.owed), s.owed-min(n, s.owed)
	for n > 0 && s.Scan() {
		n--
	}
}

// Split cuts one line into cells. It returns nil if the quotes are wrong.
func Split(line []byte, delimiter byte) []string {
	cells, _ := (&splitter{delimiter: delimiter}).split(line)
	return Strings(cells)
}

// Strings copies cells.
func Strings(cells [][]byte) []string {
	row := make([]string, len(cells))
	for i, cell := range cells {
		row[i] = string(cell)
	}
	return row
}

// Width returns the number of cells up to the last that is not empty.
func Width[T string | []byte](cells []T) int {
	n := len(cells)
	for n > 0 && len(cells[n-1]) == 0 {
		n--
	}
	return n
}

// Cell returns cell i, or an empty one if the row has none.
func Cell[T string | []byte](cells []T, i int) (cell T) {
	if i >= 0 && i < len(cells) {
		return cells[i]
	}
	return cell
}
