package shard

import (
	"fmt"
	"strconv"

	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/store"
)

// Auto finds the shard of this task in a Slurm job array or a Kubernetes indexed
// job. Kubernetes does not tell a pod how many there are, so JDMNULL_SHARDS does.
// Under Slurm that variable makes the task's id the shard's index, which lets a
// few tasks of an array be submitted again.
func Auto(getenv func(string) string) (store.Shard, error) {
	e := environment{getenv: getenv}
	var s store.Shard
	switch {
	case getenv("SLURM_ARRAY_TASK_ID") != "":
		s = e.slurm()
	case getenv("JOB_COMPLETION_INDEX") != "":
		if getenv("JDMNULL_SHARDS") == "" {
			return s, notice.BadOption.Errorf("a Kubernetes job does not tell its pods how many there are: set JDMNULL_SHARDS to the job's completions")
		}
		s = store.Shard{Index: e.number("JOB_COMPLETION_INDEX"), Count: e.number("JDMNULL_SHARDS")}
	default:
		return s, notice.BadOption.Errorf("this is neither a Slurm job array (SLURM_ARRAY_TASK_ID is not set) nor a Kubernetes indexed job (JOB_COMPLETION_INDEX is not set): give the shard as I/N")
	}
	if e.err != nil {
		return store.Shard{}, e.err
	}
	return Parse(fmt.Sprintf("%d/%d", s.Index, s.Count))
}

// An environment reads numbers from variables, and keeps the first error.
type environment struct {
	getenv func(string) string
	err    error
}

func (e *environment) number(name string) int {
	n, err := strconv.Atoi(e.getenv(name))
	if err != nil && e.err == nil {
		e.err = notice.BadOption.Errorf("%s is %q, not a whole number: give the shard as I/N", name, e.getenv(name))
	}
	return n
}

func (e *environment) numberOr(name string, otherwise int) int {
	if e.getenv(name) == "" {
		return otherwise
	}
	return e.number(name)
}

func (e *environment) slurm() store.Shard {
	id := e.number("SLURM_ARRAY_TASK_ID")
	if e.getenv("JDMNULL_SHARDS") != "" {
		return store.Shard{Index: id, Count: e.number("JDMNULL_SHARDS")}
	}
	count := e.number("SLURM_ARRAY_TASK_COUNT")
	first := e.numberOr("SLURM_ARRAY_TASK_MIN", 0)
	step := max(e.numberOr("SLURM_ARRAY_TASK_STEP", 1), 1)
	last := e.numberOr("SLURM_ARRAY_TASK_MAX", first+(count-1)*step)
	if e.err == nil && (last != first+(count-1)*step || (id-first)%step != 0) {
		e.err = notice.BadOption.Errorf("the array's %d tasks are not evenly spaced from %d to %d: submit a range such as --array=0-%d, or set JDMNULL_SHARDS to the number of shards to run only some of them", count, first, last, count-1)
	}
	return store.Shard{Index: (id - first) / step, Count: count}
}
