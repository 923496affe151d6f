package table

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"github.com/jdmnull/jdmnull/notice"
)

// Space is the delimiter that stands for any run of spaces and tabs.
const Space = ' '

var (
	errOpenQuote  = notice.BadInput.Errorf("a quote is opened and never closed: the file is truncated, or a quote inside a name is not doubled")
	errAfterQuote = notice.BadInput.Errorf(`there is text after a closing quote: write a quote inside a quoted name as ""`)
)

// A splitter cuts a record into cells. It agrees with encoding/csv on what that
// accepts, but for trimming the cells that are not quoted. It also takes runs of
// spaces as a delimiter and spaces around quotes, and does not allocate.
type splitter struct {
	delimiter byte
	cells     [][]byte
	unquoted  []byte
}

// split returns cells that are valid as long as the record, until the next call.
func (s *splitter) split(record []byte) ([][]byte, error) {
	if s.splitSimple(record) {
		return s.cells, nil
	}
	s.cells, s.unquoted = s.cells[:0], s.unquoted[:0]
	for rest, more := record, true; more; {
		if len(s.cells) > maxCells {
			return nil, errTooWide
		}
		rest = s.skipBlanks(rest)
		var cell []byte
		switch {
		case len(rest) == 0 && s.delimiter == Space:
			return s.cells, nil
		case len(rest) > 0 && rest[0] == '"':
			var err error
			if cell, rest, err = s.cutQuoted(rest); err != nil {
				return nil, err
			}
		case len(s.cells) >= 2 && isDictionary(rest):
			cell, rest = trim(rest), nil
		case len(s.cells) >= 2 && s.delimiter == Space && rest[0] == '#':
			return s.cells, nil
		default:
			cell, rest = s.cutPlain(rest)
		}
		s.cells = append(s.cells, cell)
		if more = len(rest) > 0; more {
			rest = rest[1:]
		}
	}
	return s.cells, nil
}

// splitSimple cuts, in one pass, the usual record of a large file: ASCII cells that
// are neither empty nor quoted, and hold no blanks. It gives up on any other.
func (s *splitter) splitSimple(record []byte) bool {
	cells, start, delimiter := s.cells[:0], 0, s.delimiter
	for i, b := range record {
		if b > '#' && b < '{' && b != delimiter {
			continue
		}
		if !s.isDelimiter(b) || i == start {
			return false
		}
		cells, start = append(cells, record[start:i]), i+1
		if len(cells) >= maxCells {
			return false
		}
	}
	cells = append(cells, record[start:])
	s.cells = cells
	return start < len(record)
}

func (s *splitter) skipBlanks(b []byte) []byte {
	for len(b) > 0 && (b[0] == ' ' || b[0] == '\t' && s.delimiter != '\t') {
		b = b[1:]
	}
	return b
}

func (s *splitter) isDelimiter(b byte) bool {
	return b == s.delimiter || b == '\t' && s.delimiter == Space
}

// cutPlain and cutQuoted return the rest from the delimiter on.
func (s *splitter) cutPlain(b []byte) (cell, rest []byte) {
	end, delimiter, other := 0, s.delimiter, s.delimiter
	if delimiter == Space {
		other = '\t'
	}
	for end < len(b) && b[end] != delimiter && b[end] != other {
		end++
	}
	return trim(b[:end]), b[end:]
}

func (s *splitter) cutQuoted(b []byte) (cell, rest []byte, err error) {
	start := len(s.unquoted)
	for rest = b[1:]; ; rest = rest[1:] {
		end := bytes.IndexByte(rest, '"')
		if end < 0 {
			return nil, nil, errOpenQuote
		}
		s.unquoted, rest = append(s.unquoted, rest[:end]...), rest[end+1:]
		if len(rest) == 0 || rest[0] != '"' {
			break
		}
		s.unquoted = append(s.unquoted, '"')
	}
	cell = s.unquoted[start:]
	if s.delimiter != Space {
		rest = s.skipBlanks(rest)
	}
	switch {
	case len(rest) == 0 || s.isDelimiter(rest[0]):
		return cell, rest, nil
	case s.delimiter == '\t' && !bytes.ContainsAny(cell, "\t\n"):
		// Tab-separated files are often written without quoting, so the quotes belong to the name.
		cell, rest = s.cutPlain(b)
		return cell, rest, nil
	}
	return nil, nil, errAfterQuote
}

// isDictionary reports whether b is the {…} with which networkx ends a line.
func isDictionary(b []byte) bool {
	return len(b) > 1 && b[0] == '{' && (b[1] == '}' || b[1] == '\'' || b[1] == '"') && bytes.HasSuffix(trim(b), []byte("}"))
}

func trim(b []byte) []byte {
	if n := len(b); n > 0 && b[0] > ' ' && b[0] < utf8.RuneSelf && b[n-1] > ' ' && b[n-1] < utf8.RuneSelf {
		return b
	}
	return bytes.TrimFunc(b, IsBlank)
}

// IsBlank reports whether r is trimmed from the ends of a cell that is not quoted.
func IsBlank(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' }
