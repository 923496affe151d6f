package parse

import (
	"cmp"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// GEXF reads Gephi's format. Nested nodes join the graph, and time is ignored.
func GEXF(in *text.Input, s *Sink) error {
	s.Describe("GEXF")
	s.lookForSides(false)
	s.weights.defaultsToOne = true
	p := gexfParser{sink: s, roster: newRoster(s)}
	graphs := 0
	err := walkXML(in, "gexf", func(w *walker, e element) (err error) {
		if !e.is("graph") {
			return nil
		}
		if graphs++; graphs > 1 {
			return secondGraph(e.line)
		}
		if e.get("mode") == "dynamic" {
			s.Note("merged-layers", "the graph changes over time: the nodes and edges of all times were read as one graph")
		}
		p.walker = w
		if p.direction, err = e.direction("defaultedgetype", undirected); err != nil {
			return err
		}
		return w.children(p.item)
	})
	if err != nil {
		return err
	}
	return p.roster.finishKeepingIDs("label")
}

type gexfParser struct {
	*walker
	sink               *Sink
	roster             *roster
	direction          direction
	nodeKeys, edgeKeys keyTable
}

func (p *gexfParser) item(e element) error {
	switch e.Name.Local {
	case "attributes":
		if e.get("class") == "edge" {
			return p.attributes(&p.edgeKeys)
		}
		return p.attributes(&p.nodeKeys)
	case "nodes", "edges":
		return p.children(p.item)
	case "node":
		return p.node(e)
	case "edge":
		return p.edge(e)
	}
	return nil
}

func (p *gexfParser) attributes(keys *keyTable) error {
	return p.children(func(e element) error {
		id := e.get("id")
		key, err := p.readKey(cmp.Or(e.get("title"), id), e.get("type"))
		return cmp.Or(err, keys.add(id, key, e.line))
	})
}

// values reads the content of a node or an edge.
func (p *gexfParser) values(keys *keyTable, set func(xmlKey, string)) error {
	return p.children(func(e element) error {
		if !e.is("attvalues") {
			return p.item(e)
		}
		return p.children(func(e element) error {
			set(keys.key(cmp.Or(e.get("for"), e.get("id"))), e.get("value"))
			return nil
		})
	})
}

func (p *gexfParser) node(e element) error {
	node, err := p.roster.declareXML(e, &p.nodeKeys)
	if err != nil {
		return err
	}
	if label := e.get("label"); label != "" {
		p.roster.set(node, "label", gonumgraph.Text, label)
	}
	return p.values(&p.nodeKeys, func(key xmlKey, value string) { p.roster.setXML(node, key, value) })
}

func (p *gexfParser) edge(e element) error {
	u, v, err := e.ends(p.roster)
	if err != nil {
		return err
	}
	var fields []field
	d, ok := xmlDirections[strings.ToLower(e.get("type"))]
	if !ok && e.get("type") != "" { // networkx puts an attribute "type" in the direction's place
		fields = append(fields, field{naturalType, e.get("type")})
	}
	if weight, ok := e.lookup("weight"); ok {
		fields = append(fields, field{naturalWeight, weight})
	}
	if err := p.values(&p.edgeKeys, func(key xmlKey, value string) { fields = append(fields, field{key.name, value}) }); err != nil {
		return err
	}
	fields = p.sink.withOwnType(p.edgeKeys.withDefaults(fields), "kind", e.get("kind"))
	return p.sink.edgeWith(u, v, cmp.Or(d, p.direction), p.sink.withOwnType(fields, "label", e.get("label")), e.line)
}
