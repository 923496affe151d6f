package parse

import "github.com/jdmnull/jdmnull/graphio/internal/text"

// An xmlKey is the declaration of an attribute.
type xmlKey struct {
	name, kind string
	fallback   *string
}

// A keyTable holds the declarations for nodes or for edges.
type keyTable struct {
	byID      map[string]xmlKey
	fallbacks []xmlKey
}

// maxDefaults keeps the work for each node and edge bounded.
const maxDefaults = 1000

// readKey reads a declaration, whose content may give a default.
func (w *walker) readKey(name, kind string) xmlKey {
	key := xmlKey{name: name, kind: kind}
	w.children(func(e element) {
		if !e.is("default") {
			return
		}
		if value, plain := w.text(); plain {
			key.fallback = &value
		}
	})
	return key
}

func (t *keyTable) add(id string, key xmlKey, line int) {
	if t.byID == nil {
		t.byID = map[string]xmlKey{}
	}
	t.byID[id] = key
	if key.fallback != nil {
		t.fallbacks = append(t.fallbacks, key)
	}
	if len(t.fallbacks) > maxDefaults {
		text.Fail(text.TooLarge(line, "more than the limit of %d attributes have a default", maxDefaults))
	}
}

// key lets an id that was never declared be its own name, as Neo4j's export needs.
func (t *keyTable) key(id string) xmlKey {
	if key, ok := t.byID[id]; ok {
		return key
	}
	return xmlKey{name: id}
}

// withDefaults appends the defaults, which an edge's own values precede and so override.
func (t *keyTable) withDefaults(fields []field) []field {
	for _, key := range t.fallbacks {
		fields = append(fields, field{key.name, *key.fallback})
	}
	return fields
}

// declareXML declares the node of an element, and gives it the defaults.
func (r *roster) declareXML(e element, keys *keyTable) int {
	node := r.declare(e.require("id"), e.line)
	for _, key := range keys.fallbacks {
		r.setXML(node, key, *key.fallback)
	}
	return node
}

func (r *roster) setXML(node int, key xmlKey, value string) {
	if kind, value := typed(key.kind, value); value != "" && (value != "NaN" || key.kind == "string") {
		r.set(node, key.name, kind, value)
	}
}
