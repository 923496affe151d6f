package parse

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// NodeLink reads JSON with a list of nodes and a list of links, as networkx, d3,
// Cytoscape, vis.js and graphology write it.
func NodeLink(in *text.Input, s *Sink) {
	s.Describe("node-link JSON")
	s.lookForSides(false)
	p := &nodeLinkParser{jsonStream: newJSONStream(in), sink: s, nodes: newRoster(s), ids: map[string]int{}, known: map[jsonID]int32{}, lists: map[string]bool{}}
	p.members(p.member)
	if _, err := p.decoder.Token(); !errors.Is(err, io.EOF) {
		text.Failf(p.line(), "there is more after the graph's closing brace: keep one graph in a file")
	}
	if !p.lists["links"] {
		text.Failf(0, `the JSON has no list of "links" or "edges": write it with networkx's node_link_data`)
	}
	p.finish()
}

type nodeLinkParser struct {
	*jsonStream
	sink      *Sink
	nodes     *roster
	direction direction
	lists     map[string]bool

	ids       map[string]int // of the nodes, whose numbers are their places in the list
	numberIDs int

	// The links wait, since what they refer to shows only at the end.
	links []link
	ends  []jsonID // each once
	known map[jsonID]int32
}

type jsonID struct {
	text     string
	isNumber bool
}

type link struct {
	ends   [2]int32
	line   int
	fields []field
}

type jsonObject map[string]json.RawMessage

func (p *nodeLinkParser) member(key string) {
	switch key {
	case "elements":
		p.members(p.member)
	case "nodes":
		p.list(key, p.node)
	case "links", "edges":
		p.list("links", p.link)
	default:
		var value json.RawMessage
		p.check(p.decoder.Decode(&value))
		if key == "directed" {
			p.direction = map[string]direction{"true": directed, "1": directed, "false": undirected, "0": undirected}[string(value)]
		}
	}
}

func (p *nodeLinkParser) list(name string, take func(jsonObject, int)) {
	if p.lists[name] {
		text.Failf(p.line(), "there is a second list of %s: keep one", name)
	}
	p.lists[name] = true
	p.within('[', "a list of "+name, func() {
		var item jsonObject
		p.check(p.decoder.Decode(&item))
		for _, key := range []string{"data", "attributes"} {
			var inner jsonObject
			if bytes.HasPrefix(item[key], []byte("{")) && json.Unmarshal(item[key], &inner) == nil {
				maps.Copy(inner, item)
				item = inner
			}
		}
		take(item, p.line())
	})
}

func (p *nodeLinkParser) node(item jsonObject, line int) {
	place := len(p.nodes.declared)
	key := item.first("id", "key")
	id, ok := idOf(item[key])
	switch {
	case !ok && len(p.ids) > 0, ok && len(p.ids) < place:
		text.Failf(line, "some of the first %d nodes have an id, and some have none: give each one", place+1)
	case !ok:
		id.text = strconv.Itoa(place)
	case id.isNumber:
		p.numberIDs++
		fallthrough
	default:
		p.ids[id.text] = place
	}
	node := p.nodes.declare(id.text, line)
	for _, f := range item.fields(key) {
		kind := gonumgraph.Text
		if item[f.name][0] != '"' {
			kind = inferKind(f.value)
		}
		p.nodes.set(node, f.name, kind, f.value)
	}
}

func (p *nodeLinkParser) link(item jsonObject, line int) {
	l := link{line: line}
	keys := []string{item.first("source", "from"), item.first("target", "to")}
	for i, key := range keys {
		id, ok := idOf(item[key])
		if !ok {
			text.Failf(line, `link %d lacks a value for %q; its keys are %s`, len(p.links)+1, key, words.List(slices.Sorted(maps.Keys(item))))
		}
		if l.ends[i], ok = p.known[id]; !ok {
			l.ends[i] = int32(len(p.ends))
			p.known[id], p.ends = l.ends[i], append(p.ends, id)
		}
	}
	if p.sink.wantsFields() {
		l.fields = item.fields(keys...)
		p.sink.values += len(l.fields) / 2
	}
	if p.links = append(p.links, l); len(p.links)%(1<<14) == 0 {
		p.sink.checkSize(int64(len(p.ends)), 3*int64(len(p.links)), line, "holds as much as")
	}
}

