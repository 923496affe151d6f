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

func (e element) require(name string) (string, error) {
	value, ok := e.lookup(name)
	if !ok {
		return "", text.Errorf(e.line, "<%s> has no %s", e.Name.Local, name)
	}
	return value, nil
}

// ends returns the nodes that an edge joins.
func (e element) ends(r *roster) (u, v int, err error) {
	source, err := e.require("source")
	if err != nil {
		return 0, 0, err
	}
	target, err := e.require("target")
	if err != nil {
		return 0, 0, err
	}
	return r.use(source, e.line), r.use(target, e.line), nil
}

var xmlDirections = map[string]direction{
	"directed": directed, "true": directed, "1": directed, "undirected": undirected, "mutual": undirected, "false": undirected, "0": undirected,
}

// direction reads an attribute that says whether edges are directed.
func (e element) direction(attribute string, otherwise direction) (direction, error) {
	value := e.get(attribute)
	d, ok := xmlDirections[strings.ToLower(value)]
	if !ok && value != "" {
		return 0, text.Errorf(e.line, "%s=%s says neither directed nor undirected", attribute, words.Quote(value))
	}
	return cmp.Or(d, otherwise), nil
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

// walkXML calls visit for each child of the root element, which must have the given name.
func walkXML(in *text.Input, root string, visit func(*walker, element) error) error {
	w := &walker{source: &tokenLimiter{Input: in}}
	w.decoder = xml.NewDecoder(w.source)
	w.decoder.CharsetReader = func(string, io.Reader) (io.Reader, error) { return w.source, nil }
	roots := 0
	_, err := w.content(false, func(e element) error {
		if roots++; roots > 1 {
			return secondGraph(e.line)
		}
		if !e.is(root) {
			return text.Errorf(e.line, "the document is <%s>, not <%s>: check the file, and %v", e.Name.Local, root, option.Format)
		}
		return w.children(func(child element) error { return visit(w, child) })
	})
	if err == nil && roots == 0 {
		return text.Errorf(0, "there is no <%s> in the file: if it has another format, give %v", root, option.Format)
	}
	return err
}

// children calls visit for each child of the current element, and skips those
// whose content visit does not read.
func (w *walker) children(visit func(element) error) error {
	_, err := w.content(false, visit)
	return err
}

// text reads the current element. It is plain if it has no children.
func (w *walker) text() (content string, plain bool, err error) {
	plain = true
	content, err = w.content(true, func(element) error { plain = false; return nil })
	return content, plain, err
}

func (w *walker) content(keepText bool, visit func(element) error) (string, error) {
	var content []byte
	for depth := w.depth; ; {
		line, _ := w.decoder.InputPos()
		if len(content) == 0 {
			w.source.used = 0
		}
		token, err := w.decoder.Token()
		if err != nil {
			return "", w.explain(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			if keepText && w.depth == depth {
				content = append(content, token...)
			}
		case xml.StartElement:
			if w.depth++; w.depth > MaxDepth {
				return "", tooDeep(line)
			}
			if w.depth == depth+1 {
				if err := visit(element{token, line}); err != nil {
					return "", err
				}
			}
		case xml.EndElement:
			if w.depth--; w.depth < depth {
				return string(content), nil
			}
		}
	}
}

// explain returns nil at the proper end of the document.
func (w *walker) explain(err error) error {
	var syntax *xml.SyntaxError
	var placed *text.Error
	line, _ := w.decoder.InputPos()
	switch {
	case errors.Is(err, io.EOF):
		return nil
	case errors.As(err, &placed):
		return err
	case errors.Is(err, errLongToken):
		return text.At(line, err)
	case !errors.As(err, &syntax):
		return text.Errorf(line, "%w", err)
	case strings.Contains(syntax.Msg, "unexpected EOF"):
		return text.Errorf(line, "the file ends before its elements are closed: it is truncated")
	}
	return text.Errorf(line, "the XML is malformed: %s", syntax.Msg)
}
