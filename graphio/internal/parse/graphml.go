package parse

import (
	"cmp"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// GraphML reads GraphML. The nodes of nested graphs join the outer one.
func GraphML(in *text.Input, s *Sink) {
	s.Describe("GraphML")
	s.lookForSides(false)
	p := graphmlParser{walker: newWalker(in), sink: s, roster: newRoster(s)}
	p.document("graphml", func(e element) {
		switch {
		case e.is("key"):
			p.key(e)
		case e.is("graph"):
			p.graph(e, unstated)
		}
	})
	switch {
	case s.stamp.ours:
		p.roster.finish()
	case p.roster.serial:
		p.roster.finish("name", "label")
	default:
		p.roster.finishKeepingIDs("label")
	}
}

type graphmlParser struct {
	*walker
	sink                          *Sink
	roster                        *roster
	graphKeys, nodeKeys, edgeKeys keyTable
}

func (p *graphmlParser) key(e element) {
	id := e.get("id")
	key := p.readKey(cmp.Or(e.get("attr.name"), id), e.get("attr.type"))
	for domain, keys := range map[string]*keyTable{"graph": &p.graphKeys, "node": &p.nodeKeys, "edge": &p.edgeKeys} {
		if of := cmp.Or(e.get("for"), "all"); of == domain || of == "all" {
			keys.add(id, key, e.line)
		}
	}
}

func (p *graphmlParser) graph(e element, outer direction) {
	d := e.direction("edgedefault", outer)
	p.children(func(e element) {
		switch e.Name.Local {
		case "node":
			p.node(e, d)
		case "edge":
			p.edge(e, d)
		case "hyperedge":
			text.Failf(e.line, "a hyperedge has no place in a simple graph: replace it by edges, or by a node joined to its ends")
		default:
			p.data(e, &p.graphKeys, func(key xmlKey, value string) { p.sink.stamp.set(key.name, value) })
		}
	})
}

// data passes on the value of a <data> element, unless that is markup such as a drawing.
func (p *graphmlParser) data(e element, keys *keyTable, set func(xmlKey, string)) {
	if !e.is("data") {
		return
	}
	if value, plain := p.text(); plain {
		set(keys.key(e.get("key")), value)
	}
}

func (p *graphmlParser) node(e element, d direction) {
	node := p.roster.declareXML(e, &p.nodeKeys)
	p.children(func(e element) {
		if e.is("graph") {
			p.graph(e, d)
		} else {
			p.data(e, &p.nodeKeys, func(key xmlKey, value string) { p.roster.setXML(node, key, value) })
		}
	})
}

func (p *graphmlParser) edge(e element, outer direction) {
	u, v := e.ends(p.roster)
	d := e.direction("directed", outer)
	var fields []field
	p.children(func(e element) {
		if e.is("graph") {
			p.graph(e, outer)
		} else {
			p.data(e, &p.edgeKeys, func(key xmlKey, value string) { fields = append(fields, field{key.name, value}) })
		}
	})
	// Neo4j's APOC writes a relationship's type as the element's label.
	fields = p.sink.withOwnType(p.edgeKeys.withDefaults(fields), "label", e.get("label"))
	p.sink.edgeWith(u, v, d, fields, e.line)
}
