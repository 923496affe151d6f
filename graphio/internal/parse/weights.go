package parse

import (
	"fmt"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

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
		text.Fail(w.notFound(w.request(), "the edges have no weights or other attributes"))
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
