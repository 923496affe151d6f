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
func (l *gmlLexer) read() byte {
	if b := l.pending; b != 0 {
		l.pending = 0
		return b
	}
	b, err := l.in.ReadByte()
	if err != nil && !errors.Is(err, io.EOF) {
		text.Fail(err)
	}
	if b == '\n' {
		l.line++
	}
	return b
}

func (l *gmlLexer) next() gmlToken {
	for {
		b := l.read()
		line := l.line
		switch {
		case b == 0:
			return gmlToken{kind: gmlEnd, line: line}
		case b <= ' ':
		case b == '[':
			return gmlToken{gmlOpen, "[", line}
		case b == ']':
			return gmlToken{gmlClose, "]", line}
		case b == '#':
			l.until(func(b byte) bool { return b == '\n' })
		case b == '"':
			if l.until(func(b byte) bool { return b == '"' }) == 0 {
				text.Failf(line, "a quote is opened and never closed: the file is truncated, or a quote in a text is not written &quot;")
			}
			return gmlToken{gmlString, decodeEntities(string(l.buf)), line}
		default:
			l.pending = b
			l.pending = l.until(func(b byte) bool { return b <= ' ' || b == '[' || b == ']' || b == '"' })
			return gmlToken{gmlWord, string(l.buf), line}
		}
	}
}

// until fills buf up to the byte that it returns, or to the end.
func (l *gmlLexer) until(stop func(byte) bool) byte {
	line := l.line
	for l.buf = l.buf[:0]; ; {
		if len(l.buf) > text.MaxLine {
			text.Fail(text.TooLarge(line, "a word or text is longer than the limit of %d MiB", text.MaxLine>>20))
		}
		b := l.read()
		if b == 0 || stop(b) {
			return b
		}
		l.buf = append(l.buf, b)
	}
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