func (p *nodeLinkParser) finish() {
	resolve := p.resolver()
	for _, l := range p.links {
		p.sink.edgeWith(resolve(p.ends[l.ends[0]], l.line), resolve(p.ends[l.ends[1]], l.line), p.direction, l.fields, l.line)
	}
	switch {
	case !p.lists["nodes"]:
	case len(p.ids) == 0:
		p.nodes.finish("name", "label")
	default:
		p.nodes.finishKeepingIDs("label", "name")
	}
}

// resolver decides how links name nodes: by id, by name if nodes have no ids, or
// by place in the list, as older releases of d3 and networkx have it.
func (p *nodeLinkParser) resolver() func(jsonID, int) int {
	ids := p.ids
	if len(ids) == 0 {
		ids = map[string]int{}
		for node, name := range p.nodes.labels["name"] {
			ids[name] = node
		}
		if len(ids) < len(p.nodes.declared) {
			clear(ids)
		}
	}
	byID, byPlace, agree := true, true, true
	for _, end := range p.ends {
		node, found := ids[end.text]
		place, ok := table.Natural(end.text)
		byID = byID && found
		byPlace = byPlace && ok && end.isNumber && place < int64(len(p.nodes.declared))
		agree = agree && int64(node) == place
	}
	switch {
	case byID && byPlace && !agree && p.numberIDs == 0 && len(p.ids) > 0:
		text.Fail(notice.Ambiguous.Errorf("the nodes' ids are strings and the links hold numbers, which may be ids or places in the list: write the ids in the links as strings"))
	case byPlace && (!byID || len(p.ids) == 0):
		if len(p.ids) > 0 {
			p.sink.Note("matched-by-position", "the links do not hold the nodes' ids, and were taken to hold their places in the list, from 0")
		}
		return func(end jsonID, _ int) int { place, _ := strconv.Atoi(end.text); return place }
	case byID:
		return func(end jsonID, _ int) int { return ids[end.text] }
	}
	return func(end jsonID, line int) int {
		if node, ok := ids[end.text]; ok {
			return node
		}
		return p.nodes.use(end.text, line) // which the roster will report, if there are nodes
	}
}

// first returns the first of the keys that the object has.
func (o jsonObject) first(keys ...string) string {
	if i := slices.IndexFunc(keys, func(key string) bool { return o[key] != nil }); i >= 0 {
		return keys[i]
	}
	return keys[0]
}

// fields returns the members that are strings, numbers or booleans, but for some.
func (o jsonObject) fields(but ...string) []field {
	var fields []field
	for _, key := range slices.Sorted(maps.Keys(o)) {
		if raw := o[key]; raw[0] != '{' && raw[0] != '[' && !slices.Contains(but, key) {
			if value, ok := idOf(raw); ok {
				fields = append(fields, field{key, value.text})
			}
		}
	}
	return fields
}

// idOf spells a value. A list is a Python tuple, and an object is the node itself, which d3 puts in its links.
func idOf(raw json.RawMessage) (id jsonID, ok bool) {
	switch {
	case len(raw) == 0 || raw[0] == 'n':
		return id, false
	case raw[0] == '"':
		err := json.Unmarshal(raw, &id.text)
		return id, err == nil
	case raw[0] == '[':
		var compact bytes.Buffer
		err := json.Compact(&compact, raw)
		return jsonID{text: compact.String()}, err == nil
	case raw[0] == '{':
		var node jsonObject
		if json.Unmarshal(raw, &node) != nil {
			return id, false
		}
		if raw = node[node.first("id", "index", "name")]; bytes.HasPrefix(raw, []byte("{")) {
			return id, false
		}
		return idOf(raw)
	}
	return jsonID{text: string(raw), isNumber: raw[0] <= '9'}, true
}
