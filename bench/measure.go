package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/sampler"
)

// A row measures one graph. After its first error it measures nothing more.
type row struct {
	*bench
	input
	ctx context.Context
	err error
}

// A result holds the time of each repeat, and what the job found in each.
type result struct {
	Version string    `json:"version"`
	Seconds []float64 `json:"seconds"`
	Values  []float64 `json:"values"`
}

func (r result) median() float64 {
	if len(r.Seconds) == 0 {
		return math.NaN()
	}
	return stat.Quantile(0.5, stat.Empirical, slices.Sorted(slices.Values(r.Seconds)), nil)
}

func (r result) time() string { return milliseconds(r.median()) }

func (r result) timesFasterThan(other result) string {
	return fmt.Sprintf("%.1f×", other.median()/r.median())
}

func milliseconds(seconds float64) string {
	ms := 1000 * seconds
	return strconv.FormatFloat(ms, 'f', max(0, 2-int(math.Floor(math.Log10(ms)))), 64) + " ms"
}

// mean gives the values' mean, with its standard error if they are enough.
func (r result) mean(scale float64, decimals int) string {
	mean, sd := stat.MeanStdDev(r.Values, nil)
	if len(r.Values) < 3 {
		return fmt.Sprintf("%.*f", decimals, scale*mean)
	}
	return fmt.Sprintf("%.*f ± %.*f", decimals, scale*mean, decimals, scale*sd/math.Sqrt(float64(len(r.Values))))
}

// peer runs a job, named as SCRIPT.JOB, of one of the scripts beside peers.py.
func (r *row) peer(python, name string, rounds int) (res result) {
	if r.err != nil {
		return res
	}
	script, job, _ := strings.Cut(name, ".")
	cmd := exec.CommandContext(r.ctx, python, filepath.Join(filepath.Dir(r.script), script+".py"), job, r.path, fmt.Sprint(r.budget.Seconds()), strconv.Itoa(rounds))
	cmd.Env, cmd.Stderr = append(os.Environ(), "OMP_NUM_THREADS=1"), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		r.err = fmt.Errorf("%s: %w", job, err)
		return res
	}
	r.err = json.Unmarshal(out, &res)
	r.versions[res.Version] = true
	return res
}

// repeat times a job on one thread, garbage collection included, as the peers
// are timed: for about the budget, and at least once.
func (r *row) repeat(job func(i int) (float64, error)) (res result) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for i, began := 0, time.Now(); r.err == nil && (i == 0 || time.Since(began) < r.budget); i++ {
		start := time.Now()
		var value float64
		value, r.err = job(i)
		res.Seconds, res.Values = append(res.Seconds, time.Since(start).Seconds()), append(res.Values, value)
	}
	return res
}

func (r *row) newSampler(options sampler.Options) (s *sampler.Sampler) {
	if options.Seed = 1; r.err == nil {
		s, r.err = sampler.New(r.ctx, r.graph, options)
	}
	return s
}

// sample times whole samples, down to the finished graph, and gives their overlaps.
func (r *row) sample(s *sampler.Sampler) result {
	return r.repeat(func(i int) (float64, error) {
		sample, err := s.Sample(r.ctx, i)
		return sample.Overlap, err
	})
}

// triangles compares the graph with n samples.
func (r *row) triangles(ensemble sampler.Ensemble, n int) (res *compare.Result) {
	if statistics := r.statistics(compare.Named, "triangles"); r.err == nil {
		res, r.err = compare.Run(r.ctx, r.graph, ensemble, compare.Options{Statistics: statistics, Samples: n})
	}
	return res
}

// fitting returns how many samples like those timed fill the budget.
func (r *row) fitting(timed result, least int) int {
	return max(least, min(int(r.budget.Seconds()/timed.median()), 20_000))
}

func nullMean(res *compare.Result) string {
	f := res.Statistics[0]
	if f.Mean == nil || f.SE == nil {
		return string(f.Status)
	}
	decimals := max(0, 1-int(math.Floor(math.Log10(*f.SE))))
	return fmt.Sprintf("%.*f ± %.*f", decimals, *f.Mean, decimals, *f.SE)
}
