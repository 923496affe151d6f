package parse

import (
	"cmp"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// GraphML reads GraphML. The nodes of nested graphs join the outer one.
func GraphML(in *text.Input, s *Sink) error {
	s.Describe("GraphML")
	s.lookForSides(false)
	p := graphmlParser{sink: s, roster: newRoster(s), stamp: stamp{}}
	graphs := 0
	err := walkXML(in, "graphml", func(w *walker, e element) error {
		p.walker = w
		switch {
		case e.is("key"):
			return p.key(e)
		case e.is("graph"):
			if graphs++; graphs > 1 {
				return secondGraph(e.line)
			}
			return p.graph(e, unstated)
		}
		return nil
	})
	if err != nil {
		return err
	}
	switch s.applyStamp(p.stamp); {
	case s.ours:
		return p.roster.finish()
	case p.roster.serial:
		return p.roster.finish("name", "label")
	}
	return p.roster.finishKeepingIDs("label")
}

type graphmlParser struct {
	*walker
	sink                          *Sink
	roster                        *roster
	stamp                         stamp
	graphKeys, nodeKeys, edgeKeys keyTable
}

func (p *graphmlParser) key(e element) error {
	id := e.get("id")
	key, err := p.readKey(cmp.Or(e.get("attr.name"), id), e.get("attr.type"))
	for domain, keys := range map[string]*keyTable{"graph": &p.graphKeys, "node": &p.nodeKeys, "edge": &p.edgeKeys} {
		if of := cmp.Or(e.get("for"), "all"); of == domain || of == "all" {
			err = cmp.Or(err, keys.add(id, key, e.line))
		}
	}
	return err
}

func (p *graphmlParser) graph(e element, outer direction) error {
	d, err := e.direction("edgedefault", outer)
	if err != nil {
		return err
	}
	return p.children(func(e element) error {
		switch e.Name.Local {
		case "node":
			return p.node(e, d)
		case "edge":
			return p.edge(e, d)
		case "hyperedge":
			return text.Errorf(e.line, "a hyperedge has no place in a simple graph: replace it by edges, or by a node joined to its ends")
		}
		return p.data(e, &p.graphKeys, func(key xmlKey, value string) { p.stamp.set(key.name, value) })
	})
}

// data passes on the value of a <data> element, unless that is markup such as a drawing.
func (p *graphmlParser) data(e element, keys *keyTable, set func(xmlKey, string)) error {
	if !e.is("data") {
		return nil
	}
	value, plain, err := p.text()
	if err == nil && plain {
		set(keys.key(e.get("key")), value)
	}
	return err
}

func (p *graphmlParser) node(e element, d direction) error {
	node, err := p.roster.declareXML(e, &p.nodeKeys)
	if err != nil {
		return err
	}
	return p.children(func(e element) error {
		if e.is("graph") {
			return p.graph(e, d)
		}
		return p.data(e, &p.nodeKeys, func(key xmlKey, value string) { p.roster.setXML(node, key, value) })
	})
}

func (p *graphmlParser) edge(e element, outer direction) error {
	u, v, err := e.ends(p.roster)
	if err != nil {
		return err
	}
	d, err := e.direction("directed", outer)
	if err != nil {
		return err
	}
	var fields []field
	err = p.children(func(e element) error {
		if e.is("graph") {
			return p.graph(e, outer)
		}
		return p.data(e, &p.edgeKeys, func(key xmlKey, value string) { fields = append(fields, field{key.name, value}) })
	})
	if err != nil {
		return err
	}
	// Neo4j's APOC writes a relationship's type as the element's label.
	fields = p.sink.withOwnType(p.edgeKeys.withDefaults(fields), "label", e.get("label"))
	return p.sink.stampedEdge(p.stamp, u, v, d, fields, e.line)
}
