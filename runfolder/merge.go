package runfolder

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/shard"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/store"
)

// merge completes in dst the run whose shards are in the sources, of which dst
// may be one. It writes nothing unless they are all of one run and have all its
// samples. Their measurements stay where they are, as they may yet be refused.
func merge(ctx context.Context, dst dir, sources []dir) (err error) {
	spec, err := commonSpec(sources)
	if err != nil {
		return err
	}
	if err := dst.admit(spec, whole, store.Resume); err != nil {
		return err
	}
	holders, err := findSamples(ctx, sources, spec)
	if err != nil {
		return err
	}
	merged, results, err := findResults(slices.Concat([]dir{dst}, sources))
	if err != nil {
		return err
	}
	if _, err := findMeasurements(sources); err != nil {
		if results != nil && len(sources) > 1 {
			err = fmt.Errorf("%w; for the comparison that %s already holds, merge that folder alone", err, merged)
		} else if results != nil {
			err = fmt.Errorf("some shards were measured again after a merge, whose comparison is still in %s; for a new one, %w", merged.path(resultsName), err)
		}
		return err
	}
	w, err := dst.begin(ctx, spec, whole, store.Resume)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, w.Close()) }()
	for index := range spec.Samples {
		if h := holders[index]; !w.Has(index) {
			path := h.folder.path(sampleName(index, spec.Format))
			if err := w.put(ctx, h.Draw, func(to io.Writer) error { return copyChecked(ctx, to, path, h.Checksum) }); err != nil {
				return err
			}
		}
	}
	if results != nil && merged != dst {
		if err := w.write(ctx, resultsName, bytesOf(results)); err != nil {
			return err
		}
	}
	_, err = w.Finish(ctx, nil)
	return err
}

func commonSpec(sources []dir) (runSpec, error) {
	var spec runSpec
	for i, f := range sources {
		m, err := f.existing()
		if err != nil {
			return spec, err
		}
		if i == 0 {
			spec = m.runSpec
		} else if err := spec.match(m.runSpec); err != nil {
			return spec, fmt.Errorf("%s and %s are not shards of one run: %w", sources[0], f, err)
		}
	}
	return spec, nil
}

// A holding is a sample, and a folder that has it intact.
type holding struct {
	entry
	folder dir
}

// findSamples finds every sample of the run, or names the shards that lack some.
func findSamples(ctx context.Context, sources []dir, spec runSpec) (map[int]holding, error) {
	holders := map[int]holding{}
	shards := 0
	for _, f := range sources {
		m, err := f.existing()
		if err != nil {
			return nil, err
		}
		l, err := f.ledger(m)
		if err != nil {
			return nil, err
		}
		if err := f.dropDamaged(ctx, l, spec, whole); err != nil {
			return nil, err
		}
		for index, e := range l {
			if other, ok := holders[index]; ok && other.Draw != e.Draw {
				return nil, notice.OtherRun.Errorf("%s and %s disagree on sample %d, though their options are the same: run all shards with one build of jdmnull, on one kind of processor", other.folder, f, index)
			}
			holders[index] = holding{e, f}
		}
		journals, err := f.work(journalExt)
		if err != nil {
			return nil, err
		}
		for _, journal := range journals {
			shards = max(shards, journal.part.Count)
		}
	}
	return holders, shard.CheckSamples(maps.Keys(holders), spec.Samples, shards)
}

// findMeasurements returns the path of each shard's measurements, in order, or
// nothing if no shard has any. Where a run was divided in several ways, it takes
// the one that is complete.
func findMeasurements(sources []dir) ([]string, error) {
	byCount := map[int]map[int]string{}
	for _, f := range sources {
		files, err := f.work(measurementsExt)
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			if byCount[file.part.Count] == nil {
				byCount[file.part.Count] = map[int]string{}
			}
			byCount[file.part.Count][file.part.Index] = f.path(file.name)
		}
	}
	var complete []string
	var missing error
	for _, count := range slices.Sorted(maps.Keys(byCount)) {
		paths := byCount[count]
		switch {
		case len(paths) < count:
			missing = notice.Unfinished.Errorf("compare has not finished %s: run it there with %v, then merge again",
				shard.Name(count, func(index int) bool { return paths[index] == "" }), option.Resume)
		case complete != nil:
			return nil, notice.OtherRun.Errorf("the run was measured both in %d shards and in %d: delete the .%s files of one of them", len(complete), count, measurementsExt)
		default:
			for index := range count {
				complete = append(complete, paths[index])
			}
		}
	}
	if complete != nil {
		return complete, nil
	}
	return nil, missing
}

// findResults returns the first folder that was merged before, and its results, or nil.
func findResults(folders []dir) (dir, []byte, error) {
	for _, f := range folders {
		if results, err := f.read(resultsName); results != nil || err != nil {
			return f, results, err
		}
	}
	return "", nil, nil
}
