package emit

import (
	"io"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/notice"
)

// CSV writes a plain table with a row for each edge, and then one without a
// target for each isolated node. The first row alone fills the columns that
// describe the whole graph.
func CSV(nodes *gonumgraph.NodeSet) Encoder {
	if _, ok := nodes.Index(""); ok {
		text.Fail(notice.Unsuited.Errorf(`the node name "": an empty cell is no name; the format graphml can hold it`))
	}
	e := csvEncoder{names: spellNames(nodes, csvCell)}
	attributes := nodes.Attributes()
	e.noValues = strings.Repeat(",", len(attributes))
	for _, end := range []string{"source.", "target."} {
		for _, a := range attributes {
			e.columns = spell(csvCell, append(e.columns, ','), "column", end+a.Name())
		}
	}
	if len(attributes) == 0 {
		return e.encode
	}
	e.values = makePieces(nodes.Len(), func(dst []byte, i int) []byte {
		for _, a := range attributes {
			value, _ := a.Value(i)
			dst = spell(csvCell, append(dst, ','), "attribute value", value)
		}
		return dst
	})
	return e.encode
}

func csvCell(dst []byte, s string) ([]byte, error) {
	return append(dst, table.Quote(s)...), refuse(s, table.Unwritable)
}

type csvEncoder struct {
	names, values pieces
	columns       []byte // of the attributes
	noValues      string
}

func (e csvEncoder) encode(w io.Writer, g gonumgraph.Graph) {
	label, labelled, run, types := spellGraph(g, csvCell)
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
		b.add("\n").spill()
		whole = ",,,,"
	}
	for i := range int32(g.NumNodes()) {
		if isIsolated(g, int(i)) {
			if b.put(e.names.of(i)).add(",").add(noEdge).add(whole); e.noValues != "" {
				b.put(e.values.of(i)).add(e.noValues)
			}
			b.add("\n").spill()
		}
	}
	b.flush()
}
