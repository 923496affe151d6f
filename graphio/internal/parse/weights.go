package parse

import (
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// naturalWeight is the name that stands for a format's own weight.
const naturalWeight = "weight"

// A field is an attribute of an edge.
type field struct{ name, value string }

// weights picks the wanted attribute from each edge. Whether a lack is the
// edge's fault or the name's shows only at the end.
type weights struct {
	wanted  string
	numbers *table.Numbers
	// forThreshold says that the user asked for a threshold, but not for weights.
	forThreshold bool
	// defaultsToOne says that the format gives an edge without a weight the weight 1.
	defaultsToOne bool

	source      string // where the weights were found, for the description
	lackingLine int
	lacking     bool
	others      []string // the attributes that were seen instead
}

// pick returns the index of the wanted name: spelled exactly, or in another
// letter case, or else "value" for the natural weight.
func pick(wanted string, n int, name func(int) string) int {
	best, bestRank := -1, 0
	for i := range n {
		rank := 0
		switch {
		case name(i) == wanted:
			return i
		case strings.EqualFold(name(i), wanted):
			rank = 2
		case strings.EqualFold(wanted, naturalWeight) && strings.EqualFold(name(i), "value"):
			rank = 1
		}
		if rank > bestRank {
			best, bestRank = i, rank
		}
	}
	return best
}

// of returns the weight of an edge with these attributes; 1 if none is wanted.
func (w *weights) of(fields []field, line int) (float64, error) {
	if w.wanted == "" {
		return 1, nil
	}
	if i := pick(w.wanted, len(fields), func(i int) string { return fields[i].name }); i >= 0 {
		if w.source == "" {
			w.source = words.Quote(fields[i].name)
		}
		return w.parse([]byte(strings.TrimSpace(fields[i].value)), line)
	}
	if !w.lacking {
		w.lacking, w.lackingLine = true, line
	}
	w.others = withNames(w.others, fields)
	return 1, nil
}

func (w *weights) parse(value []byte, line int) (float64, error) {
	if len(value) == 0 {
		return 0, text.Errorf(line, "the edge weight is missing: give every edge one, or leave out %s", w.option())
	}
	x, err := w.numbers.Parse(value)
	if err != nil {
		return 0, text.Errorf(line, "the edge weight %w", err)
	}
	return x, nil
}

// option names what made the weights necessary.
func (w *weights) option() string {
	if w.forThreshold {
		return "the threshold"
	}
	return "ReadOptions.EdgeWeight"
}

// request starts a message about weights that are not to be found.
func (w *weights) request() string {
	if w.forThreshold {
		return `a threshold needs weights, from "weight" or what ReadOptions.EdgeWeight names`
	}
	return "ReadOptions.EdgeWeight=" + words.Quote(w.wanted)
}

func (w *weights) finish(account *text.Account) error {
	switch {
	case w.wanted == "":
		return nil
	case w.source == "" && len(w.others) == 0:
		return text.Errorf(0, "%s: the edges have no weights or other attributes", w.request())
	case w.source == "":
		return text.Errorf(0, "%s: no edge has that attribute; the edges have %s", w.request(), words.List(w.others))
	case w.lacking && (!w.defaultsToOne || !strings.EqualFold(w.wanted, naturalWeight)):
		return text.Errorf(w.lackingLine, "an edge has no %s, though others have: give every edge one, or leave out %s", w.source, w.option())
	case w.forThreshold:
		account.Describe("threshold on %s", w.source)
	case w.lacking:
		account.Describe("edge weights from %s (1 where there is none)", w.source)
	default:
		account.Describe("edge weights from %s", w.source)
	}
	return nil
}

// edgeWith records an edge whose weight and type, if they are wanted, are among its attributes.
func (s *Sink) edgeWith(u, v int, d direction, fields []field, line int) error {
	weight, err := s.weights.of(fields, line)
	if err != nil {
		return err
	}
	return s.typedEdge(u, v, d, s.types.of(fields), weight, line)
}

// edgeWithValue is for formats whose edges have at most one, unnamed value.
func (s *Sink) edgeWithValue(u, v int, d direction, value []byte, line int) error {
	if !s.wantsFields() || len(value) == 0 {
		return s.edgeWith(u, v, d, nil, line)
	}
	return s.edgeWith(u, v, d, []field{{naturalWeight, string(value)}}, line)
}
