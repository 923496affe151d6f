package netstat

import (
	"bytes"
	"flag"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
)

var (
	files  = flag.String("graphs", "../../../testdata/lesmis.csv", "the graph `files` to benchmark on, with commas between")
	python = flag.String("python", "", "a Python `interpreter` that has igraph, to set triangle counting against")
)

func eachFile(b *testing.B, bench func(*testing.B, gonumgraph.Graph)) {
	for path := range strings.SplitSeq(*files, ",") {
		read, err := graphio.ReadFile(b.Context(), path, graphio.ReadOptions{})
		if err != nil {
			b.Fatal(err)
		}
		b.Run(filepath.Base(path), func(b *testing.B) { bench(b, read.Graph) })
	}
}

// BenchmarkTriangles includes the ranking of the nodes, as igraph's time does.
// With -python it reports igraph's best time over ours.
func BenchmarkTriangles(b *testing.B) {
	eachFile(b, func(b *testing.B, g gonumgraph.Graph) {
		ours, best := 0.0, math.Inf(1)
		for b.Loop() {
			start := time.Now()
			ours = New(b.Context(), g, 1, 0).Transitivity()
			best = min(best, time.Since(start).Seconds())
		}
		if *python == "" {
			return
		}
		var edges bytes.Buffer
		for p := range g.Pairs() {
			fmt.Fprintln(&edges, p.U, p.V)
		}
		peer := exec.CommandContext(b.Context(), *python, "testdata/igraph_triangles.py")
		peer.Stdin = &edges
		output, err := peer.CombinedOutput()
		var theirs, seconds float64
		if _, scanErr := fmt.Sscan(string(output), &theirs, &seconds); err != nil || scanErr != nil || math.Abs(theirs-ours) > 1e-12 {
			b.Fatalf("want a transitivity of %v from igraph, got %s (%v)", ours, output, err)
		}
		b.ReportMetric(seconds/best, "x-igraph")
	})
}

func BenchmarkStatistics(b *testing.B) {
	eachFile(b, func(b *testing.B, g gonumgraph.Graph) {
		for _, s := range []struct {
			name    string
			measure func(*Graph) float64
		}{
			{"four-cycles", (*Graph).FourCycles},
			{"degeneracy", (*Graph).Degeneracy},
			{"mean-distance", (*Graph).MeanDistance},
			{"modularity", (*Graph).Modularity},
			{"spectral-radius", (*Graph).SpectralRadius},
			{"betweenness", func(m *Graph) float64 { return m.Betweenness()[0] }},
			{"pagerank", func(m *Graph) float64 { return m.PageRank()[0] }},
		} {
			b.Run(s.name, func(b *testing.B) {
				for b.Loop() {
					s.measure(New(b.Context(), g, 1, 0))
				}
			})
		}
	})
}
