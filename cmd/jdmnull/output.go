package main

import (
	"context"

	"github.com/jdmnull/jdmnull/sampler"
)

// An output is an ensemble that stores each sample as it is drawn.
type output struct {
	*sampler.Sampler
	job    *job
	writer runWriter
}

// begin starts or resumes the job's run at its destination.
func (j *job) begin(s *sampler.Sampler) (*output, error) {
	writer, err := j.dest.begin(j.c.ctx, runSpec{j.options.Run, s.Plan(), j.samples}, j.shard, s.NodeSet())
	if err != nil {
		return nil, err
	}
	if _, streams := j.dest.(*stream); !streams {
		j.c.adviseIfStopped("The finished samples of run " + j.options.Run + " are kept in " + j.dest.String() + ": add --resume to go on.")
	}
	return &output{s, j, writer}, nil
}

// Sample draws a sample, and stores it unless an earlier attempt did.
func (o *output) Sample(ctx context.Context, index int) (sampler.Sample, error) {
	sample, err := o.Sampler.Sample(ctx, index)
	if err == nil && !o.writer.has(index) {
		err = o.writer.put(ctx, sample)
	}
	return sample, err
}

// remaining yields the shard's indices that are not stored yet.
func (o *output) remaining(yield func(int) bool) {
	for index := range o.job.shard.Indices(o.job.samples) {
		if !o.writer.has(index) && !yield(index) {
			return
		}
	}
}

// finish ends the run, or the shard, and stores compare's JSON with it unless
// that is nil.
func (o *output) finish(attachment []byte) (sampler.Summary, error) {
	c := o.job.c
	tally, err := o.writer.finish(c.ctx)
	if err == nil && attachment != nil {
		err = o.writer.attach(c.ctx, attachment)
	}
	if err != nil {
		return sampler.Summary{}, err
	}
	c.adviseIfStopped("")
	return tally.Summary(o.Plan()), nil
}
