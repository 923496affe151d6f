// Package emit writes graphs. Each format spells the nodes once, and returns an
// [Encoder] that only has to copy bytes for each edge. Both refuse what a format
// cannot hold with [text.Fail].
package emit

import (
	"fmt"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// An Encoder writes a graph on the nodes for which it was made.
type Encoder func(io.Writer, gonumgraph.Graph) error

// A speller appends text as a format writes it, or says why the format cannot.
type speller func(dst []byte, s string) ([]byte, error)

// creator marks a file as ours, so that reading takes its names as they are.
const creator = "jdmnull"

// maxText keeps a line, after escaping, within what can be read back.
const maxText = text.MaxLine / 64

// spell appends s, which a failure calls what.
func spell(f speller, dst []byte, what, s string) []byte {
	var err error
	switch {
	case !utf8.ValidString(s):
		err = notice.Unsuited.Errorf("it is not valid UTF-8")
	case len(s) > maxText:
		err = notice.TooLarge.Errorf("it is longer than the limit of %d bytes", maxText)
	default:
		if dst, err = f(dst, s); err != nil {
			err = fmt.Errorf("%w; the format gml can hold it", err)
		}
	}
	if err != nil {
		text.Fail(fmt.Errorf("the %s %s: %w", what, words.Quote(s), err))
	}
	return dst
}

// refuse returns an error if s holds one of the characters.
func refuse(s, characters string) error {
	if at := strings.IndexAny(s, characters); at >= 0 {
		r, _ := utf8.DecodeRuneInString(s[at:])
		return notice.Unsuited.Errorf("the format cannot hold the character %U", r)
	}
	return nil
}

// pieces holds some bytes for each node, or for each type.
type pieces struct {
	bytes []byte
	start []int
}

func (p pieces) of(node int32) []byte { return p.bytes[p.start[node]:p.start[node+1]] }

func isIsolated(g gonumgraph.Graph, node int) bool {
	return g.Out().Degree(node) == 0 && g.In().Degree(node) == 0
}

func makePieces(n int, appendPiece func(dst []byte, node int) []byte) pieces {
	p := pieces{start: make([]int, n+1)}
	for i := range n {
		p.bytes = appendPiece(p.bytes, i)
		p.start[i+1] = len(p.bytes)
	}
	return p
}

func spellNames(nodes *gonumgraph.NodeSet, f speller) pieces {
	return makePieces(nodes.Len(), func(dst []byte, i int) []byte { return spell(f, dst, "node name", nodes.Name(i)) })
}

// spellGraph returns the graph's label, with its run and its edge types as the format spells them.
func spellGraph(g gonumgraph.Graph, f speller) (label gonumgraph.Label, labelled bool, run []byte, types pieces) {
	if label, labelled = g.Label(); math.IsNaN(label.LogWeight) || math.IsInf(label.LogWeight, 0) {
		text.Fail(notice.Unsuited.Errorf("sample %d has the log weight %v, which is not finite", label.Index, label.LogWeight))
	}
	if label.Run != "" {
		run = spell(f, nil, "run name", label.Run)
	}
	names := g.Types()
	return label, labelled, run, makePieces(len(names), func(dst []byte, t int) []byte { return spell(f, dst, "edge type", names[t]) })
}
