package runfolder

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

// A run is a complete run that is read from its folder.
type run struct {
	folder  dir
	spec    runSpec
	summary sampler.Summary
	ledger  ledger
	nodes   *gonumgraph.NodeSet // nil for those of the samples' own files
	shards  []dir               // where its shards left their measurements
}

func (f dir) open(nodes *gonumgraph.NodeSet, shards ...dir) (store.Run, error) {
	m, err := f.existing()
	if err != nil {
		return nil, err
	}
	if !m.Complete {
		return nil, notice.Unfinished.Errorf("the run in %s is unfinished: join its shards with %v, or finish it with %v", f, option.Merge, option.Resume)
	}
	l, err := f.readWeights(m)
	if err != nil {
		return nil, err
	}
	tally, err := l.tally(whole, m.Samples)
	if err != nil {
		return nil, err
	}
	if len(shards) == 0 {
		shards = []dir{f}
	}
	return &run{f, m.runSpec, tally.Summary(m.Plan), l, nodes, shards}, nil
}

func (r *run) Spec() store.Spec         { return r.spec.common() }
func (r *run) Plan() sampler.Plan       { return r.spec.Plan }
func (r *run) Summary() sampler.Summary { return r.summary }

// Sample reads a sample, and refuses a file that has changed.
func (r *run) Sample(ctx context.Context, index int) (sampler.Sample, error) {
	e, ok := r.ledger[index]
	switch {
	case !ok:
		return sampler.Sample{}, notice.BadOption.Errorf("the run in %s has no sample %d: its indices are 0 to %d", r.folder, index, r.spec.Samples-1)
	case r.spec.Format == NoGraphs:
		return sampler.Sample{}, notice.Unsuited.Errorf("the run in %s holds no graphs, as it was made with %v: its seed, %d, draws them again", r.folder, option.OutFormat.Is(string(NoGraphs)), r.spec.Plan.Seed)
	}
	path := r.folder.path(sampleName(index, r.spec.Format))
	if err := copyChecked(ctx, io.Discard, path, e.Checksum); err != nil {
		return sampler.Sample{}, err
	}
	options := graphio.ReadOptions{Format: r.spec.Format, Directed: r.spec.Plan.Directed}
	if r.spec.Plan.EdgeWeights {
		options.EdgeWeight = "weight"
	}
	if r.spec.Plan.EdgeTypes {
		options.EdgeType = "type"
	}
	read, err := graphio.ReadFile(ctx, path, options)
	if err != nil {
		return sampler.Sample{}, err
	}
	g, err := r.onNodes(read.Graph)
	if err != nil {
		return sampler.Sample{}, fmt.Errorf("%s: %w", path, err)
	}
	label := gonumgraph.Label{Run: r.spec.Run, Index: index, LogWeight: e.LogWeight}
	return sampler.Sample{Draw: e.Draw, Graph: gonumgraph.WithLabel(g, label)}, nil
}

// onNodes moves g's edges onto the run's nodes. Indices follow names, so the
// same names have the same indices.
func (r *run) onNodes(g gonumgraph.Graph) (gonumgraph.Graph, error) {
	if plan := r.spec.Plan; g.NumNodes() != plan.Nodes || g.NumTypedEdges() != plan.Edges {
		return nil, notice.Damaged.Errorf("it has %d nodes and %d edges, but the run has %d and %d", g.NumNodes(), g.NumTypedEdges(), plan.Nodes, plan.Edges)
	}
	if r.nodes == nil {
		return g, nil
	}
	if r.nodes.Len() != g.NumNodes() {
		return nil, notice.OtherRun.Errorf("it has %d nodes, but the graph has %d", g.NumNodes(), r.nodes.Len())
	}
	for i := range g.NumNodes() {
		if its, ours := g.NodeSet().Name(i), r.nodes.Name(i); its != ours {
			return nil, notice.OtherRun.Errorf("it has the node %q where the graph has %q", its, ours)
		}
	}
	return gonumgraph.New(r.nodes, g.Types(), slices.Collect(g.TypedEdges()), r.spec.Plan.GraphOptions())
}

// Measurements returns what the shards of compare attached, in order of shard.
func (r *run) Measurements(context.Context) ([]json.RawMessage, error) {
	files, err := findMeasurements(r.shards)
	if err != nil {
		return nil, err
	}
	parts := make([]json.RawMessage, len(files))
	for i, path := range files {
		if parts[i], err = os.ReadFile(path); err != nil {
			return nil, err
		}
	}
	return parts, nil
}

// Comparison returns compare's results, or nil if the run has none.
func (r *run) Comparison(context.Context) (json.RawMessage, error) { return r.folder.read(resultsName) }

// read returns a file's content, or nil if there is no such file.
func (f dir) read(name string) ([]byte, error) {
	data, err := os.ReadFile(f.path(name))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return data, err
}

// SetComparison stores compare's results, which take the place of the measurements.
func (r *run) SetComparison(ctx context.Context, results json.RawMessage) error {
	l, err := r.folder.lock(whole)
	if err != nil {
		return err
	}
	err = r.folder.attach(ctx, results)
	l.release()
	return errors.Join(err, r.folder.tidy())
}
