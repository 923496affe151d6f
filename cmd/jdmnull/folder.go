package main

import (
	"cmp"
	"context"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/runfolder"
	"github.com/jdmnull/jdmnull/internal/shard"
	"github.com/jdmnull/jdmnull/sampler"
)

// A folder is a run folder as a destination.
type folder struct {
	path   runfolder.Folder
	mode   runfolder.Mode
	format graphio.Format // empty until a flag or a resumed run gives one
	writer *runfolder.Writer
}

func newFolder(c *call, path string) destination {
	f := &folder{path: runfolder.Folder(path), format: graphio.Format(c.flags.String("out-format"))}
	switch {
	case c.flags.Bool("resume"):
		f.mode = runfolder.Resume
	case c.flags.Bool("replace"):
		f.mode = runfolder.Replace
	}
	return f
}

func (f *folder) String() string     { return string(f.path) }
func (*folder) attributes() []string { return nil }

func (f *folder) Close() error {
	if f.writer == nil {
		return nil
	}
	return f.writer.Close()
}

func (f *folder) inspect(_ context.Context, part shard.Shard) (*runSpec, error) {
	stored, err := f.path.Inspect(part, f.mode)
	if stored == nil {
		return nil, err
	}
	if f.mode == runfolder.Resume {
		f.format = cmp.Or(f.format, stored.Format)
	}
	return new(specOf(*stored)), nil
}

func specOf(s runfolder.Spec) runSpec { return runSpec{s.Run, s.Plan, s.Samples} }

func (f *folder) begin(ctx context.Context, spec runSpec, part shard.Shard, nodes *gonumgraph.NodeSet) (_ runWriter, err error) {
	format := cmp.Or(f.format, runfolder.Formats()[0])
	f.writer, err = f.path.Begin(ctx, runfolder.Spec{Run: spec.name, Samples: spec.samples, Format: format, Plan: spec.plan}, part, f.mode, nodes)
	return folderWriter{f.writer}, err
}

func (f *folder) open(_ context.Context, nodes *gonumgraph.NodeSet) (storedRun, error) {
	run, err := f.path.Open(nodes)
	return folderRun{run}, err
}

type folderWriter struct{ *runfolder.Writer }

func (w folderWriter) has(index int) bool                                 { return w.Has(index) }
func (w folderWriter) put(ctx context.Context, s sampler.Sample) error    { return w.Put(ctx, s) }
func (w folderWriter) finish(ctx context.Context) (*sampler.Tally, error) { return w.Finish(ctx) }
func (w folderWriter) attach(ctx context.Context, data []byte) error      { return w.Attach(ctx, data) }

type folderRun struct{ *runfolder.Run }

func (r folderRun) spec() runSpec                                  { return specOf(r.Spec()) }
func (r folderRun) tally(context.Context) (*sampler.Tally, error)  { return r.Tally() }
func (r folderRun) measurements(context.Context) ([][]byte, error) { return r.Measurements() }
func (r folderRun) results(context.Context) ([]byte, error)        { return r.Results() }
func (r folderRun) attach(ctx context.Context, data []byte) error  { return r.Attach(ctx, data) }
