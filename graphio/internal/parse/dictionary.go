package parse

import (
	"bytes"
	"regexp"
	"strings"
)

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
