// Command bench measures jdmnull beside its peers, and prints Markdown tables.
// Start it with bench/run, which installs the peers.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"time"
)

// A bench is one run's settings.
type bench struct {
	script, python, graphToolPython string
	release                         string
	budget                          time.Duration
	versions                        map[string]bool
}

func main() {
	log.SetFlags(0)
	b := &bench{versions: map[string]bool{runtime.Version(): true}}
	flag.StringVar(&b.script, "peers", "", "the path of peers.py")
	flag.StringVar(&b.python, "python", "", "a Python with networkx, igraph and NetworKit")
	flag.StringVar(&b.graphToolPython, "graph-tool-python", "", "a Python with graph-tool")
	flag.StringVar(&b.release, "release", "", "the `commit` of the release that the table release sets today's code beside (default the first)")
	flag.DurationVar(&b.budget, "time", 2*time.Second, "how long to repeat each measurement")
	only := flag.String("only", "chain,construct,degree,read,triangles,workers", "the tables to print; there are also connected, strengths, directed, types, scale, guided, means, motifs, pairs, weighted and release")
	synthetic := flag.String("synthetic", "1000000", "the sizes, in edge records, of the synthetic graphs")
	write := flag.String("write", "", "only write the first synthetic graph to this `file`")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	sizes, err := parseSizes(*synthetic)
	if err == nil && *write != "" && len(sizes) > 0 {
		err = writeEdges(*write, syntheticRecords(sizes[0]))
	} else if err == nil {
		err = b.run(ctx, strings.Split(*only, ","), flag.Args(), sizes)
	}
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

func (b *bench) run(ctx context.Context, only, files []string, sizes []int) error {
	for _, name := range only {
		if _, ok := tables[name]; !ok {
			return fmt.Errorf("there is no table %q: choose from %s", name, strings.Join(slices.Sorted(maps.Keys(tables)), ", "))
		}
	}
	dir, err := os.MkdirTemp("", "jdmnull-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	inputs, err := loadInputs(ctx, dir, files, sizes)
	if err != nil {
		return err
	}
	for _, name := range only {
		t := tables[name]
		fmt.Printf("\n## %s\n\n| graph | edges | %s |\n|---|--:|%s\n", name, strings.Join(t.columns, " | "), strings.Repeat("--:|", len(t.columns)))
		for _, in := range inputs {
			if edges := in.graph.NumEdges(); edges < t.minEdges || t.maxEdges > 0 && edges > t.maxEdges {
				continue
			}
			r := &row{bench: b, input: in, ctx: ctx}
			cells := t.cells(r)
			if r.err != nil {
				return fmt.Errorf("%s on %s: %w", name, in.name, r.err)
			}
			fmt.Printf("| %s | %d | %s |\n", in.name, in.graph.NumEdges(), strings.Join(cells, " | "))
		}
	}
	fmt.Printf("\n%s; %d processors\n", strings.Join(slices.Sorted(maps.Keys(b.versions)), ", "), runtime.NumCPU())
	return nil
}
