package parse

import (
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// naturalType is the name that stands for a format's own type of edge.
const naturalType = "type"

// types picks the wanted attribute from each edge, as [weights] does.
type types struct {
	wanted string
	source string // where the types were found, for the description

	known       map[string]string // so that each type is held once
	firstLine   int
	lacking     bool
	lackingLine int
	others      []string // the attributes that were seen instead
}

// of returns the type of an edge with these attributes; "" if it has none.
func (t *types) of(fields []field) string {
	if t.wanted == "" {
		return ""
	}
	if i := pick(t.wanted, len(fields), func(i int) string { return fields[i].name }); i >= 0 {
		if t.source == "" {
			t.source = words.Quote(fields[i].name)
		}
		return t.parse([]byte(strings.TrimSpace(fields[i].value)))
	}
	t.others = withNames(t.others, fields)
	return ""
}

// parse returns the type in a cell, or "" if that stands for a missing value.
func (t *types) parse(value []byte) string {
	if name, ok := t.known[string(value)]; ok {
		return name
	}
	name := string(value)
	if table.IsMissing(strings.TrimSpace(name)) {
		return ""
	}
	t.known[name] = name
	return name
}

// count takes note of an edge's type.
func (t *types) count(name string, line int) {
	if t.firstLine == 0 {
		t.firstLine = line
	}
	if name == "" && !t.lacking {
		t.lacking, t.lackingLine = true, line
	}
}

func (t *types) finish(account *text.Account) error {
	option := "ReadOptions.EdgeType=" + words.Quote(t.wanted)
	switch {
	case t.wanted == "":
		return nil
	case t.source == "" && len(t.others) == 0:
		return text.Errorf(0, "%s: the edges have no types or other attributes: leave it out", option)
	case t.source == "":
		return text.Errorf(0, "%s: no edge has that attribute; the edges have %s", option, words.List(t.others))
	case t.lacking:
		return text.Errorf(t.lackingLine, "the edge has no type in %s: give every edge one, or leave out ReadOptions.EdgeType", t.source)
	}
	account.Describe("edge types from %s", t.source)
	return nil
}

// check refuses values that are plainly no types.
func (t *types) check(g gonumgraph.Graph, account *text.Account) error {
	warnings, err := gonumgraph.CheckTypes(g)
	if err != nil {
		return text.Errorf(t.firstLine, "ReadOptions.EdgeType=%s: %w", words.Quote(t.wanted), err)
	}
	account.Notes = append(account.Notes, warnings...)
	return nil
}

// withNames adds the names of the fields to those seen, up to a hundred.
func withNames(seen []string, fields []field) []string {
	for _, f := range fields {
		if len(seen) < 100 && !slices.Contains(seen, f.name) {
			seen = append(seen, f.name)
		}
	}
	return seen
}
