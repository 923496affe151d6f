package runfolder

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

// An entry records that a sample is stored. It is a line of a journal, or a row
// of the weights table.
type entry struct {
	sampler.Draw
	Checksum uint32 `json:"crc32"`
}

// A ledger holds entries by index.
type ledger map[int]entry

// tally adds up the draws of a shard, which must all be there.
func (l ledger) tally(part store.Shard, samples int) (*sampler.Tally, error) {
	var tally sampler.Tally
	for index := range part.Indices(samples) {
		e, ok := l[index]
		if !ok {
			return nil, notice.Unfinished.Errorf("sample %d was not stored", index)
		}
		tally.Add(e.Draw)
	}
	return &tally, nil
}

// ledger returns all that the folder records, in its table and its journals.
func (f dir) ledger(m *manifest) (ledger, error) {
	l := ledger{}
	if m.Complete {
		// A table that is lost or damaged records nothing, and its samples are drawn again.
		if table, err := f.readWeights(m); err == nil {
			l = table
		}
	}
	journals, err := f.work(journalExt)
	if err != nil {
		return nil, err
	}
	for _, journal := range journals {
		if err := f.readJournal(journal.name, m.runSpec, l); err != nil {
			return nil, err
		}
	}
	return l, nil
}

// dropDamaged forgets the shard's samples whose files are gone or have changed.
func (f dir) dropDamaged(ctx context.Context, l ledger, spec runSpec, part store.Shard) error {
	for index, e := range l {
		if spec.Format == NoGraphs || !part.Has(index) {
			continue
		}
		err := copyChecked(ctx, io.Discard, f.path(sampleName(index, spec.Format)), e.Checksum)
		if errors.Is(err, errDamaged) {
			delete(l, index)
		} else if err != nil {
			return err
		}
	}
	return nil
}

// journalOf returns a new journal for a shard: the spec, then an entry a line.
func journalOf(spec runSpec, part store.Shard, l ledger) content {
	return func(w io.Writer) error {
		buffer := bufio.NewWriter(w)
		encoder := json.NewEncoder(buffer)
		err := encoder.Encode(spec)
		for index, e := range l {
			if err == nil && part.Has(index) {
				err = encoder.Encode(e)
			}
		}
		if err != nil {
			return err
		}
		return buffer.Flush()
	}
}

// readJournal adds a journal's entries to l. It passes over a line that a fault
// cut short, whose sample is then drawn again.
func (f dir) readJournal(name string, spec runSpec, l ledger) error {
	data, err := f.read(name)
	if data == nil || err != nil {
		return err
	}
	lines := slices.Collect(bytes.Lines(data))
	var its runSpec
	if len(lines) == 0 || json.Unmarshal(lines[0], &its) != nil {
		return notice.Damaged.Errorf("%s is damaged: delete it, and run that part again with %v", f.path(name), option.Resume)
	}
	if err := spec.match(its); err != nil {
		return fmt.Errorf("%s and %s are not of the same run: %w", f.path(manifestName), f.path(name), err)
	}
	for _, line := range lines[1:] {
		e := entry{Draw: sampler.Draw{Index: -1}}
		if json.Unmarshal(line, &e) == nil && e.Index >= 0 && e.Index < spec.Samples {
			l[e.Index] = e
		}
	}
	return nil
}
