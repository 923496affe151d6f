package parse

import (
	"bytes"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// TGF reads the Trivial Graph Format: nodes, a line with #, and edges. The rest
// of a line is a label, which for an edge serves as its type or its weight.
func TGF(in *text.Input, s *Sink) {
	s.Describe("TGF")
	nodes, atEdges := newRoster(s), false
	for line, number := range linesOf(in) {
		id, label := cutWord(line)
		switch {
		case line == "":
		case id == "#" && !atEdges:
			atEdges = len(nodes.declared) > 0 // or else it is a comment
		case id == "#":
			text.Failf(number, "there is a second line with #: keep the one between the nodes and the edges")
		case !atEdges:
			if node := nodes.declare(id, number); label != "" {
				nodes.set(node, "label", gonumgraph.Text, label)
			}
		default:
			target, label := cutWord(label)
			if target == "" {
				text.Failf(number, "the line has one id, %s, and an edge needs two with a space between: is the file truncated?", words.Quote(id))
			}
			var fields []field
			if label != "" {
				fields = []field{{"label", label}, {naturalType, label}, {naturalWeight, label}}
			}
			s.edgeWith(nodes.use(id, number), nodes.use(target, number), unstated, fields, number)
		}
	}
	if !atEdges {
		text.Failf(in.Line(), "the file ends before the line with # that follows the nodes: it is truncated, or not TGF")
	}
	nodes.finishKeepingIDs("label")
}

// IsTGF reports whether the head has distinct ids, a line with only #, and then
// edges between them. An edge list with such a comment names ids in both columns.
func IsTGF(head []byte) bool {
	before, after, found := bytes.Cut(head, []byte("\n#\n"))
	if !found {
		return false
	}
	labels := map[string]string{}
	for line := range strings.Lines(string(before)) {
		id, label := cutWord(strings.TrimFunc(line, table.IsBlank))
		if _, again := labels[id]; again || strings.HasPrefix(id, "#") || strings.HasPrefix(id, "%") {
			return false
		}
		if id != "" {
			labels[id], _ = cutWord(label)
		}
	}
	edgeLike := 0
	for id, label := range labels {
		if _, isID := labels[label]; isID && label != id {
			edgeLike++
		}
	}
	source, rest := cutWord(string(bytes.TrimSpace(after[:min(len(after), 4096)])))
	target, _ := cutWord(rest)
	_, hasSource := labels[source]
	_, hasTarget := labels[target]
	return hasSource && hasTarget && 2*edgeLike < len(labels)
}
