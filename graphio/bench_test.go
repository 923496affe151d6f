package graphio_test

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/jdmnull/jdmnull/graphio"
)

// A recipe spells a graph of n nodes and m edges: each part is a format for fmt,
// with the arguments that its name suggests.
type recipe struct{ name, startNM, nodeI, middle, edgeUV, end string }

var recipes = []recipe{
	{name: "edgelist", edgeUV: "%d %d\n"},
	{name: "csv", middle: "source,target\n", edgeUV: "\"node, %d\",\"node, %d\"\n"},
	{name: "matrix"},
	{name: "mtx", startNM: "%%%%MatrixMarket matrix coordinate pattern general\n%[1]d %[1]d %[2]d\n", edgeUV: "%d %d\n"},
	{name: "pajek", startNM: "*Vertices %[1]d\n", nodeI: "%[1]d \"v%[1]d\"\n", middle: "*Edges\n", edgeUV: "%d %d\n"},
	{name: "gml", startNM: "graph [ n %[1]d\n", nodeI: "node [ id %[1]d label \"v%[1]d\" ]\n", edgeUV: "edge [ source %d target %d ]\n", end: "]"},
	{name: "graphml", startNM: "<graphml><graph id='%[1]d'>", nodeI: "<node id='%d'/>\n", edgeUV: "<edge source='%d' target='%d'/>\n", end: "</graph></graphml>"},
	{name: "gexf", startNM: "<gexf><graph><nodes count='%[1]d'>", nodeI: "<node id='%[1]d' label='v%[1]d'/>\n", middle: "</nodes><edges>",
		edgeUV: "<edge source='%d' target='%d'/>\n", end: "</edges></graph></gexf>"},
	{name: "dot", startNM: "graph g%[1]d {\n", nodeI: "%d;\n", edgeUV: "%d -- %d;\n", end: "}"},
}

func (r recipe) file(m int) []byte {
	var b bytes.Buffer
	random, n := rand.New(rand.NewPCG(1, 2)), m/10
	if r.name == "matrix" {
		n = int(math.Sqrt(4 * float64(m)))
		for range n {
			for range n {
				b.WriteString([]string{"0,", "0,", "0,", "1,"}[random.IntN(4)])
			}
			b.WriteByte('\n')
		}
		return b.Bytes()
	}
	if r.startNM != "" {
		fmt.Fprintf(&b, r.startNM, n, m)
	}
	for i := 1; i <= n && r.nodeI != ""; i++ {
		fmt.Fprintf(&b, r.nodeI, i)
	}
	b.WriteString(r.middle)
	for range m {
		fmt.Fprintf(&b, r.edgeUV, 1+random.IntN(n), 1+random.IntN(n))
	}
	return append(b.Bytes(), r.end...)
}

func mustRead(t testing.TB, file []byte) graphio.Result {
	result, err := graphio.Read(t.Context(), bytes.NewReader(file), "f", options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// BenchmarkRead shows growth: ns/edge and B/op per edge should not rise much with the size.
func BenchmarkRead(b *testing.B) {
	for _, r := range recipes {
		for _, edges := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprintf("%s/%d", r.name, edges), func(b *testing.B) {
				file := r.file(edges)
				b.ReportAllocs()
				for b.Loop() {
					mustRead(b, file)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*edges), "ns/edge")
			})
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	for _, format := range graphio.WriteFormats() {
		for _, edges := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprintf("%s/%d", format, edges), func(b *testing.B) {
				g := mustRead(b, recipes[0].file(edges)).Graph
				w, err := graphio.NewWriter(format, g.NodeSet())
				for err == nil && b.Loop() {
					err = w.Write(io.Discard, g)
				}
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*edges), "ns/edge")
			})
		}
	}
}

// TestAllocationIsLinear counts bytes, which unlike time do not depend on the machine.
func TestAllocationIsLinear(t *testing.T) {
	if testing.Short() {
		t.Skip("reads many files")
	}
	for _, r := range recipes {
		var allocated [2]uint64
		for i, edges := range []int{4_000, 40_000} {
			file := r.file(edges)
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			result := mustRead(t, file)
			runtime.ReadMemStats(&after)
			if allocated[i] = after.TotalAlloc - before.TotalAlloc; result.Report.Edges < edges*3/4 {
				t.Errorf("%s: read %d of %d edges", r.name, result.Report.Edges, edges)
			}
		}
		if allocated[1] > 15*allocated[0] {
			t.Errorf("%s: ten times the edges took %d bytes, against %d", r.name, allocated[1], allocated[0])
		}
	}
}
