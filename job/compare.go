package job

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/report"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

// Measures say what [Compare] measures, and against what.
type Measures struct {
	// Statistics take the place of the defaults, unless they are nil. Extra are
	// measured besides, and so is the homophily of each of the named attributes.
	Statistics, Extra []compare.Statistic
	Homophily         []string
	// Groups names an attribute: the edges between each two of its groups are compared.
	Groups string
	// Sources is as in compare.Options.
	Sources int

	// Models, if any, take the place of the job's. Several are set side by side,
	// and cannot be stored.
	Models []sampler.Model
	// From, if not nil, holds the samples, and none is drawn. The job's Sampler.Run
	// names the run, and the graph is read as it was for that run.
	From store.Store

	// Command, if not nil, words the report.Comparison's Command.
	Command func(store.Spec) string
}

// A comparer is a call of Compare under way.
type comparer struct {
	runner
	Measures
	all []compare.Statistic
}

// Compare sets the job's graph beside its null ensemble. With a store it keeps
// the samples and the comparison, or a shard's measurements for [Merge]. A
// comparison that could not be stored is returned beside the error.
func Compare(ctx context.Context, j Job, m Measures) (Result, error) {
	k := &comparer{runner: runner{Job: j}, Measures: m}
	if err := k.check(); err != nil {
		return Result{}, err
	}
	if k.From != nil {
		return k.compareStored(ctx)
	}
	if err := k.settle(ctx); err != nil {
		return Result{}, err
	}
	if err := k.prepare(ctx); err != nil {
		return Result{}, err
	}
	samplers, err := k.newSamplers(ctx)
	if err != nil {
		return Result{}, err
	}
	if k.Store != nil {
		return k.compareAndStore(ctx, samplers[0])
	}
	var result Result
	for i, s := range samplers {
		samplers[i] = nil // its memory is free once it is measured
		k.tellStart(s, k.Samples, "")
		if err := k.measure(ctx, s, k.startMeasuring(s, nil), &result); err != nil {
			return Result{}, err
		}
	}
	return result, nil
}

func (k *comparer) check() error {
	order := sampler.Models()
	k.Models = slices.SortedFunc(slices.Values(k.Models), func(a, b sampler.Model) int { return slices.Index(order, a) - slices.Index(order, b) })
	for i, model := range k.Models {
		if k.Sampler.Model = model; slices.Index(k.Models, model) < i {
			return wrong("%v names %s twice", option.Models, model)
		}
		if err := k.Validate(); err != nil && k.From == nil {
			return err
		}
	}
	switch {
	case len(k.Models) > 1 && k.From != nil:
		return wrong("a stored run is of one model: leave out %v", option.Models)
	case k.Bare != nil:
		return wrong("a comparison needs a graph: give a %v", option.Source)
	case len(k.Models) > 1 && k.Store != nil:
		return wrong("a run holds the samples of one model: run once for each of them")
	case k.From != nil && k.Store != nil:
		return wrong("%v only reads a run: leave out %v", option.From, option.Store)
	case k.Shard.Count > 0 && k.Store == nil:
		return wrong("%v needs %v: a folder or a Neo4j database that %v can read", option.Shard, option.Store, option.Merge)
	}
	return nil
}

func (k *comparer) compareStored(ctx context.Context) (result Result, err error) {
	run, err := k.From.Open(ctx, k.Sampler.Run, nil)
	if err != nil {
		return result, err
	}
	spec := run.Spec()
	for _, c := range k.choices(spec.Plan) {
		if !c.open && c.given != c.stored {
			return result, wrong("the run in %s is of another model (%s): leave out %v", k.From, spec.Plan.Describe(), c.option)
		}
	}
	if k.Samples > spec.Samples {
		return result, wrong("the run in %s has only %s: give a smaller %v, or leave it out", k.From, words.Count(spec.Samples, "sample"), option.JobSamples)
	}
	k.adopt(spec)
	if err := k.prepare(ctx); err != nil {
		return result, err
	}
	if run, err = k.From.Open(ctx, spec.Run, k.observed.Graph.NodeSet()); err != nil {
		return result, err
	}
	k.noteUnkept(spec.Plan.Model)
	k.tell(Status, "measuring %s of run %s in %s", words.Count(k.Samples, "stored sample"), spec.Run, k.From)
	if err := k.measure(ctx, run, k.startMeasuring(run, nil), &result); err != nil {
		return result, fmt.Errorf("%s: %w", k.From, err)
	}
	return result, nil
}

// An origin says how a comparison was asked for. It never holds a password.
type origin struct {
	Source  string `json:"source"`
	Command string `json:"command"`
}

// shardMeasurements is what a shard stores with its samples, and any job as a checkpoint.
type shardMeasurements struct {
	origin
	Notices []*notice.Notice `json:"notices,omitempty"` // about the input
	Record  *compare.Record  `json:"measurements"`
}

func (k *comparer) compareAndStore(ctx context.Context, s *sampler.Sampler) (result Result, err error) {
	out, err := k.begin(ctx, s)
	if err != nil {
		return result, err
	}
	defer func() { err = errors.Join(err, out.writer.Close()) }()
	var attachment json.RawMessage
	err = k.withCheckpoints(ctx, out, func(options compare.Options) (err error) {
		attachment, err = k.attachment(ctx, out, options, &result)
		return err
	})
	if err == nil {
		result.Summary, err = out.writer.Finish(ctx, attachment)
	}
	return result, err
}

// attachment measures the job's samples, and returns what is stored with them.
func (k *comparer) attachment(ctx context.Context, out *output, options compare.Options, result *Result) (json.RawMessage, error) {
	if k.Shard.Whole() {
		if err := k.measure(ctx, out, options, result); err != nil {
			return nil, err
		}
		return encode(*result.Comparison)
	}
	result.Spec = k.spec(out)
	record, err := compare.Measure(ctx, k.observed.Graph, out, k.Shard.Indices(k.Samples), options)
	if err != nil {
		return nil, err
	}
	return json.Marshal(shardMeasurements{k.origin(result.Spec), k.notices, record})
}

func encode(c report.Comparison) (json.RawMessage, error) {
	var data bytes.Buffer
	err := report.JSON(&data, c)
	return data.Bytes(), err
}

func (k *comparer) startMeasuring(e sampler.Ensemble, earlier *compare.Record) compare.Options {
	before := measuredIn(earlier)
	count := k.start("measuring "+string(e.Plan().Model)+" samples", k.Shard.Len(k.Samples)-before)
	return compare.Options{
		Statistics: k.all, Samples: k.Samples, Sources: k.Sources, Workers: k.Sampler.Workers, Groups: k.observed.Groups,
		Resume: earlier, Progress: func(done int) { count(done - before) },
	}
}

// measure adds the comparison with one ensemble to the result.
func (k *comparer) measure(ctx context.Context, e sampler.Ensemble, options compare.Options, result *Result) error {
	defer k.stop()
	measured, err := compare.Run(ctx, k.observed.Graph, e, options)
	if err != nil {
		return err
	}
	result.Spec, result.Summary = k.spec(e), measured.Summary
	origin := k.origin(result.Spec)
	result.Comparison = cmp.Or(result.Comparison, &report.Comparison{Source: origin.Source, Command: origin.Command, Notices: k.notices})
	result.Comparison.Results = append(result.Comparison.Results, measured)
	return nil
}

func (k *comparer) origin(spec store.Spec) origin {
	o := origin{Source: strings.ToValidUTF8(k.Source.String(), "\uFFFD")}
	if k.Command != nil {
		o.Command = k.Command(spec)
	}
	return o
}
