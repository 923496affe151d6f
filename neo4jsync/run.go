package neo4jsync

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// Runs returns the stored runs in order of name, those that cannot be opened
// included.
func (db *DB) Runs(ctx context.Context) ([]RunInfo, error) {
	const query = `MATCH (r:JDMRun)
		WITH r ORDER BY r.run ` + returnRun + `, COUNT { MATCH (s:JDMSample) WHERE s.run = r.run AND s.index >= 0 AND s.complete }`
	var runs []RunInfo
	err := db.read(ctx, func(t tx) error {
		runs = []RunInfo{}
		return t.each(query, nil, func(row *neo4j.Record) error {
			info, _ := infoOf(row.Values[0].(values)) // Open says what is wrong
			info.Written = int(row.Values[1].(int64))
			runs = append(runs, info)
			return nil
		})
	})
	return runs, err
}

// withRunNames adds the names of the runs that there are to an ErrNoRun.
func (db *DB) withRunNames(ctx context.Context, err error) error {
	if !errors.Is(err, ErrNoRun) {
		return err
	}
	runs, listErr := db.Runs(ctx)
	if listErr != nil {
		return err
	}
	names := make([]string, len(runs))
	for i, run := range runs {
		names[i] = run.Name
	}
	return fmt.Errorf("%w: the stored runs are %s", err, words.List(names))
}

// A Run is a stored run as it stood when it was opened.
type Run struct {
	db    *DB
	info  RunInfo
	draws []sampler.Draw
}

var _ sampler.Ensemble = (*Run)(nil)

// Open returns a stored run, complete or not. If there is none of that name,
// the error is an [ErrNoRun].
func (db *DB) Open(ctx context.Context, name string) (*Run, error) {
	r := &Run{db: db}
	err := db.read(ctx, func(t tx) error { return r.load(t, matchRun, name) })
	if err != nil {
		return nil, db.withRunNames(ctx, err)
	}
	return r, nil
}

func (r *Run) load(t tx, match, name string) (err error) {
	if r.info, err = findRun(t, match, name); err != nil {
		return err
	}
	r.draws, err = completeDraws(t, name)
	r.info.Written = len(r.draws)
	r.info.Complete = r.info.Complete && r.info.Written == r.info.Samples
	return err
}

// Info describes the run.
func (r *Run) Info() RunInfo { return r.info }

// Plan returns the plan of the sampler that drew the run.
func (r *Run) Plan() sampler.Plan { return r.info.Plan }

// Draws returns those of the complete samples, in order of index.
func (r *Run) Draws() []sampler.Draw { return slices.Clone(r.draws) }

// Summary sums up the complete samples.
func (r *Run) Summary() sampler.Summary { return tally(r.draws).Summary(r.info.Plan) }

func tally(draws []sampler.Draw) *sampler.Tally {
	var t sampler.Tally
	for _, d := range draws {
		t.Add(d)
	}
	return &t
}

func (r *Run) draw(index int) (sampler.Draw, bool) {
	at, ok := slices.BinarySearchFunc(r.draws, index, func(d sampler.Draw, index int) int { return d.Index - index })
	if !ok {
		return sampler.Draw{}, false
	}
	return r.draws[at], true
}

// checkUnchanged fails if the run has been dropped or replaced by another.
func (r *Run) checkUnchanged(t tx, match string) (RunInfo, error) {
	now, err := findRun(t, match, r.info.Name)
	if errors.Is(err, ErrNoRun) {
		return now, notice.NoRun.Errorf("the run %q was dropped meanwhile", r.info.Name)
	}
	if err == nil && (now.Plan.Match(r.info.Plan) != nil || now.copies != r.info.copies) {
		return now, notice.OtherRun.Errorf("the run %q was replaced by another meanwhile", r.info.Name)
	}
	return now, err
}

// Sample reads one sample back, with the copied properties as node attributes.
// It refuses a sample that is incomplete, or has lost or gained anything.
func (r *Run) Sample(ctx context.Context, index int) (sampler.Sample, error) {
	draw, ok := r.draw(index)
	switch {
	case index < 0 || index >= r.info.Samples:
		return sampler.Sample{}, notice.BadOption.Errorf("the run %q has samples 0 to %d, and no sample %d", r.info.Name, r.info.Samples-1, index)
	case !ok:
		return sampler.Sample{}, incompleteSample(r.info.Name, index)
	}
	n, err := r.readCopy(ctx, index)
	if err != nil {
		return sampler.Sample{}, err
	}
	return sampler.Sample{Draw: draw, Graph: gonumgraph.WithLabel(n.Graph, gonumgraph.Label{Run: r.info.Name, Index: index, LogWeight: draw.LogWeight})}, nil
}

// errChanged marks a copy that is not as it was written.
var errChanged = notice.Damaged.Errorf("was changed after it was written, so replace the run")

// readCopy reads a sample, or the observed copy.
func (r *Run) readCopy(ctx context.Context, index int) (*Network, error) {
	plan := r.info.Plan
	s := Selection{Key: "key", Directed: plan.Directed, Attributes: r.info.Properties}
	if plan.EdgeWeights {
		s.EdgeWeight = "weight"
	}
	if plan.EdgeTypes {
		s.EdgeType = "type"
	}
	var c *collector
	err := r.db.read(ctx, func(t tx) error {
		c = newCollector(s)
		c.stored = true
		err := c.readRows(t, "MATCH (a:JDMNode {run: $run, sample: $index})", "(a)-[r:JDM_LINK]->(b)", values{"run": r.info.Name, "index": index})
		if err == nil {
			_, err = r.checkUnchanged(t, matchRun)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	n, err := c.network()
	if err == nil {
		err = r.checkSize(n.Report.Nodes, n.Report.Edges+n.Report.Merged+n.Report.SelfLoops)
	}
	if err == nil {
		err = r.checkSize(n.Report.Nodes, n.Report.Edges)
	}
	if err != nil {
		return nil, r.changed(index, err)
	}
	return n, nil
}

func (r *Run) checkSize(nodes, relationships int) error {
	if plan := r.info.Plan; nodes != plan.Nodes || relationships != plan.Edges {
		return notice.Damaged.Errorf("it has %d nodes and %d relationships, not %d and %d", nodes, relationships, plan.Nodes, plan.Edges)
	}
	return nil
}

func (r *Run) changed(index int, how error) error {
	return fmt.Errorf("%s of the run %q %w: %w", copyName(index), r.info.Name, errChanged, how)
}

func copyName(index int) string {
	if index == observedIndex {
		return "the observed graph"
	}
	return fmt.Sprintf("sample %d", index)
}
