package neo4jsync

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// copies are the values that the nodes of every sample are given.
type copies struct {
	keys    []any
	names   []string // of the copied properties, ascending
	columns [][]any  // for each name, by node index; nil where a node has none
}

func newCopies(nodes *gonumgraph.NodeSet, o WriteOptions) (*copies, error) {
	c := &copies{keys: make([]any, nodes.Len()), names: slices.Compact(slices.Sorted(slices.Values(o.Properties)))}
	originals, err := o.Origin.originals(nodes)
	if err != nil {
		return nil, err
	}
	for i := range c.keys {
		if c.keys[i] = nodes.Name(i); originals != nil {
			c.keys[i] = originals[i].key
		}
	}
	for _, name := range c.names {
		attribute, ok := nodes.Attribute(name)
		if !ok {
			return nil, noSuchAttribute(nodes, name)
		}
		var column []any
		if originals != nil {
			column = o.Origin.column(originals, name)
		}
		if !gave(column, attribute) {
			column = propertyOf(attribute, nodes.Len())
		}
		c.columns = append(c.columns, column)
	}
	return c, c.check()
}

// originals returns what was read of each of the nodes, which may be a part of the
// network's, or nil if there is no network.
func (n *Network) originals(nodes *gonumgraph.NodeSet) ([]foundNode, error) {
	if n == nil {
		return nil, nil
	}
	if n.names == nil {
		return nil, errOtherOrigin
	}
	found := make([]foundNode, nodes.Len())
	for i := range found {
		at, ok := n.names.Index(nodes.Name(i))
		if !ok {
			return nil, errOtherOrigin
		}
		found[i] = n.nodes[at]
	}
	return found, nil
}

// column returns the nodes' values of a property, or nil if it was not read.
func (n *Network) column(nodes []foundNode, name string) []any {
	at, ok := slices.BinarySearch(n.fetched, name)
	if !ok {
		return nil
	}
	column := make([]any, len(nodes))
	for i, node := range nodes {
		column[i] = node.properties[at]
	}
	return column
}

// check refuses bytes that the server would replace in silence, and the maps that
// it sends in place of types which the driver does not know.
func (c *copies) check() error {
	for i, column := range c.withKeys() {
		for _, value := range column {
			if text, ok := value.(string); ok && !utf8.ValidString(text) {
				return notice.BadInput.Errorf("the name or value %.60q is not UTF-8 text, which Neo4j needs", text)
			}
			if _, ok := value.(values); ok {
				return notice.BadInput.Errorf("cannot copy the property %q, whose type is newer than the driver: leave it out", c.names[i-1])
			}
		}
	}
	return nil
}

// withKeys returns the keys as a first column, and then the others.
func (c *copies) withKeys() [][]any { return append([][]any{c.keys}, c.columns...) }

// gave reports whether an attribute was made from these values of a property,
// rather than from labels or by the caller.
func gave(column []any, a gonumgraph.Attribute) bool {
	for i, value := range column {
		text, ok := a.Value(i)
		if _, want := attributeOf(value); ok != (value != nil) || ok && text != want {
			return false
		}
	}
	return column != nil
}

var errOtherOrigin = notice.BadOption.Errorf("the samples do not have the nodes of the network that is given as their origin")

func noSuchAttribute(nodes *gonumgraph.NodeSet, name string) error {
	var names []string
	for _, a := range nodes.Attributes() {
		names = append(names, a.Name())
	}
	return notice.BadInput.Errorf("cannot copy the property %q, which no node has: the nodes' attributes are %s", name, words.List(names))
}

// properties returns the copied properties of the nodes from lo up to hi.
func (c *copies) properties(lo, hi int) []values {
	rows := make([]values, hi-lo)
	for i := range rows {
		rows[i] = make(values, len(c.names))
		for j, name := range c.names {
			rows[i][name] = c.columns[j][lo+i]
		}
	}
	return rows
}

// fingerprint covers types as well as values: the key 7 is not the key "7".
func (c *copies) fingerprint() string {
	hash := sha256.New()
	fmt.Fprintf(hash, "%q", c.names)
	for _, column := range c.withKeys() {
		for _, value := range column {
			kind, text := attributeOf(value)
			fmt.Fprintf(hash, "%t %d %d %s", value == nil, kind, len(text), text)
		}
	}
	return hex.EncodeToString(hash.Sum(nil)[:16])
}
