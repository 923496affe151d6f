package main

import (
	"context"
	"io"
	"sync"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/shard"
	"github.com/jdmnull/jdmnull/sampler"
)

// A stream writes samples to standard output as JSON Lines, in order of index.
type stream struct {
	w      io.Writer
	writer *graphio.Writer
	step   int

	turn  *sync.Cond
	next  int
	tally sampler.Tally
}

var errStreamStores = usagef("standard output cannot hold a run that is opened again: give a folder or a Neo4j URI")

func newStream(c *call) (destination, error) {
	return &stream{w: c.stdout, turn: sync.NewCond(new(sync.Mutex))}, firstError(
		c.refuse("with --out -, which writes JSON Lines: give a folder", "out-format", "run", "resume", "replace"),
		refuseNeo4jDestination(c),
	)
}

func (*stream) String() string       { return "standard output" }
func (*stream) Close() error         { return nil }
func (*stream) attributes() []string { return nil }
func (*stream) has(int) bool         { return false }

func (*stream) inspect(context.Context, shard.Shard) (*runSpec, error) { return nil, nil }

func (*stream) open(context.Context, *gonumgraph.NodeSet) (storedRun, error) {
	return nil, errStreamStores
}

func (*stream) attach(context.Context, []byte) error { return errStreamStores }

func (s *stream) begin(_ context.Context, _ runSpec, part shard.Shard, nodes *gonumgraph.NodeSet) (_ runWriter, err error) {
	s.next, s.step = part.Index, max(part.Count, 1)
	s.writer, err = graphio.NewWriter(graphio.JSONLines, nodes)
	return s, err
}

// put waits for the samples before this one. Workers take indices in order, so
// the one whose turn it is never waits.
func (s *stream) put(ctx context.Context, sample sampler.Sample) error {
	stop := context.AfterFunc(ctx, func() {
		s.turn.L.Lock()
		defer s.turn.L.Unlock()
		s.turn.Broadcast()
	})
	defer stop()
	s.turn.L.Lock()
	defer s.turn.L.Unlock()
	for s.next != sample.Index && ctx.Err() == nil {
		s.turn.Wait()
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := s.writer.Write(s.w, sample.Graph); err != nil {
		return err
	}
	s.tally.Add(sample.Draw)
	s.next += s.step
	s.turn.Broadcast()
	return nil
}

func (s *stream) finish(context.Context) (*sampler.Tally, error) { return &s.tally, nil }
