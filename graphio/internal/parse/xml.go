package parse

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// An element is an XML start tag.
type element struct {
	xml.StartElement
	line int
}

func (e element) is(name string) bool { return e.Name.Local == name }

func (e element) lookup(name string) (string, bool) {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value, true
		}
	}
	return "", false
}

func (e element) get(name string) string {
	value, _ := e.lookup(name)
	return value
}

func (e element) require(name string) string {
	value, ok := e.lookup(name)
	if !ok {
		text.Failf(e.line, "<%s> has no %s", e.Name.Local, name)
	}
	return value
}

// ends returns the nodes that an edge joins.
func (e element) ends(r *roster) (u, v int) {
	return r.use(e.require("source"), e.line), r.use(e.require("target"), e.line)
}

var xmlDirections = map[string]direction{
	"directed": directed, "true": directed, "1": directed, "undirected": undirected, "mutual": undirected, "false": undirected, "0": undirected,
}

// direction reads an attribute that says whether edges are directed.
func (e element) direction(attribute string, otherwise direction) direction {
	value := e.get(attribute)
	d, ok := xmlDirections[strings.ToLower(value)]
	if !ok && value != "" {
		text.Failf(e.line, "%s=%s says neither directed nor undirected", attribute, words.Quote(value))
	}
	return cmp.Or(d, otherwise)
}

// A walker goes through a document without holding it.
type walker struct {
	decoder *xml.Decoder
	source  *tokenLimiter
	depth   int
}

// A tokenLimiter stops the decoder from buffering a token without end.
type tokenLimiter struct {
	*text.Input
	used int
}

var errLongToken = notice.TooLarge.Errorf("a tag or text is longer than the limit of 64 MiB")

func (t *tokenLimiter) ReadByte() (byte, error) {
	if t.used++; t.used > text.MaxLine {
		return 0, errLongToken
	}
	return t.Input.ReadByte()
}

func newWalker(in *text.Input) *walker {
	w := &walker{source: &tokenLimiter{Input: in}}
	w.decoder = xml.NewDecoder(w.source)
	w.decoder.CharsetReader = func(string, io.Reader) (io.Reader, error) { return w.source, nil }
	return w
}

// document calls visit for each child of the root element, which must have the given name and at most one <graph>.
func (w *walker) document(root string, visit func(element)) {
	roots, graphs := 0, 0
	w.children(func(e element) {
		if roots++; roots > 1 {
			text.Fail(secondGraph(e.line))
		}
		if !e.is(root) {
			text.Failf(e.line, "the document is <%s>, not <%s>: check the file, and %v", e.Name.Local, root, option.Format)
		}
		w.children(func(child element) {
			if child.is("graph") {
				graphs++
			}
			if graphs > 1 {
				text.Fail(secondGraph(child.line))
			}
			visit(child)
		})
	})
	if roots == 0 {
		text.Failf(0, "there is no <%s> in the file: if it has another format, give %v", root, option.Format)
	}
}

// children calls visit for each child of the current element, and skips those
// whose content visit does not read.
func (w *walker) children(visit func(element)) { w.content(false, visit) }

// text reads the current element. It is plain if it has no children.
func (w *walker) text() (content string, plain bool) {
	plain = true
	content = w.content(true, func(element) { plain = false })
	return content, plain
}

func (w *walker) content(keepText bool, visit func(element)) string {
	var content []byte
	for depth := w.depth; ; {
		line, _ := w.decoder.InputPos()
		if len(content) == 0 {
			w.source.used = 0
		}
		token, err := w.decoder.Token()
		if err != nil {
			text.Check(w.explain(err))
			return ""
		}
		switch token := token.(type) {
		case xml.CharData:
			if keepText && w.depth == depth {
				content = append(content, token...)
			}
		case xml.StartElement:
			w.depth++
			text.CheckDepth(w.depth, line)
			if w.depth == depth+1 {
				visit(element{token, line})
			}
		case xml.EndElement:
			if w.depth--; w.depth < depth {
				return string(content)
			}
		}
	}
}

// explain returns nil at the proper end of the document.
func (w *walker) explain(err error) error {
	syntax, malformed := errors.AsType[*xml.SyntaxError](err)
	_, placed := errors.AsType[*text.Error](err)
	line, _ := w.decoder.InputPos()
	switch {
	case errors.Is(err, io.EOF):
		return nil
	case placed:
		return err
	case errors.Is(err, errLongToken):
		return text.At(line, err)
	case !malformed:
		return text.Errorf(line, "%w", err)
	case strings.Contains(syntax.Msg, "unexpected EOF"):
		return text.Errorf(line, "the file ends before its elements are closed: it is truncated")
	}
	return text.Errorf(line, "the XML is malformed: %s", syntax.Msg)
}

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
