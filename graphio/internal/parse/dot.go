package parse

import (
	"bytes"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// DOT reads Graphviz's language, through Gonum's parser.
func DOT(in *text.Input, s *Sink) {
	s.Describe("DOT")
	head, _ := in.Head()
	s.lookForSides(bytes.HasPrefix(head, []byte("/* Created by igraph")))
	g, lines := parseDOT(in, s.options.MemoryLimit)
	p := dotWalker{sink: s, lines: lines, direction: undirected, members: map[string][]int{}}
	if g.Directed {
		p.direction = directed
	}
	if g.Strict && s.wantsFields() {
		p.strict = map[[2]int]*dotEdge{}
	}
	p.budget = MaxImplied + 10*lines.size
	p.statements(g.Stmts, dotScope{top: true})
	for _, e := range p.held {
		s.edgeWith(e.u, e.v, p.direction, e.fields, e.line)
	}
}

type dotWalker struct {
	sink      *Sink
	lines     dotLines
	direction direction
	members   map[string][]int // of the named subgraphs
	// budget is the work that subgraphs and defaults may still multiply into.
	budget int
	// In a strict graph a repeated edge restates the first, so their weights
	// must not add up, nor their types stand side by side.
	strict  map[[2]int]*dotEdge
	held    []*dotEdge
	retyped bool
}

type dotEdge struct {
	u, v, line int
	fields     []field
}

// A dotScope holds the default attributes in force. Its maps are never changed.
type dotScope struct {
	top        bool
	node, edge map[string]string
}

func (p *dotWalker) spend(work int) {
	if p.budget -= work; p.budget < 0 {
		text.Fail(text.TooLarge(p.lines.current, "subgraphs and default attributes expand to over %d edges and values, beyond ten for each byte of the file: list them one by one", MaxImplied))
	}
	p.sink.step(p.lines.current)
}

// statements returns the nodes that a subgraph mentions, each once.
func (p *dotWalker) statements(stmts []ast.Stmt, scope dotScope) []int {
	var all []int
	for _, stmt := range stmts {
		var nodes []int
		switch stmt := stmt.(type) {
		case *ast.NodeStmt:
			nodes = p.vertex(stmt.Node, scope)
			for _, a := range stmt.Attrs {
				p.set(nodes[0], unquoteDOT(a.Key), a.Val)
			}
		case *ast.EdgeStmt:
			nodes = p.edges(stmt, scope)
		case *ast.Subgraph:
			nodes = p.vertex(stmt, scope)
		case *ast.Attr:
			p.defaults(&scope, ast.GraphKind, []*ast.Attr{stmt})
		case *ast.AttrStmt:
			p.defaults(&scope, stmt.Kind, stmt.Attrs)
		}
		if !scope.top {
			all = append(all, nodes...)
		}
	}
	return all
}

func (p *dotWalker) defaults(scope *dotScope, kind ast.Kind, attrs []*ast.Attr) {
	switch {
	case kind == ast.NodeKind:
		scope.node = overlay(scope.node, attrs)
	case kind == ast.EdgeKind:
		scope.edge = overlay(scope.edge, attrs)
	case scope.top:
		for _, a := range attrs {
			p.sink.stamp.set(unquoteDOT(a.Key), unquoteDOT(a.Val))
		}
	}
	p.spend(len(scope.node) + len(scope.edge))
}

// overlay returns the defaults with the attributes laid over them. Values keep their quotes.
func overlay(defaults map[string]string, attrs []*ast.Attr) map[string]string {
	merged := make(map[string]string, len(defaults)+len(attrs))
	maps.Copy(merged, defaults)
	for _, a := range attrs {
		merged[unquoteDOT(a.Key)] = a.Val
	}
	return merged
}

func (p *dotWalker) set(node int, name, quoted string) {
	if value := unquoteDOT(quoted); value != "" && (name != "label" || value != `\N`) {
		p.sink.setAttribute(node, name, inferKind(quoted), value)
	}
}

func (p *dotWalker) vertex(v ast.Vertex, scope dotScope) []int {
	sub, ok := v.(*ast.Subgraph)
	if !ok {
		next := p.sink.builder.NumNodes()
		node := p.sink.builder.Node(unquoteDOT(v.(*ast.Node).ID))
		if node >= next {
			for name, value := range scope.node {
				p.set(node, name, value)
			}
			p.spend(len(scope.node))
		}
		return []int{node}
	}
	scope.top = false
	nodes := p.statements(sub.Stmts, scope)
	name := unquoteDOT(sub.ID)
	nodes = append(nodes, p.members[name]...)
	slices.Sort(nodes)
	if nodes = slices.Compact(nodes); name != "" {
		p.members[name] = nodes
	}
	p.spend(len(nodes))
	return nodes
}

func (p *dotWalker) edges(stmt *ast.EdgeStmt, scope dotScope) []int {
	var fields []field
	if p.sink.wantsFields() {
		attrs := overlay(scope.edge, stmt.Attrs)
		for _, name := range slices.Sorted(maps.Keys(attrs)) {
			fields = append(fields, field{name, unquoteDOT(attrs[name])})
		}
	}
	tails := p.vertex(stmt.From, scope)
	all := slices.Clone(tails)
	for to := stmt.To; to != nil; to = to.To {
		line := p.lines.nextOperator()
		if to.Directed != (p.direction == directed) {
			text.Failf(line, wrongOperator)
		}
		heads := p.vertex(to.Vertex, scope)
		p.join(tails, heads, fields, line)
		tails, all = heads, append(all, heads...)
	}
	return all
}

func (p *dotWalker) join(tails, heads []int, fields []field, line int) {
	p.spend(len(tails) * len(heads) * (1 + len(fields)))
	for _, u := range tails {
		for _, v := range heads {
			if p.strict != nil {
				p.hold(&dotEdge{u, v, line, fields})
			} else {
				p.sink.edgeWith(u, v, p.direction, fields, line)
			}
		}
	}
}

func (p *dotWalker) hold(e *dotEdge) {
	key := [2]int{e.u, e.v}
	if p.direction == undirected {
		key = [2]int{min(e.u, e.v), max(e.u, e.v)}
	}
	first := p.strict[key]
	if first == nil {
		p.strict[key], p.held = e, append(p.held, e)
		return
	}
	var fields []field
	for _, wanted := range []string{p.sink.options.EdgeWeight, p.sink.options.EdgeType} {
		old, had := fieldOf(first.fields, wanted)
		restated, has := fieldOf(e.fields, wanted)
		switch {
		case has:
			fields, first.line = append(fields, restated), e.line
		case had:
			fields = append(fields, old)
		}
		if had && has && old.value != restated.value && wanted == p.sink.options.EdgeType && !p.retyped {
			p.retyped = true
			p.sink.Note("retyped-edge", `line %d gives an edge another type, which replaces the first, as the graph is strict: remove the word "strict" to keep both`, e.line)
		}
	}
	if fields != nil {
		first.fields = fields
	}
}

// unquoteDOT follows Graphviz, where \" is the only escape and \\ stays as it is.
func unquoteDOT(id string) string {
	switch {
	case len(id) >= 2 && id[0] == '"':
		return dotEscapes.Replace(id[1 : len(id)-1])
	case len(id) >= 2 && id[0] == '<':
		return id[1 : len(id)-1]
	}
	return id
}

var dotEscapes = strings.NewReplacer(`\\`, `\\`, `\"`, `"`)
