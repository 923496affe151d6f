// Package store is what all places for a run have in common. A runfolder.Folder
// is a [Store], and so are neo4jsync's database and import files, and [Lines].
//
// Package job draws, resumes and merges runs in any of them.
package store

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler"
)

// MaxSamples is the most samples that a run can have.
const MaxSamples = 1_000_000_000

// An Existing says what to do about a run that is there already.
type Existing int

const (
	// Refuse gives an error, except that a shard joins the others of its run.
	Refuse Existing = iota
	// Resume keeps its finished samples, if it is the same run.
	Resume
	// Replace deletes it first.
	Replace
)

// A Spec is what all the shards of a run have in common.
type Spec struct {
	Run     string
	Samples int
	Plan    sampler.Plan
}

// A Request asks to write a run, or one shard of it.
type Request struct {
	Spec
	Shard    Shard
	Existing Existing
	// Observed is the graph that is sampled, as the plan sees it, or nil.
	Observed gonumgraph.Graph
}

// A Store is a place for runs. One that holds a single run ignores the name by
// which a run is looked for; to one that holds many, the empty name means its
// only run.
type Store interface {
	// String names the place in messages. It never holds a password.
	fmt.Stringer
	// Inspect returns the run that the request would join or resume, or nil, and
	// the error that Begin would give whatever the plan. It writes nothing. The
	// request's Spec is empty, but for the name if that is known.
	Inspect(ctx context.Context, r Request) (*Spec, error)
	// Begin starts, joins or resumes a run whose samples have the given nodes.
	Begin(ctx context.Context, r Request, nodes *gonumgraph.NodeSet) (Writer, error)
	// Merge completes a run whose shards are all written, or names those that are not.
	Merge(ctx context.Context, name string) (Run, error)
	// Open returns a complete run. Its samples may be put on the given nodes,
	// unless those are nil.
	Open(ctx context.Context, name string, nodes *gonumgraph.NodeSet) (Run, error)
}

// A Writer takes the samples of a run, or of one shard. It must be closed.
type Writer interface {
	// Has reports whether one of the shard's samples is stored, by this writer or
	// an earlier one, and so need not be put.
	Has(index int) bool
	// Put stores a sample. It is safe for concurrent use.
	Put(ctx context.Context, s sampler.Sample) error
	// Checkpoint stores the measurements so far, in place of any earlier ones, until
	// Finish gets an attachment. A store that cannot be resumed discards them.
	Checkpoint(ctx context.Context, measurements json.RawMessage) error
	// Measured returns the last checkpoint or, without one, what this shard attached,
	// or nil.
	Measured(ctx context.Context) (json.RawMessage, error)
	// Finish ends the work once all samples are stored, and sums them up. The
	// attachment, unless nil, is a whole run's comparison or a shard's measurements.
	Finish(ctx context.Context, attachment json.RawMessage) (sampler.Summary, error)
	Close() error
}

// A Run is a complete run.
type Run interface {
	sampler.Ensemble
	Spec() Spec
	Summary() sampler.Summary
	// Measurements returns what its shards attached, in order of shard.
	Measurements(ctx context.Context) ([]json.RawMessage, error)
	// Comparison returns the JSON of its comparison, or nil.
	Comparison(ctx context.Context) (json.RawMessage, error)
	// SetComparison stores that JSON in place of the measurements.
	SetComparison(ctx context.Context, comparison json.RawMessage) error
}
