// Package emit writes graphs. Each format spells the nodes once, and returns an
// [Encoder] that only has to copy bytes for each edge. Both stop with [text.Fail]
// at what a format cannot hold, and an encoder at the first error in writing.
package emit

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// An Encoder writes a graph on the nodes for which it was made.
type Encoder func(io.Writer, gonumgraph.Graph)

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

// A buffer collects output.
type buffer struct {
	bytes   []byte
	w       io.Writer
	written int64
}

const flushSize = 64 << 10

func (b *buffer) add(s string) *buffer { b.bytes = append(b.bytes, s...); return b }
func (b *buffer) put(p []byte) *buffer { b.bytes = append(b.bytes, p...); return b }

func (b *buffer) integer(n int) *buffer {
	b.bytes = strconv.AppendInt(b.bytes, int64(n), 10)
	return b
}

// number writes the fewest digits that give x back.
func (b *buffer) number(x float64) *buffer {
	b.bytes = appendNumber(b.bytes, x)
	return b
}

func appendNumber(dst []byte, x float64) []byte {
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.AppendFloat(dst, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(dst, x, 'f', -1, 64)
}

// spill passes on what has gathered, if that is enough.
func (b *buffer) spill() {
	if len(b.bytes) >= flushSize {
		b.flush()
	}
}

func (b *buffer) flush() {
	b.write(b.bytes)
	b.bytes = b.bytes[:0]
}

func (b *buffer) write(p []byte) {
	if len(p) > 0 {
		text.Must(b.w.Write(p))
		b.written += int64(len(p))
	}
}

// block writes many bytes without copying them.
func (b *buffer) block(p []byte) {
	b.flush()
	b.write(p)
}

// kindOf returns the attribute's kind if all its values bear it out, and Text otherwise.
func kindOf(a gonumgraph.Attribute) gonumgraph.Kind {
	for _, value := range a.All() {
		var err error
		switch a.Kind() {
		case gonumgraph.Text:
			return gonumgraph.Text
		case gonumgraph.Integer:
			_, err = strconv.ParseInt(value, 10, 64)
		case gonumgraph.Real:
			if _, err = strconv.ParseFloat(value, 64); strings.Trim(value, "0123456789+-.eE") != "" {
				return gonumgraph.Text
			}
		case gonumgraph.Boolean:
			if !slices.Contains([]string{"true", "false"}, value) {
				return gonumgraph.Text
			}
		}
		if err != nil {
			return gonumgraph.Text
		}
	}
	return a.Kind()
}

// freeKeys returns each attribute's name, made legal by clean, and lengthened by
// underscores where the format or another attribute has taken it.
func freeKeys(attributes []gonumgraph.Attribute, clean func(string) string, reserved ...string) []string {
	taken := map[string]bool{}
	for _, a := range attributes {
		taken[a.Name()] = true
	}
	isReserved := func(key string) bool { return slices.Contains(reserved, strings.ToLower(key)) }
	keys := make([]string, len(attributes))
	for i, a := range attributes {
		key := clean(a.Name())
		for isReserved(key) || key != a.Name() && taken[key] {
			key += "_"
		}
		keys[i], taken[key] = key, true
	}
	return keys
}
