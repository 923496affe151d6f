package parse

import (
	"cmp"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// GEXF reads Gephi's format. Nested nodes join the graph, and time is ignored.
func GEXF(in *text.Input, s *Sink) {
	s.Describe("GEXF")
	s.lookForSides(false)
	s.weights.defaultsToOne = true
	p := gexfParser{walker: newWalker(in), sink: s, roster: newRoster(s)}
	p.document("gexf", func(e element) {
		if !e.is("graph") {
			return
		}
		if e.get("mode") == "dynamic" {
			s.Note("merged-layers", "the graph changes over time: the nodes and edges of all times were read as one graph")
		}
		p.direction = e.direction("defaultedgetype", undirected)
		p.children(p.item)
	})
	p.roster.finishKeepingIDs("label")
}

type gexfParser struct {
	*walker
	sink               *Sink
	roster             *roster
	direction          direction
	nodeKeys, edgeKeys keyTable
}

func (p *gexfParser) item(e element) {
	switch e.Name.Local {
	case "attributes":
		keys := &p.nodeKeys
		if e.get("class") == "edge" {
			keys = &p.edgeKeys
		}
		p.children(func(e element) {
			keys.add(e.get("id"), p.readKey(cmp.Or(e.get("title"), e.get("id")), e.get("type")), e.line)
		})
	case "nodes", "edges":
		p.children(p.item)
	case "node":
		p.node(e)
	case "edge":
		p.edge(e)
	}
}

// values reads the content of a node or an edge.
func (p *gexfParser) values(keys *keyTable, set func(xmlKey, string)) {
	p.children(func(e element) {
		if !e.is("attvalues") {
			p.item(e)
			return
		}
		p.children(func(e element) {
			set(keys.key(cmp.Or(e.get("for"), e.get("id"))), e.get("value"))
		})
	})
}

func (p *gexfParser) node(e element) {
	node := p.roster.declareXML(e, &p.nodeKeys)
	if label := e.get("label"); label != "" {
		p.roster.set(node, "label", gonumgraph.Text, label)
	}
	p.values(&p.nodeKeys, func(key xmlKey, value string) { p.roster.setXML(node, key, value) })
}

func (p *gexfParser) edge(e element) {
	u, v := e.ends(p.roster)
	var fields []field
	d, ok := xmlDirections[strings.ToLower(e.get("type"))]
	if !ok && e.get("type") != "" { // networkx puts an attribute "type" in the direction's place
		fields = append(fields, field{naturalType, e.get("type")})
	}
	if weight, ok := e.lookup("weight"); ok {
		fields = append(fields, field{naturalWeight, weight})
	}
	p.values(&p.edgeKeys, func(key xmlKey, value string) { fields = append(fields, field{key.name, value}) })
	fields = p.sink.withOwnType(p.edgeKeys.withDefaults(fields), "kind", e.get("kind"))
	p.sink.edgeWith(u, v, cmp.Or(d, p.direction), p.sink.withOwnType(fields, "label", e.get("label")), e.line)
}
