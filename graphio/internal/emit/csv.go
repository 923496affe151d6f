package emit

import (
	"io"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/notice"
)

// CSV writes a plain table with a row for each edge, and then one without a
// target for each isolated node. The first row alone fills the columns that
// describe the whole graph.
func CSV(nodes *gonumgraph.NodeSet) (Encoder, error) {
	if _, ok := nodes.Index(""); ok {
		return nil, notice.Unsuited.Errorf(`the node name "": an empty cell is no name; the format graphml can hold it`)
	}
	names, err := spellNames(nodes, csvCell)
	if err != nil {
		return nil, err
	}
	e := csvEncoder{names: names}
	attributes := nodes.Attributes()
	e.noValues = strings.Repeat(",", len(attributes))
	for _, end := range []string{"source.", "target."} {
		for _, a := range attributes {
			if e.columns, err = spell(csvCell, append(e.columns, ','), "column", end+a.Name()); err != nil {
				return nil, err
			}
		}
	}
	if len(attributes) == 0 {
		return e.encode, nil
	}
	e.values, err = makePieces(nodes.Len(), func(dst []byte, i int) (_ []byte, err error) {
		for _, a := range attributes {
			value, _ := a.Value(i)
			if dst, err = spell(csvCell, append(dst, ','), "attribute value", value); err != nil {
				break
			}
		}
		return dst, err
	})
	return e.encode, err
}

func csvCell(dst []byte, s string) ([]byte, error) {
	return append(dst, table.Quote(s)...), refuse(s, table.Unwritable)
}

type csvEncoder struct {
	names, values pieces
	columns       []byte // of the attributes
	noValues      string
}

func (e csvEncoder) encode(w io.Writer, g gonumgraph.Graph) error {
	label, run, labelled, err := labelOf(g, csvCell)
	if err != nil {
		return err
	}
	types, err := spellTypes(g, csvCell)
	if err != nil {
		return err
	}
	whole := "," + strconv.FormatBool(g.IsDirected()) + ",,,"
	if labelled {
		whole = "," + strconv.FormatBool(g.IsDirected()) + "," + string(run) + "," + strconv.Itoa(label.Index) + "," + string(appendNumber(nil, label.LogWeight))
	}
	b, weighted, typed, noEdge := &buffer{w: w}, g.IsWeighted(), g.IsTyped(), ""
	if b.add("source,target"); weighted {
		b.add(",weight")
		noEdge = ","
	}
	if typed {
		b.add(",type")
		noEdge += ","
	}
	b.add(",directed,run,index,log_weight").put(e.columns).add("\n")
	for p := range g.TypedEdges() {
		if b.put(e.names.of(p.U)).add(",").put(e.names.of(p.V)); weighted {
			b.add(",").number(p.Weight)
		}
		if typed {
			b.add(",").put(types.of(p.Type))
		}
		if b.add(whole); e.noValues != "" {
			b.put(e.values.of(p.U)).put(e.values.of(p.V))
		}
		if whole = ",,,,"; !b.add("\n").ok() {
			break
		}
	}
	for i := int32(0); int(i) < g.NumNodes() && b.ok(); i++ {
		if isIsolated(g, int(i)) {
			if b.put(e.names.of(i)).add(",").add(noEdge).add(whole); e.noValues != "" {
				b.put(e.values.of(i)).add(e.noValues)
			}
			b.add("\n")
		}
	}
	return b.flush()
}
