package parse

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
)

// NetworkXStamp matches the comments with which networkx starts both kinds of adjacency list.
var NetworkXStamp = regexp.MustCompile(`^\s*#.*\n+# GMT \w{3} \w{3} .*\n+#`)

// An adjacency keeps track of which nodes have had a line of their own.
type adjacency struct {
	*list
	stamped bool
	owns    map[int]bool
}

func newAdjacency(in *text.Input, s *Sink) *adjacency {
	head, _ := in.Head()
	return &adjacency{list: newList(in, s), stamped: NetworkXStamp.Match(head), owns: map[int]bool{}}
}

// own returns the node that starts a line, and whether it has started one before.
func (a *adjacency) own(name string) (node int, again bool) {
	node = a.sink.builder.Node(name)
	again, a.owns[node] = a.owns[node], true
	return node, again
}

// finish relies on networkx giving every node a line.
func (a *adjacency) finish() {
	switch lacking := a.sink.builder.NumNodes() - len(a.owns); {
	case lacking > 0 && a.stamped:
		text.Failf(a.in.Line(), "networkx gives each node a line, but there is none for %s: the file is truncated, or names hold the separator", words.Count(lacking, "node"))
	case lacking > 0:
		a.sink.Note("maybe-truncated", "there is no line for %s named as a neighbour: check that the file is whole", words.Count(lacking, "node"))
	}
}

// AdjacencyList reads a node and its neighbours from each line.
func AdjacencyList(in *text.Input, s *Sink) {
	s.Describe("adjacency list")
	a := newAdjacency(in, s)
	a.each(func(names []string, dictionary string, line int) {
		name := names[0]
		if !a.stamped && len(name) > 1 {
			name = strings.TrimSuffix(name, ":")
		}
		u, again := a.own(name)
		switch {
		case dictionary != "":
			text.Failf(line, "the line ends with an edge's attributes, which an adjacency list does not have: leave out %v, or name the file for what it is", option.Format)
		case again && (len(names) > 2 || a.stamped):
			text.Failf(line, "%s starts a second line, and an adjacency list has one for each node: do names hold the separator, or is this an edge list?", words.Quote(name))
		}
		for _, neighbour := range names[1:] {
			s.edgeWith(u, s.builder.Node(neighbour), unstated, nil, line)
		}
	})
	a.finish()
}

// MultilineAdjacencyList reads a line with a node and its number of neighbours,
// then a line for each of those, and so on.
func MultilineAdjacencyList(in *text.Input, s *Sink) {
	s.Describe("multi-line adjacency list")
	a := newAdjacency(in, s)
	var (
		u, ownLine int
		left       int64
	)
	a.each(func(names []string, dictionary string, line int) {
		if left > 0 {
			if left--; len(names) > 1 {
				text.Failf(line, "line %d declares more neighbours, but this line is not one name and its attributes: is a line lost, or does a name hold the separator?", ownLine)
			}
			var fields []field
			if s.wantsFields() {
				fields = dictionaryFields(dictionary)
			}
			s.edgeWith(u, s.builder.Node(names[0]), unstated, fields, line)
			return
		}
		var ok bool
		if left, ok = table.Natural(table.Cell(names, 1)); !ok || len(names) > 2 || dictionary != "" {
			text.Failf(line, "the line should give a node and its number of neighbours: is the number above it too small, or does a name hold the separator?")
		}
		u, _ = a.own(names[0])
		ownLine = line
	})
	if left > 0 {
		text.Failf(in.Line(), "the file lacks %d of the neighbours that line %d declares: it is truncated", left, ownLine)
	}
	a.finish()
}

// IsMultiline reports whether the head starts as networkx's multi-line list does:
// with nodes and their numbers of neighbours, up to one name and a dictionary.
func IsMultiline(head []byte) bool {
	lines := text.FromBytes(head)
	for expected := false; ; {
		line, ok := lines.NextLine()
		if !ok {
			return false
		}
		names, dictionary := cutDictionary(line)
		cells := numberWords(string(names))
		if len(cells) == 0 || cells[0][0] == '#' {
			continue
		}
		if expected || dictionary != nil {
			oneName := len(cells) == 1 || dictionary != nil && line[len(names)] != ' ' && !bytes.Contains(names, line[len(names):][:1])
			return expected && dictionary != nil && oneName
		}
		count, ok := table.Natural(cells[len(cells)-1])
		if !ok || len(cells) < 2 {
			return false
		}
		expected = count > 0
	}
}
