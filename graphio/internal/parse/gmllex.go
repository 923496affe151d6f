package parse

import (
	"errors"
	"html"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

type gmlKind int

const (
	gmlEnd gmlKind = iota
	gmlOpen
	gmlClose
	gmlWord
	gmlString
)

type gmlToken struct {
	kind gmlKind
	text string
	line int
}

type gmlLexer struct {
	in      *text.Input
	line    int
	pending byte // the byte that ended a word
	buf     []byte
}

// read returns 0 at the end; clean text holds no such byte.
func (l *gmlLexer) read() (byte, error) {
	if b := l.pending; b != 0 {
		l.pending = 0
		return b, nil
	}
	b, err := l.in.ReadByte()
	if err != nil && errors.Is(err, io.EOF) {
		return 0, nil
	}
	if b == '\n' {
		l.line++
	}
	return b, err
}

func (l *gmlLexer) next() (gmlToken, error) {
	for {
		b, err := l.read()
		line := l.line
		switch {
		case err != nil || b == 0:
			return gmlToken{kind: gmlEnd, line: line}, err
		case b <= ' ':
		case b == '[':
			return gmlToken{gmlOpen, "[", line}, nil
		case b == ']':
			return gmlToken{gmlClose, "]", line}, nil
		case b == '#':
			if _, err := l.until(func(b byte) bool { return b == '\n' }); err != nil {
				return gmlToken{}, err
			}
		case b == '"':
			end, err := l.until(func(b byte) bool { return b == '"' })
			if err == nil && end == 0 {
				err = text.Errorf(line, "a quote is opened and never closed: the file is truncated, or a quote in a text is not written &quot;")
			}
			return gmlToken{gmlString, decodeEntities(string(l.buf)), line}, err
		default:
			l.pending = b
			l.pending, err = l.until(func(b byte) bool { return b <= ' ' || b == '[' || b == ']' || b == '"' })
			return gmlToken{gmlWord, string(l.buf), line}, err
		}
	}
}

// until fills buf up to the byte that it returns, or to the end.
func (l *gmlLexer) until(stop func(byte) bool) (byte, error) {
	line := l.line
	for l.buf = l.buf[:0]; len(l.buf) <= text.MaxLine; {
		b, err := l.read()
		if err != nil || b == 0 || stop(b) {
			return b, err
		}
		l.buf = append(l.buf, b)
	}
	return 0, text.TooLarge(line, "a word or text is longer than the limit of %d MiB", text.MaxLine>>20)
}

var entity = regexp.MustCompile(`&(#[0-9]+|#[xX][0-9a-fA-F]+|[A-Za-z][A-Za-z0-9]*);`)

// decodeEntities takes numbered entities at their word, which HTML's rules do not.
func decodeEntities(s string) string {
	if !strings.Contains(s, "&") {
		return s
	}
	return entity.ReplaceAllStringFunc(s, func(e string) string {
		digits, numbered := strings.CutPrefix(strings.ToLower(e[:len(e)-1]), "&#")
		if !numbered {
			// HTML would also decode the start of an unknown name, such as &notes;.
			if decoded := html.UnescapeString(e); utf8.RuneCountInString(decoded) == 1 {
				return decoded
			}
			return e
		}
		base := 10
		if digits[0] == 'x' {
			digits, base = digits[1:], 16
		}
		if r, err := strconv.ParseInt(digits, base, 32); err == nil && utf8.ValidRune(rune(r)) {
			return string(rune(r))
		}
		return e
	})
}
