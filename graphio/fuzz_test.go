package graphio_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
)

func seed(f *testing.F, quirks ...[]quirk) {
	for i, q := range slices.Concat(quirks...) {
		if len(q.file) < 1000 {
			f.Add(q.file, byte(i))
		}
	}
}

// checkPlaced wants any error to name the file, and a line that it has.
func checkPlaced(t *testing.T, file string, err error) {
	var placed *graphio.Error
	if err != nil && (!errors.As(err, &placed) || placed.Line < 0 || placed.Line > len(file)+1 && !isPacked(file)) {
		t.Fatalf("the error has no proper place: %v", err)
	}
}

func isPacked(file string) bool {
	return strings.HasPrefix(file, "\x1f\x8b") || strings.HasPrefix(file, "PK")
}

// fuzzRead wants an error with a place, or a graph that can be written and read back.
func fuzzRead(f *testing.F, format graphio.Format, quirks ...[]quirk) {
	seed(f, quirks...)
	f.Fuzz(func(t *testing.T, file string, flags byte) { checkRead(t, file, format, flags) })
}

func checkRead(t *testing.T, file string, format graphio.Format, flags byte) {
	o := options{Format: format, Directed: flags&1 != 0, MemoryLimit: 1 << 20}
	if flags&2 != 0 {
		o.EdgeWeight = "weight"
	}
	if flags >= 224 {
		o.EdgeType = "type"
	}
	result, err := graphio.Read(t.Context(), strings.NewReader(file), "f", o)
	if checkPlaced(t, file, err); err != nil {
		return
	}
	nodes := result.Graph.NodeSet()
	for i := range nodes.Len() {
		if !utf8.ValidString(nodes.Name(i)) {
			t.Fatalf("the name %q is not UTF-8", nodes.Name(i))
		}
	}
	var b strings.Builder
	if graphio.Write(&b, result.Graph, fileFormats[int(flags>>2)%len(fileFormats)]) != nil {
		return
	}
	o.Format, o.MemoryLimit = "", 0
	back, err := graphio.Read(t.Context(), strings.NewReader(b.String()), "f", o)
	if err != nil || gonumgraph.Fingerprint(back.Graph) != gonumgraph.Fingerprint(result.Graph) {
		t.Fatalf("%v: %q does not give back %q", err, b.String(), show(result.Graph))
	}
}

func FuzzDetect(f *testing.F) {
	fuzzRead(f, "", textQuirks, edgeListQuirks, matrixQuirks, tableQuirks, mtxQuirks, pajekQuirks, gmlQuirks, xmlQuirks, dotQuirks,
		apocQuirks, nodeLinkQuirks, metisQuirks, dimacsQuirks, tgfQuirks, dlQuirks, adjacencyQuirks, multilineQuirks)
}
func FuzzEdgeList(f *testing.F)     { fuzzRead(f, graphio.EdgeList, edgeListQuirks) }
func FuzzMatrix(f *testing.F)       { fuzzRead(f, graphio.AdjacencyMatrix, matrixQuirks) }
func FuzzTwoModeList(f *testing.F)  { fuzzRead(f, graphio.TwoModeList, tableQuirks) }
func FuzzEdgeRows(f *testing.F)     { fuzzRead(f, graphio.EdgeRows, tableQuirks) }
func FuzzNominations(f *testing.F)  { fuzzRead(f, graphio.Nominations, tableQuirks) }
func FuzzMatrixMarket(f *testing.F) { fuzzRead(f, graphio.MatrixMarket, mtxQuirks) }
func FuzzPajek(f *testing.F)        { fuzzRead(f, graphio.Pajek, pajekQuirks) }
func FuzzGML(f *testing.F)          { fuzzRead(f, graphio.GML, gmlQuirks) }
func FuzzGraphML(f *testing.F)      { fuzzRead(f, graphio.GraphML, xmlQuirks) }
func FuzzGEXF(f *testing.F)         { fuzzRead(f, graphio.GEXF, xmlQuirks) }
func FuzzDOT(f *testing.F)          { fuzzRead(f, graphio.DOT, dotQuirks) }

