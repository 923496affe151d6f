package neo4jsync

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/notice"
)

// quotedOrComment matches the parts of a user's Cypher that are not code: strings,
// names in backticks, and comments.
var quotedOrComment = regexp.MustCompile(`(?s)'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|` + "`[^`]*`" + `|//[^\r\n]*|/\*.*?\*/`)

func isComment(part string) bool { return part[0] == '/' }

// blank puts spaces for the chosen parts that are not code, so that all else stays
// in its place.
func blank(query string, chosen func(part string) bool) string {
	return quotedOrComment.ReplaceAllStringFunc(query, func(part string) string {
		if chosen(part) {
			return strings.Repeat(" ", len(part))
		}
		return part
	})
}

func withoutComments(query string) string { return blank(query, isComment) }

var executionMode = regexp.MustCompile(`(?i)^\s*(?:CYPHER\s+(?:[\d.]+\s+)?(?:\w+\s*=\s*\w+\s+)*)*(PROFILE|EXPLAIN)\b`)

// plainQuery blanks a leading PROFILE, which changes no row and cannot stand
// beside the EXPLAIN with which queries are checked.
func plainQuery(query string) (string, error) {
	at := executionMode.FindStringSubmatchIndex(withoutComments(query))
	switch {
	case at == nil:
		return query, nil
	case strings.EqualFold(query[at[2]:at[3]], "EXPLAIN"):
		return "", notice.BadOption.Errorf("the query starts with EXPLAIN, and so returns no rows: take that word out")
	}
	return plainQuery(query[:at[2]] + strings.Repeat(" ", at[3]-at[2]) + query[at[3]:])
}

var explainedPlace = regexp.MustCompile(`\(line 1, column (\d+) \(offset: \d+\)\)\n"EXPLAIN (.*)\n {8}`)

// withoutExplain moves the place of a syntax error to where it is in the user's
// own text.
func withoutExplain(err error) error {
	if e, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		if at := explainedPlace.FindStringSubmatchIndex(e.Msg); at != nil {
			column, _ := strconv.Atoi(e.Msg[at[2]:at[3]])
			e.Msg = fmt.Sprintf("%s(line 1, column %d)\n\"%s\n%s", e.Msg[:at[0]], column-len("EXPLAIN "), e.Msg[at[4]:at[5]], e.Msg[at[1]:])
		}
	}
	return err
}

// placeholder stands in a measure for the label of the graph being measured.
const placeholder = "{{graph}}"

// withLabel puts a label in place of the placeholder, quoted as each place needs:
// in code, in backticks, or in a string. Comments are left as they are.
func withLabel(query, label string) string {
	var (
		out      strings.Builder
		inName   = strings.ReplaceAll(label, "`", "``")
		inString = strings.NewReplacer(`\`, `\\`, `'`, `\'`, `"`, `\"`).Replace(label)
		end      int
	)
	for _, at := range quotedOrComment.FindAllStringIndex(query, -1) {
		out.WriteString(strings.ReplaceAll(query[end:at[0]], placeholder, "`"+inName+"`"))
		switch part := query[at[0]:at[1]]; {
		case isComment(part):
			out.WriteString(part)
		case part[0] == '`':
			out.WriteString(strings.ReplaceAll(part, placeholder, inName))
		default:
			out.WriteString(strings.ReplaceAll(part, placeholder, inString))
		}
		end = at[1]
	}
	return out.String() + strings.ReplaceAll(query[end:], placeholder, "`"+inName+"`")
}

var missingName = regexp.MustCompile(`(?s)the missing (label|relationship type|property)(?: name)? is: (.*)\)`)

// warningsOf returns the server's warnings about a query, each once. That it does
// not know a label of ours is none, as a query may well leave those out.
func warningsOf(summary neo4j.ResultSummary) (all []*notice.Notice) {
	var texts []string
	for _, n := range summary.Notifications() {
		text := strings.TrimSuffix(strings.TrimSpace(n.Description()), ".")
		if m := missingName.FindStringSubmatch(text); m != nil {
			if m[1] == "label" && (isReserved(m[2]) || strings.HasPrefix(m[2], "JDM_")) {
				continue
			}
			text = fmt.Sprintf("the database has no %s %q, so check its spelling", m[1], m[2])
		}
		if n.RawSeverityLevel() == "WARNING" && !slices.Contains(texts, text) {
			all, texts = append(all, notice.New("query-warning", "%s", text)), append(texts, text)
		}
	}
	return all
}
