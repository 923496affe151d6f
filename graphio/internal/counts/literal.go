package counts

import (
	"bytes"
	"encoding/json"
	"regexp"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
)

const maxLiteralSize = 256 << 20

// A literal is a value in JSON or as Python and numpy print it, with its line.
// encoding/json takes neither {1: {2: 3}} nor [[0 1]], and gives no lines.
type literal struct {
	open  byte // '[' for a list or tuple, '{' for a dictionary, 0 for a word or a text
	text  string
	items []literal // of a dictionary: keys and values in turn
	line  int
}

var (
	literalStart = regexp.MustCompile(`^(\s|#.*\n)*([\w.]*\(|[\[{])`)
	call         = regexp.MustCompile(`^[A-Za-z][\w.]*\(`)
)

func isLiteral(in *text.Input) bool {
	head, _ := in.Head()
	return literalStart.Match(head)
}

// readLiterals returns the values in a file, which is usually one.
func readLiterals(in *text.Input, options table.Options) []literal {
	if options != (table.Options{}) {
		text.Failf(0, "the file is a list or dictionary, not a table: leave out %v, %v and %v", option.TextDelimiter, option.TextHeader, option.TextComments)
	}
	p := literalParser{rest: in.ReadAll(maxLiteralSize, "a list or dictionary: save it as a table"), line: 1}
	return p.items(0, 0)
}

type literalParser struct {
	rest []byte
	line int
}

func (p *literalParser) take(n int) []byte {
	taken := p.rest[:n]
	p.rest, p.line = p.rest[n:], p.line+bytes.Count(taken, []byte("\n"))
	return taken
}

// items reads values up to the closing bracket, or to the end if that is 0.
func (p *literalParser) items(closing byte, depth int) []literal {
	var items []literal
	for opened := p.line; ; {
		p.take(len(p.rest) - len(bytes.TrimLeft(p.rest, " \t\n,:\u00a0")))
		switch {
		case len(p.rest) == 0 && closing == 0:
			return items
		case len(p.rest) == 0:
			text.Failf(p.line, "the file ends before the bracket of line %d is closed: it is truncated", opened)
		case p.rest[0] == closing:
			p.take(1)
			return items
		case p.rest[0] == '#':
			comment, _, _ := bytes.Cut(p.rest, []byte("\n"))
			p.take(len(comment))
			continue
		}
		items = append(items, p.value(depth))
	}
}

func (p *literalParser) value(depth int) (v literal) {
	v.line = p.line
	text.CheckDepth(depth, v.line)
	switch c := p.rest[0]; {
	case c == '[' || c == '(' || c == '{':
		p.take(1)
		if v.open = '['; c == '{' {
			v.open = c
		}
		v.items = p.items("])}"[strings.IndexByte("[({", c)], depth+1)
		if c == '{' && len(v.items)%2 != 0 {
			text.Failf(v.line, "a key of the dictionary has no value")
		}
	case c == ']' || c == ')' || c == '}':
		text.Failf(v.line, "this %c closes no bracket of its kind", c)
	case c == '"' || c == '\'':
		v.text = p.quoted()
	case c > '9' && call.Match(p.rest): // array(…), np.int64(…)
		p.take(bytes.IndexByte(p.rest, '(') + 1)
		if arguments := p.items(')', depth+1); len(arguments) > 0 {
			v = arguments[0]
		}
	default:
		end := bytes.IndexAny(p.rest[1:], " \t\n,:[](){}") + 1
		if end == 0 {
			end = len(p.rest)
		}
		v.text = string(p.take(end))
	}
	return v
}

func (p *literalParser) quoted() (s string) {
	line := p.line
	for i := 1; i < len(p.rest); i++ {
		switch p.rest[i] {
		case '\\':
			i++
		case p.rest[0]:
			token := p.take(i + 1)
			if token[0] == '\'' || bytes.IndexByte(token, '\\') < 0 {
				return string(token[1:i])
			}
			if err := json.Unmarshal(token, &s); err != nil {
				text.Failf(line, "the text is not valid JSON: %w", err)
			}
			return s
		}
	}
	text.Failf(line, "a quote is opened and never closed: is the file truncated?")
	return ""
}

// get returns the value that a dictionary has for a key, in any letter case.
func (v literal) get(key string) (literal, bool) {
	for i := 0; v.open == '{' && i < len(v.items); i += 2 {
		if table.Key(v.items[i].text) == table.Key(key) {
			return v.items[i+1], true
		}
	}
	return literal{}, false
}

func (v literal) count() (int, error) {
	if v.open != 0 {
		return 0, text.Errorf(v.line, "there is a list or dictionary where a number should be")
	}
	return countAt(v.text, v.line)
}

func countAt(cell string, line int) (int, error) {
	if cell == "..." {
		return 0, text.Errorf(line, "numpy has left out numbers at ...: save the array with numpy.savetxt")
	}
	n, err := table.Count(cell)
	if err != nil {
		return 0, text.At(line, err)
	}
	return n, nil
}
