package store

import (
	"context"
	"encoding/json"
	"io"
	"sync"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// Lines returns a store that writes one run's samples to w as JSON Lines, in
// order of index. It keeps nothing else, and cannot be resumed or opened.
func Lines(w io.Writer) Store { return &lines{w: w, turn: sync.NewCond(new(sync.Mutex))} }

type lines struct {
	w       io.Writer
	writer  *graphio.Writer
	request Request

	turn  *sync.Cond
	next  int
	tally sampler.Tally
}

var errOnlySamples = notice.BadOption.Errorf("JSON Lines hold samples alone, and cannot be resumed or opened: use a run folder or Neo4j")

func (*lines) String() string { return "JSON Lines" }
func (*lines) Close() error   { return nil }

func (*lines) Checkpoint(context.Context, json.RawMessage) error { return nil }
func (*lines) Measured(context.Context) (json.RawMessage, error) { return nil, nil }

func (*lines) Merge(context.Context, string) (Run, error) { return nil, errOnlySamples }

func (*lines) Open(context.Context, string, *gonumgraph.NodeSet) (Run, error) {
	return nil, errOnlySamples
}

func (*lines) Inspect(_ context.Context, r Request) (*Spec, error) {
	if r.Existing == Resume {
		return nil, errOnlySamples
	}
	return nil, nil
}

func (s *lines) Begin(_ context.Context, r Request, nodes *gonumgraph.NodeSet) (_ Writer, err error) {
	s.request, s.next, s.tally = r, r.Shard.Index, sampler.Tally{}
	s.writer, err = graphio.NewWriter(graphio.JSONLines, nodes)
	return s, err
}

func (s *lines) Has(index int) bool {
	s.turn.L.Lock()
	defer s.turn.L.Unlock()
	return index < s.next
}

// Put waits for the samples before this one. Workers take indices in order, so
// the one whose turn it is never waits.
func (s *lines) Put(ctx context.Context, sample sampler.Sample) error {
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
	s.next += max(s.request.Shard.Count, 1)
	s.turn.Broadcast()
	return nil
}

func (s *lines) Finish(_ context.Context, attachment json.RawMessage) (sampler.Summary, error) {
	if attachment != nil {
		return sampler.Summary{}, errOnlySamples
	}
	return s.tally.Summary(s.request.Plan), nil
}
