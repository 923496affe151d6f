package parse

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// A roster keeps track of the nodes of a format that declares them by id, in any
// order with the edges, and may label them.
type roster struct {
	sink     *Sink
	declared []bool
	early    map[int]mention // nodes that so far only an edge has named
	// labels holds, for "label" and "name", each node's value.
	labels map[string]map[int]string
	// numbered says whether all ids are like 7, and serial whether all are like n7.
	numbered, serial bool
}

type mention struct {
	id   string
	line int
}

var serialID = regexp.MustCompile(`^n[0-9]+(::n[0-9]+)*$`)

func newRoster(s *Sink) *roster {
	return &roster{
		sink: s, early: map[int]mention{}, labels: map[string]map[int]string{"label": {}, "name": {}},
		numbered: true, serial: true,
	}
}

// use returns the node that an edge names.
func (r *roster) use(id string, line int) int {
	node := r.sink.builder.Node(id)
	if node == len(r.declared) {
		r.declared = append(r.declared, false)
		r.early[node] = mention{id, line}
	}
	return node
}

func (r *roster) declare(id string, line int) int {
	node := r.use(id, line)
	if r.declared[node] {
		text.Failf(line, "the node %s is declared twice: give each node its own id", words.Quote(id))
	}
	r.declared[node] = true
	delete(r.early, node)
	r.numbered = r.numbered && table.Integer.MatchString(id)
	r.serial = r.serial && serialID.MatchString(id)
	r.sink.step(line)
	return node
}

// set gives a node an attribute. Labels are held back, as they may become names.
func (r *roster) set(node int, name string, kind gonumgraph.Kind, value string) {
	if labels, ok := r.labels[name]; ok {
		labels[node] = value
		r.sink.values++
		return
	}
	r.sink.setAttribute(node, name, kind, value)
}

// finish checks that every node was declared, and names the nodes by the first
// of the given attributes that tells them all apart.
func (r *roster) finish(nameBy ...string) {
	if len(r.early) > 0 {
		m := r.early[slices.Min(slices.Collect(maps.Keys(r.early)))]
		text.Failf(m.line, "an edge uses the node %s, which is not declared: declare it, or remove the edge", words.Quote(m.id))
	}
	for _, name := range nameBy {
		if r.sink.rename(len(r.declared), name, r.labels[name]) {
			delete(r.labels, name)
			break
		}
	}
	for name, labels := range r.labels {
		for node, value := range labels {
			r.sink.setAttribute(node, name, gonumgraph.Text, value)
		}
	}
}

// finishKeepingIDs is finish for a format whose ids are names, unless they are like 7 or n7.
func (r *roster) finishKeepingIDs(nameBy ...string) {
	if !r.numbered && !r.serial {
		nameBy = nil
	}
	r.finish(nameBy...)
}

// rename names all n nodes by their labels, if each has a distinct one.
func (s *Sink) rename(n int, what string, labels map[int]string) bool {
	if len(labels) == 0 {
		return false
	}
	seen := make(map[string]bool, len(labels))
	for node := range n {
		label, ok := labels[node]
		switch {
		case !ok || label == "" && !s.stamp.ours:
			s.Note("named-by-id", "nodes are named by their ids, since not all have a %s", what)
			return false
		case seen[label]:
			s.Note("named-by-id", "nodes are named by their ids, since several have the %s %s", what, words.Quote(label))
			return false
		}
		seen[label] = true
	}
	for node, label := range labels {
		s.builder.Rename(node, label)
	}
	s.Describe("nodes named by %s", what)
	return true
}

var decimal = regexp.MustCompile(`^-?(0|[1-9][0-9]*)(\.[0-9]+([eE][-+]?[0-9]{1,2})?|[eE][-+][0-9]{1,2})$`)

// inferKind returns the kind of a value that a file gives without a type. Codes
// such as 007 stay text.
func inferKind(value string) gonumgraph.Kind {
	switch {
	case table.Integer.MatchString(value):
		return gonumgraph.Integer
	case decimal.MatchString(value):
		return gonumgraph.Real
	case value == "true" || value == "false":
		return gonumgraph.Boolean
	}
	return gonumgraph.Text
}

// typed returns a value's kind and its spelling, given the type that an XML
// format declares for it.
func typed(declared, value string) (gonumgraph.Kind, string) {
	trimmed := strings.TrimSpace(value)
	switch declared {
	case "int", "integer", "long", "short", "byte":
		return inferKind(trimmed), trimmed
	case "float", "double":
		if kind := inferKind(trimmed); kind != gonumgraph.Integer {
			return kind, trimmed
		}
		return gonumgraph.Real, trimmed
	case "boolean":
		switch strings.ToLower(trimmed) {
		case "true", "1":
			return gonumgraph.Boolean, "true"
		case "false", "0":
			return gonumgraph.Boolean, "false"
		}
	}
	return gonumgraph.Text, value
}

// commonKind returns the narrowest kind that holds all the values.
func commonKind(values map[int]string) gonumgraph.Kind {
	kinds := map[gonumgraph.Kind]bool{}
	for _, value := range values {
		kinds[inferKind(value)] = true
	}
	if kinds[gonumgraph.Real] {
		delete(kinds, gonumgraph.Integer)
	}
	for kind := range kinds {
		if len(kinds) == 1 {
			return kind
		}
	}
	return gonumgraph.Text
}
