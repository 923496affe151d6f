package runfolder

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/store"
)

// A Folder is a [store.Store] for one run. It need not exist.
type Folder struct {
	Path string
	// Format is that of the samples, one of [Formats]. If it is empty, a resumed
	// run keeps its own, and a new one has the default.
	Format graphio.Format
	// Shards are the paths of the folders that Merge gathers the run from. None
	// means that all its shards are in this one.
	Shards []string
}

func (f Folder) String() string { return f.Path }

// HoldsAttributes reports whether the samples' files carry node attributes.
func (f Folder) HoldsAttributes() bool {
	return f.Format == graphio.GraphML || f.Format == graphio.GML || f.Format == graphio.DOT
}

// Inspect implements [store.Store].
func (f Folder) Inspect(_ context.Context, r store.Request) (*store.Spec, error) {
	if f.Format != "" && !slices.Contains(Formats(), f.Format) {
		return nil, notice.BadOption.Errorf("%v is %q: choose %s", option.OutFormat, f.Format, words.Join(Formats(), "or"))
	}
	stored, err := dir(f.Path).inspect(r.Shard, r.Existing)
	if stored == nil || r.Existing == store.Replace {
		return nil, err
	}
	return new(stored.common()), nil
}

// Begin implements [store.Store]. Replacing a run leaves other files in the folder.
func (f Folder) Begin(ctx context.Context, r store.Request, nodes *gonumgraph.NodeSet) (_ store.Writer, err error) {
	if nodes.Len() != r.Plan.Nodes {
		return nil, notice.BadOption.Errorf("the plan has %d nodes, and %d were given: take both from one sampler", r.Plan.Nodes, nodes.Len())
	}
	if stored, _ := dir(f.Path).inspect(r.Shard, r.Existing); stored != nil && r.Existing != store.Replace {
		f.Format = cmp.Or(f.Format, stored.Format)
	}
	spec := runSpec{Run: r.Run, Samples: r.Samples, Format: cmp.Or(f.Format, Formats()[0]), Plan: r.Plan}
	if f.HoldsAttributes() {
		spec.Attributes = fingerprintAttributes(nodes)
	}
	var graphs *graphio.Writer
	if spec.Format != NoGraphs {
		if graphs, err = graphio.NewWriter(spec.Format, nodes); err != nil {
			return nil, err
		}
		// An edge type that the format cannot hold must be found before the folder is touched.
		if r.Observed != nil && r.Observed.IsTyped() {
			if err := graphs.Write(io.Discard, r.Observed); err != nil {
				return nil, fmt.Errorf("cannot write %s: %w", spec.Format, err)
			}
		}
	}
	w, err := dir(f.Path).begin(ctx, spec, r.Shard, r.Existing)
	if err != nil {
		return nil, err
	}
	w.graphs = graphs
	return w, nil
}

// Merge implements [store.Store]. It writes nothing unless the shards are all of
// one run and have all its samples. The run that it returns reads the shards'
// measurements from their own folders.
func (f Folder) Merge(ctx context.Context, _ string) (store.Run, error) {
	if len(f.Shards) == 0 {
		f.Shards = []string{f.Path}
	}
	var sources []dir
	for _, path := range f.Shards {
		sources = append(sources, dir(path))
	}
	if err := merge(ctx, dir(f.Path), sources); err != nil {
		return nil, err
	}
	return dir(f.Path).open(nil, sources...)
}

// Open implements [store.Store].
func (f Folder) Open(_ context.Context, _ string, nodes *gonumgraph.NodeSet) (store.Run, error) {
	return dir(f.Path).open(nodes)
}
