package parse

import (
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

// naturalType is the name that stands for a format's own type of edge.
const naturalType = "type"

// types finds the type of each edge.
type types struct {
	picker
	known     map[string]string // so that each type is held once
	firstLine int
}

// of returns the type of an edge with these attributes; "" if it has none.
func (t *types) of(fields []field) string {
	if t.wanted == "" {
		return ""
	}
	value, _ := t.value(fields)
	return t.parse(value)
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
	if name == "" {
		t.lack(line)
	}
}

func (t *types) finish(account *text.Account) {
	switch {
	case t.wanted == "":
		return
	case t.source == "":
		text.Fail(t.notFound(notice.New("", "%v", text.Given(option.EdgeType, t.wanted)), "the edges have no types or other attributes: leave it out"))
	case t.lacking:
		text.Failf(t.lackingLine, "the edge has no type in %s: give every edge one, or leave out %v", t.source, option.EdgeType)
	}
	account.Describe("edge types from %s", t.source)
}

// check refuses values that are plainly no types.
func (t *types) check(g gonumgraph.Graph, account *text.Account) {
	warnings, err := gonumgraph.CheckTypes(g)
	if err != nil {
		text.Failf(t.firstLine, "%v: %w", text.Given(option.EdgeType, t.wanted), err)
	}
	for _, warning := range warnings {
		account.Note("spelling", "%s", warning)
	}
}

// withOwnType adds the type that a format gives an edge outside its attributes,
// under the name it has there and as the natural type. Attributes go first.
func (s *Sink) withOwnType(fields []field, name, value string) []field {
	if !s.typed() || value == "" {
		return fields
	}
	for _, name := range []string{name, naturalType} {
		if _, ok := fieldOf(fields, name); !ok {
			fields = append(fields, field{name, value})
		}
	}
	return fields
}
