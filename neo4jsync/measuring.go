package neo4jsync

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// Statistics returns measures as statistics for a comparison with this run. They
// are measured on its stored samples, and on a copy of the observed graph in the
// same layout, which they add to the run under the label JDM_<run>_observed.
func (r *Run) Statistics(measures ...Measure) []compare.Statistic {
	g := &gauge{writer: &Writer{run: r}}
	return statistics(measures, func() *gauge { return g })
}

// Statistics is [Run.Statistics] for a run that is being written. Each sample must
// be written before it is measured.
func (w *Writer) Statistics(measures ...Measure) []compare.Statistic {
	g := &gauge{writer: w}
	return statistics(measures, func() *gauge { return g })
}

func statistics(measures []Measure, current func() *gauge) []compare.Statistic {
	all := make([]compare.Statistic, len(measures))
	for i, m := range measures {
		all[i] = compare.GraphFunc(m.Name, func(ctx context.Context, graph gonumgraph.Graph) (float64, error) {
			g := current()
			if g == nil {
				return 0, notice.BadOption.Errorf("a measure in Cypher needs the samples in Neo4j: compare with a run that is kept there")
			}
			return g.measure(ctx, m, graph)
		}).WithDescription(m.Query)
	}
	return all
}

// TryMeasures returns the error that measures would give on a run that is yet to
// be written, as far as its observed graph shows. It changes no run, for it copies
// the graph into one of its own, which it drops again. If the process is killed
// first, that one goes when the named run is dropped or replaced.
func (db *DB) TryMeasures(ctx context.Context, observed gonumgraph.Graph, plan sampler.Plan, o WriteOptions, measures ...Measure) (err error) {
	if err := errors.Join(o.Validate(), validateMeasures(measures)); err != nil || len(measures) == 0 {
		return err
	}
	o = WriteOptions{Run: "trial_" + rand.Text()[:10], Samples: 1, Properties: o.Properties, Origin: o.Origin, trialOf: o.Run}
	defer func() {
		// Even if the work was interrupted.
		tidy, cancel := context.WithCancel(context.WithoutCancel(ctx))
		defer cancel()
		defer context.AfterFunc(ctx, func() { time.AfterFunc(5*time.Second, cancel) })()
		if _, dropErr := db.drop(tidy, o.Run); err == nil && !errors.Is(dropErr, ErrNoRun) {
			err = dropErr
		}
	}()
	w, err := db.Create(ctx, plan, observed.NodeSet(), o)
	if err != nil {
		return err
	}
	g := &gauge{writer: w, quiet: true}
	for _, m := range measures {
		if _, err := g.measure(ctx, m, gonumgraph.WithoutLabel(observed)); err != nil {
			return fmt.Errorf("cannot measure %s: %w", words.Quote(m.Name), err)
		}
	}
	return nil
}

// A gauge measures the copies of one run.
type gauge struct {
	writer *Writer // whose copies are nil for a stored run
	quiet  bool

	mu       sync.Mutex
	observed bool // its copy is known to be right
}

func (g *gauge) measure(ctx context.Context, m Measure, graph gonumgraph.Graph) (value float64, err error) {
	if err := m.Validate(); err != nil {
		return 0, err
	}
	run, index := g.writer.run, observedIndex
	if label, ok := graph.Label(); ok {
		index = label.Index
	}
	query, _ := plainQuery(withLabel(m.Query, copyLabel(run.info.Name, index)))
	var warnings []*notice.Notice
	if index == observedIndex {
		if err := g.copyObserved(ctx, graph); err != nil {
			return 0, err
		}
		err = run.db.read(ctx, func(t tx) (err error) {
			warnings, err = checkMeasure(t, query)
			return err
		})
		warnings = append(warnings, m.doubts(run.info.copied())...)
	}
	if err == nil {
		err = run.db.read(ctx, func(t tx) (err error) {
			if value, err = runMeasure(t, query, index == observedIndex); err != nil {
				return err
			}
			return run.checkCopy(t, index, graph)
		})
	}
	if err == nil && index == observedIndex && !run.info.Plan.Directed && arrowInQuery.MatchString(m.code()) {
		err = run.checkArrows(ctx, query, value)
	}
	for _, warning := range warnings {
		if err != nil || !g.quiet {
			run.db.notify(warning.Code, "in the measure %s: %v", words.Quote(m.Name), warning)
		}
	}
	return value, err
}

// copied returns the names of the properties that were put on nodes and links.
func (info RunInfo) copied() []string {
	names := slices.Clone(info.Properties)
	if info.Plan.EdgeWeights {
		names = append(names, "weight")
	}
	if info.Plan.EdgeTypes {
		names = append(names, "type")
	}
	return names
}

// checkMeasure plans a query without running it, and returns the server's warnings.
func checkMeasure(t tx, query string) ([]*notice.Notice, error) {
	summary, err := t.exec("EXPLAIN "+query, nil)
	switch {
	case code(err) == "Neo.ClientError.Statement.SyntaxError":
		return nil, plain(notice.BadInput, inPlainWords(withoutExplain(err)).Error()+"\n"+measureExample, err)
	case code(err) == "Neo.ClientError.Statement.AccessMode", err == nil && summary.StatementType() != neo4j.StatementTypeReadOnly:
		return nil, misfit(queryWrites)
	case err != nil:
		return nil, err
	}
	return warningsOf(summary), nil
}

