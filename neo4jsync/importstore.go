package neo4jsync

import (
	"context"
	"encoding/json"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

// An ImportStore is a folder of [Import] files as a [store.Store].
type ImportStore struct {
	Dir string
	// These are as in a [Store].
	Properties []string
	Origin     *Network
	DryRun     bool
	// Files is set by Begin, and gives the command that loads them.
	Files *Import
}

var errImportOnly = notice.BadOption.Errorf("import files cannot be read back: load them into Neo4j, and open the run there")

func (s *ImportStore) String() string { return s.Dir }

// Inspect implements [store.Store].
func (s *ImportStore) Inspect(_ context.Context, r store.Request) (*store.Spec, error) {
	return nil, CheckImportFolder(s.Dir, r.Existing)
}

// Begin implements [store.Store].
func (s *ImportStore) Begin(_ context.Context, r store.Request, nodes *gonumgraph.NodeSet) (_ store.Writer, err error) {
	if s.DryRun {
		return nil, &DryRunError{r.Run, SizeOf(r.Plan, r.Samples)}
	}
	s.Files, err = NewImport(s.Dir, r.Plan, nodes, writeOptions(r, s.Properties, s.Origin))
	return importWriter{s.Files}, err
}

// Merge always fails.
func (s *ImportStore) Merge(context.Context, string) (store.Run, error) { return nil, errImportOnly }

// Open always fails.
func (s *ImportStore) Open(context.Context, string, *gonumgraph.NodeSet) (store.Run, error) {
	return nil, errImportOnly
}

type importWriter struct{ *Import }

func (w importWriter) Has(index int) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	_, ok := w.draws[index]
	return ok
}

func (w importWriter) Put(_ context.Context, s sampler.Sample) error { return w.Write(s) }

func (importWriter) Checkpoint(context.Context, json.RawMessage) error { return nil }
func (importWriter) Measured(context.Context) (json.RawMessage, error) { return nil, nil }

func (w importWriter) Finish(_ context.Context, comparison json.RawMessage) (sampler.Summary, error) {
	return tally(w.Draws()).Summary(w.plan), w.Import.Finish(comparison)
}
