package main

import (
	"context"
	"fmt"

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
		j.c.adviseIfStopped(j.howToResume())
	}
	return &output{s, j, writer}, nil
}

func (j *job) howToResume() string {
	flags := "--resume"
	if j.c.flags.Bool("replace") {
		flags += " in place of --replace"
	}
	if isNeo4j(j.c.flags.String("out")) && !j.c.flags.IsSet("run") {
		flags = "--run " + j.options.Run + " and " + flags
	}
	return fmt.Sprintf("The finished samples are kept in %s: to go on, repeat the command with %s.", j.dest, flags)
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