// runMeasure returns NaN for null, unless a value is needed.
func runMeasure(t tx, query string, needed bool) (float64, error) {
	var rows []any
	oneColumn := func(columns []string) error {
		if len(columns) != 1 {
			return misfit("the query returns %s, not one", words.Count(len(columns), "column"))
		}
		return nil
	}
	_, err := t.stream(query, nil, oneColumn, func(row *neo4j.Record) error {
		if rows = append(rows, row.Values[0]); len(rows) > 1 {
			return misfit("the query returns several rows, not one: sum them up, as with count, sum or avg")
		}
		return nil
	})
	if err != nil {
		return 0, err
	}
	if len(rows) == 0 {
		return 0, misfit("the query returns no row, and so no number: end it with count, sum or the like, which always give one")
	}
	value, ok := number(rows[0])
	if rows[0] == nil {
		value, ok = math.NaN(), true
	}
	if !ok || needed && (math.IsNaN(value) || math.IsInf(value, 0)) {
		return 0, misfit("the query returns %s, which is no number to compare", show(rows[0]))
	}
	return value, nil
}

// checkCopy returns nil if the label that was measured is that of a whole copy,
// and the graph is that one. The server has these counts at hand.
func (r *Run) checkCopy(t tx, index int, graph gonumgraph.Graph) error {
	if _, err := r.checkUnchanged(t, matchRun); err != nil {
		return err
	}
	label := anyOf([]string{copyLabel(r.info.Name, index)})
	found, err := first[values](t, matchCopy(index)+"WHERE s.complete CALL () { MATCH (n"+label+") RETURN count(n) AS nodes } "+
		"CALL () { MATCH ("+label+")-[link:JDM_LINK]->() RETURN count(link) AS links } RETURN s {.logWeight, nodes, links}", values{"run": r.info.Name, "index": index})
	if err != nil {
		return err
	}
	if found == nil {
		return incompleteSample(r.info.Name, index)
	}
	if given, _ := graph.Label(); given.LogWeight != field[float64](found, "logWeight") {
		return notice.OtherRun.Errorf("sample %d is not that of the run %q: compare with that run, or with its sampler", index, r.info.Name)
	}
	if err := r.checkSize(int(field[int64](found, "nodes")), int(field[int64](found, "links"))); err != nil {
		return r.changed(index, err)
	}
	return nil
}

// copyObserved makes sure that the run has a true copy of the observed graph.
func (g *gauge) copyObserved(ctx context.Context, graph gonumgraph.Graph) error {
	g.mu.Lock()
	defer g.mu.Unlock()
	run := g.writer.run
	if gonumgraph.Fingerprint(graph) != run.info.Plan.Graph {
		return notice.OtherRun.Errorf("the run %q was drawn from another graph", run.info.Name)
	}
	if g.observed {
		return nil
	}
	params := values{"run": run.info.Name, "index": observedIndex}
	complete, err := readFirst[bool](ctx, run.db, matchCopy(observedIndex)+"RETURN s.complete", params)
	if err == nil && complete {
		if g.observed, err = run.hasObserved(ctx); err == nil && !g.observed {
			err = run.change(ctx, matchCopy(observedIndex)+"SET s.complete = false", params)
		}
	}
	if err != nil || g.observed {
		return err
	}
	if g.writer.copies == nil {
		if len(run.draws) == 0 {
			return incompleteSample(run.info.Name, 0)
		}
		if _, g.writer.copies, err = run.readCopies(ctx, run.draws[0].Index); err != nil {
			return err
		}
	}
	err = g.writer.writeCopy(ctx, sampler.Sample{Draw: sampler.Draw{Index: observedIndex}, Graph: graph})
	g.observed = err == nil
	return err
}

// hasObserved reports whether the observed copy is still as it should be.
func (r *Run) hasObserved(ctx context.Context) (bool, error) {
	graph, _, err := r.readCopies(ctx, observedIndex)
	if errors.Is(err, errChanged) {
		return false, nil
	}
	return err == nil && gonumgraph.Fingerprint(graph) == r.info.Plan.Graph, err
}

// readCopies reads a copy, and the values that the nodes of every copy have.
func (r *Run) readCopies(ctx context.Context, index int) (gonumgraph.Graph, *copies, error) {
	n, err := r.readCopy(ctx, index)
	if err != nil {
		return nil, nil, err
	}
	c := &copies{names: r.info.Properties}
	for _, node := range n.nodes {
		c.keys = append(c.keys, node.key)
	}
	for _, name := range c.names {
		c.columns = append(c.columns, n.column(n.nodes, name))
	}
	if c.fingerprint() != r.info.copies {
		return nil, nil, r.changed(index, notice.Damaged.Errorf("its keys or copied properties differ"))
	}
	return n.Graph, c, nil
}
