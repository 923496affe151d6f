package parse

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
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

// notFound fails because no edge had the attribute. None is what to say if they had no others either.
func (p *picker) notFound(request *notice.Notice, none string) {
	if len(p.others) == 0 {
		text.Failf(0, "%s: %s", request, none)
	}
	text.Failf(0, "%s: no edge has that attribute; the edges have %s", request, words.List(p.others))
}

// edgeWith records an edge whose weight and type, if they are wanted, are among its attributes.
// A type that this package wrote is taken as it is, be it "NA" or one of a kind.
func (s *Sink) edgeWith(u, v int, d direction, fields []field, line int) {
	if s.stamp.ours {
		if own, ok := fieldOf(fields, s.options.EdgeType); ok && own.name == naturalType {
			s.types.source = `"` + naturalType + `"`
			s.edge(u, v, d, own.value, s.weights.of(fields, line), line)
			return
		}
	}
	s.edge(u, v, d, s.types.of(fields), s.weights.of(fields, line), line)
}

// unnamed returns the attributes of an edge that has at most one value, without a name.
func (s *Sink) unnamed(value []byte) []field {
	if !s.wantsFields() || len(value) == 0 {
		return nil
	}
	return []field{{naturalWeight, string(value)}}
}

const naturalWeight = table.NaturalWeight

// weights finds and parses the weight of each edge.
type weights struct {
	picker
	numbers *table.Numbers
	// forThreshold says that the user asked for a threshold, but not for weights.
	forThreshold bool
	// defaultsToOne says that the format gives an edge without a weight the weight 1.
	defaultsToOne bool
}

// of returns the weight of an edge with these attributes; 1 if none is wanted.
func (w *weights) of(fields []field, line int) float64 {
	if w.wanted == "" {
		return 1
	}
	if value, ok := w.value(fields); ok {
		return w.parse(value, line)
	}
	w.lack(line)
	return 1
}

func (w *weights) parse(value []byte, line int) float64 {
	if len(value) == 0 {
		text.Failf(line, "the edge weight is missing: give every edge one, or leave out %s", w.cause())
	}
	x, ok := w.numbers.Value(value)
	if !ok {
		text.Fail(text.At(line, fmt.Errorf("the edge weight %w", w.numbers.Explain(value))))
	}
	return x
}

// cause names what made the weights necessary.
func (w *weights) cause() *notice.Notice {
	if w.forThreshold {
		return notice.New("", "the threshold")
	}
	return notice.New("", "%v", option.EdgeWeight)
}

// request starts a message about weights that are not to be found.
func (w *weights) request() *notice.Notice {
	if w.forThreshold {
		return notice.New("", `a threshold needs weights, from "weight" or what %v names`, option.EdgeWeight)
	}
	return notice.New("", "%v", text.Given(option.EdgeWeight, w.wanted))
}

func (w *weights) finish(account *text.Account) {
	switch {
	case w.wanted == "":
	case w.source == "":
		w.notFound(w.request(), "the edges have no weights or other attributes")
	case w.lacking && (!w.defaultsToOne || !strings.EqualFold(w.wanted, naturalWeight)):
		text.Failf(w.lackingLine, "an edge has no %s, though others have: give every edge one, or leave out %s", w.source, w.cause())
	case w.forThreshold:
		account.Describe("threshold on %s", w.source)
	case w.lacking:
		account.Describe("edge weights from %s (1 where there is none)", w.source)
	default:
		account.Describe("edge weights from %s", w.source)
	}
}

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
	t.firstLine = cmp.Or(t.firstLine, line)
	if name == "" {
		t.lack(line)
	}
}

func (t *types) finish(account *text.Account) {
	switch {
	case t.wanted == "":
		return
	case t.source == "":
		t.notFound(notice.New("", "%v", text.Given(option.EdgeType, t.wanted)), "the edges have no types or other attributes: leave it out")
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
