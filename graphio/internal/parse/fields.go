package parse

import (
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A field is an attribute of an edge.
type field struct{ name, value string }

// fieldOf returns the attribute that an option names, if the option is given.
func fieldOf(fields []field, wanted string) (field, bool) {
	if at := table.Pick(wanted, len(fields), func(i int) string { return fields[i].name }); at >= 0 && wanted != "" {
		return fields[at], true
	}
	return field{}, false
}

// A picker takes the wanted attribute from each edge. Whether a lack is the
// edge's fault or the name's shows only at the end.
type picker struct {
	wanted string
	source string   // where the values were found, for the description
	others []string // the attributes that were seen instead, up to a hundred

	lacking     bool
	lackingLine int // of the first edge without a value
}

func (p *picker) value(fields []field) ([]byte, bool) {
	if f, ok := fieldOf(fields, p.wanted); ok {
		if p.source == "" {
			p.source = words.Quote(f.name)
		}
		return []byte(strings.TrimSpace(f.value)), true
	}
	for _, f := range fields {
		if len(p.others) < 100 && !slices.Contains(p.others, f.name) {
			p.others = append(p.others, f.name)
		}
	}
	return nil, false
}

func (p *picker) lack(line int) {
	if !p.lacking {
		p.lacking, p.lackingLine = true, line
	}
}

// notFound explains that no edge had the attribute. None is what to say if they had no others either.
func (p *picker) notFound(request *notice.Notice, none string) error {
	if len(p.others) == 0 {
		return text.Errorf(0, "%s: %s", request, none)
	}
	return text.Errorf(0, "%s: no edge has that attribute; the edges have %s", request, words.List(p.others))
}

// edgeWith records an edge whose weight and type, if they are wanted, are among its attributes.
func (s *Sink) edgeWith(u, v int, d direction, fields []field, line int) {
	s.edge(u, v, d, s.types.of(fields), s.weights.of(fields, line), line)
}

// unnamed returns the attributes of an edge that has at most one value, without a name.
func (s *Sink) unnamed(value []byte) []field {
	if !s.wantsFields() || len(value) == 0 {
		return nil
	}
	return []field{{naturalWeight, string(value)}}
}