func FuzzAPOC(f *testing.F)          { fuzzRead(f, graphio.APOC, apocQuirks) }
func FuzzNodeLink(f *testing.F)      { fuzzRead(f, graphio.NodeLink, nodeLinkQuirks) }
func FuzzMETIS(f *testing.F)         { fuzzRead(f, graphio.METIS, metisQuirks) }
func FuzzDIMACS(f *testing.F)        { fuzzRead(f, graphio.DIMACS, dimacsQuirks) }
func FuzzSIF(f *testing.F)           { fuzzRead(f, graphio.SIF, sifQuirks) }
func FuzzTGF(f *testing.F)           { fuzzRead(f, graphio.TGF, tgfQuirks) }
func FuzzDL(f *testing.F)            { fuzzRead(f, graphio.DL, dlQuirks) }
func FuzzAdjacencyList(f *testing.F) { fuzzRead(f, graphio.AdjacencyList, adjacencyQuirks) }
func FuzzMultiline(f *testing.F)     { fuzzRead(f, graphio.MultilineAdjacencyList, multilineQuirks) }
func FuzzNumPy(f *testing.F)         { fuzzRead(f, graphio.NumPy, numPyQuirks) }
func FuzzZip(f *testing.F)           { fuzzRead(f, "", zipQuirks) }

// FuzzWorkbook changes the parts, as a change to the packed bytes stops at their checksum.
func FuzzWorkbook(f *testing.F) {
	f.Add(sheetXML("from|to|weight", "a|b|2", "b|c|0.5"), sharedXML("a", "b"), byte(2))
	f.Add(`<worksheet><sheetData><row r="2"><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c><c><f>1</f></c></row></sheetData></worksheet>`, sharedXML("1", "2"), byte(0))
	f.Fuzz(func(t *testing.T, sheet, shared string, flags byte) {
		checkRead(t, workbook(shared, "Sheet1", sheet), "", flags)
	})
}

func FuzzJDM(f *testing.F) {
	for i, q := range jdmQuirks {
		f.Add(q.file, byte(i))
	}
	f.Fuzz(func(t *testing.T, file string, flags byte) {
		conventions := append(graphio.Conventions(), "")
		m, _, err := graphio.ReadJDM(t.Context(), strings.NewReader(file), "f", graphio.JDMOptions{Convention: conventions[int(flags)%len(conventions)]})
		if checkPlaced(t, file, err); err != nil {
			return
		}
		for _, format := range []graphio.Format{graphio.JSON, graphio.CSV} {
			var b strings.Builder
			if graphio.WriteJDM(&b, m, nil, format) != nil {
				continue
			}
			if back, _, err := graphio.ReadJDM(t.Context(), strings.NewReader(b.String()), "f", graphio.JDMOptions{}); err != nil || !back.Equal(m) {
				t.Fatalf("%v: %q does not give back %v", err, b.String(), m)
			}
		}
	})
}

func FuzzDegrees(f *testing.F) {
	seed(f, degreeQuirks)
	f.Fuzz(func(t *testing.T, file string, flags byte) {
		s, _, err := graphio.ReadDegrees(t.Context(), strings.NewReader(file), "f", graphio.DegreeOptions{Directed: flags&1 != 0})
		if checkPlaced(t, file, err); err == nil && (len(s.In) != len(s.Out) || slices.Min(slices.Concat(s.Degrees, s.In, s.Out)) < 0) {
			t.Fatalf("got %v", s)
		}
	})
}

func FuzzNodeTable(f *testing.F) {
	seed(f, nodeTableQuirks)
	f.Fuzz(func(t *testing.T, file string, flags byte) {
		o := graphio.TextOptions{Header: []graphio.Choice{"", graphio.Yes, graphio.No}[flags%3]}
		_, _, err := graphio.ReadAttributes(t.Context(), strings.NewReader(file), "f", oneEdge(t), o)
		checkPlaced(t, file, err)
	})
}

// FuzzWrite wants any names to come back, unless they are refused.
func FuzzWrite(f *testing.F) {
	for i, name := range awkwardNames[1:] {
		f.Add(name, awkwardNames[i], byte(i))
	}
	f.Fuzz(func(t *testing.T, a, b string, flags byte) {
		if a != b {
			g := build(t, gonumgraph.Options{Directed: flags&1 != 0, Weighted: flags&2 != 0}, []string{a, b}, a+b)
			_ = roundTrip(t, gonumgraph.WithLabel(g, gonumgraph.Label{Run: b}), fileFormats[int(flags>>2)%len(fileFormats)])
		}
	})
}
