// Package shard reads which shard a task is, and names the shards that a run lacks.
package shard

import (
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/store"
)

// Parse reads a shard written as I/N.
func Parse(text string) (store.Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	index, errIndex := strconv.Atoi(before)
	count, errCount := strconv.Atoi(after)
	switch {
	case errIndex != nil || errCount != nil:
		return store.Shard{}, notice.BadOption.Errorf("%q is not a shard: give I/N, such as 0/4, or auto", text)
	case count < 1:
		return store.Shard{}, notice.BadOption.Errorf("there cannot be %d shards: give 1 or more", count)
	case index < 0 || index >= count:
		return store.Shard{}, notice.BadOption.Errorf("there is no shard %s: shards count from 0, so these are 0/%d to %d/%[2]d", text, count, count-1)
	}
	return store.Shard{Index: index, Count: count}, nil
}
