package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/generate"
)

// recordsPerNode gives synthetic graphs a mean degree of about 10.
const recordsPerNode = 5

// An input is a simple graph, and a plain edge list of it for the peers.
type input struct {
	name, path string
	file       string // where it came from, unless it is synthetic
	graph      gonumgraph.Graph
}

func parseSizes(list string) (sizes []int, err error) {
	for _, field := range strings.FieldsFunc(list, func(r rune) bool { return r == ',' }) {
		size, err := strconv.Atoi(field)
		if err != nil || size < 100 {
			return nil, fmt.Errorf("-synthetic has %q: give numbers of edges, 100 or more", field)
		}
		sizes = append(sizes, size)
	}
	return sizes, nil
}

func syntheticRecords(size int) iter.Seq2[int, int] {
	return generate.ChungLuRecords(size/recordsPerNode, size)
}

// loadInputs returns the graphs in order of size, with their lists in dir.
func loadInputs(ctx context.Context, dir string, files []string, sizes []int) ([]input, error) {
	var inputs []input
	for _, file := range files {
		read, err := graphio.ReadFile(ctx, file, graphio.ReadOptions{})
		if err != nil {
			return nil, err
		}
		name, _, _ := strings.Cut(filepath.Base(file), ".")
		inputs = append(inputs, input{name: name, file: file, graph: read.Graph})
	}
	for _, size := range sizes {
		g, err := generate.ChungLu(size/recordsPerNode, size, false)
		if err != nil {
			return nil, err
		}
		inputs = append(inputs, input{name: "synthetic", graph: g})
	}
	slices.SortStableFunc(inputs, func(a, b input) int { return a.graph.NumEdges() - b.graph.NumEdges() })
	for i := range inputs {
		in := &inputs[i]
		in.path = filepath.Join(dir, strconv.Itoa(i)+".txt")
		if err := writeEdges(in.path, edgesOf(in.graph)); err != nil {
			return nil, err
		}
	}
	return inputs, nil
}

func edgesOf(g gonumgraph.Graph) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for p := range g.Pairs() {
			if !yield(int(p.U), int(p.V)) {
				return
			}
		}
	}
}

func writeEdges(path string, edges iter.Seq2[int, int]) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(f)
	for u, v := range edges {
		fmt.Fprintln(w, u, v)
	}
	return errors.Join(w.Flush(), f.Close())
}
