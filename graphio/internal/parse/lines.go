package parse

import (
	"bytes"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
)

// linesOf yields each line, trimmed, and its number.
func linesOf(in *text.Input) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for line, ok := nextLine(in); ok && yield(string(line), in.Line()); {
			line, ok = nextLine(in)
		}
	}
}

// nextLine returns a trimmed line, which is valid until the next call, unless the input has ended.
func nextLine(in *text.Input) ([]byte, bool) {
	line, ok := in.NextLine()
	return bytes.TrimFunc(line, table.IsBlank), ok
}

// numberWords cuts a line that holds no names, and so may have any separator.
func numberWords(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return r == ',' || r == ';' || r == '"' || table.IsBlank(r) })
}

// cutWord returns the first word of a trimmed line, and the rest.
func cutWord(line string) (word, rest string) {
	if i := strings.IndexFunc(line, table.IsBlank); i >= 0 {
		return line[:i], strings.TrimLeftFunc(line[i:], table.IsBlank)
	}
	return line, ""
}

// A list reads lines of any number of names, which are no table.
type list struct {
	sink      *Sink
	in        *text.Input
	delimiter byte
	phrases   []mention // lines that held one name with spaces
}

func newList(in *text.Input, s *Sink) *list {
	l := &list{sink: s, in: in, delimiter: s.options.Table.Delimiter}
	if head, _ := in.Head(); l.delimiter == 0 {
		l.delimiter = listDelimiter(head)
	}
	return l
}

// listDelimiter finds tabs if there are any, and otherwise spaces, unless more
// lines have one other mark.
func listDelimiter(head []byte) byte {
	var lines [256]int // that hold each mark
	for line := range bytes.Lines(head) {
		if line, _ = cutDictionary(bytes.TrimSpace(line)); len(line) == 0 || line[0] == '#' {
			continue
		}
		var seen [256]bool
		quoted, last := false, byte(0)
		for _, b := range line {
			quoted = quoted != (b == '"')
			if !quoted && !seen[b] && (b != ' ' || last != ',' && last != ';') {
				seen[b] = true
				lines[b]++
			}
			last = b
		}
	}
	mark := byte(',')
	if lines[';'] > lines[','] {
		mark = ';'
	}
	switch {
	case lines['\t'] > 0:
		return '\t'
	case 2*lines[mark] <= lines[' '] || lines[mark] == 0:
		return table.Space
	case lines[' '] > 0:
		text.Fail(text.Ambiguous(0, "the names may be separated by spaces or by %q: give %v", mark, option.Delimiter))
	}
	return mark
}

// each calls visit with the names of each line that is not empty or a comment.
func (l *list) each(visit func(names []string, dictionary string, line int)) {
	l.sink.review = l.review
	for line, number := range linesOf(l.in) {
		if line == "" || line[0] == '#' && l.sink.options.Table.Comments != table.No {
			continue
		}
		rest, dictionary := cutDictionary([]byte(line))
		cells := table.Split(rest, l.delimiter)
		switch {
		case len(cells) == 0:
			text.Failf(number, "a quote is not closed, or text follows it: is the file truncated?")
		case dictionary != nil && !bytes.HasSuffix(dictionary, []byte("}")):
			text.Failf(number, "the edge's attributes have no closing brace: is the file truncated?")
		}
		names := slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
		if len(names) == 0 {
			continue
		}
		if len(names) == 1 && len(l.phrases) < 1000 && strings.Contains(names[0], " ") {
			l.phrases = append(l.phrases, mention{names[0], number})
		}
		if l.sink.options.Table.Delimiter == 0 && l.delimiter == table.Space && bytes.ContainsRune(rest, '\u00a0') {
			text.Fail(text.Ambiguous(number, "the line has a no-break space: replace it if it parts two names, or give %v if it is within one", option.Delimiter.Is("space")))
		}
		visit(names, string(dictionary), number)
		l.sink.step(number)
	}
}

// review refuses a line with spaces among lines with tabs, which would pass for one name.
func (l *list) review(nodes *gonumgraph.NodeSet) {
	for _, phrase := range l.phrases {
		if parts := strings.Fields(phrase.id); len(parts) > 1 && has(nodes, parts[0]) && has(nodes, parts[len(parts)-1]) {
			text.Failf(phrase.line, "%s has spaces between its names, unlike the other lines: use one separator, or give %v", words.Quote(phrase.id), option.Delimiter.Is("space"))
		}
	}
	reviewNames(nodes, l.sink.Account)
}

// dictionaryItem matches a key and its value, less the np.float64(…) around a number.
var dictionaryItem = regexp.MustCompile(`^\s*(?:'([^']*)'|"([^"]*)")\s*:\s*(?:(?:np|numpy)\.\w+\((.*)\)|(.*?))\s*$`)

// dictionaryFields reads the Python dictionary in which networkx writes an edge's attributes.
func dictionaryFields(dictionary string) []field {
	if !strings.HasPrefix(dictionary, "{") {
		return nil
	}
	var fields []field
	var quote byte
	for i, start, depth := 1, 1, 0; i < len(dictionary); i++ {
		switch c := dictionary[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '\'' || c == '"':
			quote = c
		case depth == 0 && (c == ',' || c == '}'):
			if m := dictionaryItem.FindStringSubmatch(dictionary[start:i]); m != nil {
				fields = append(fields, field{m[1] + m[2], strings.Trim(m[3]+m[4], `'"`)})
			}
			start = i + 1
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		}
	}
	return fields
}

// cutDictionary parts a line from the Python dictionary at its end, if it has one.
func cutDictionary(line []byte) (names, dictionary []byte) {
	if i := bytes.IndexByte(line, '{'); i > 0 && strings.IndexByte(" \t,;", line[i-1]) >= 0 && (i+1 == len(line) || strings.IndexByte(`}'"`, line[i+1]) >= 0) {
		return line[:i-1], line[i:]
	}
	return line, nil
}
