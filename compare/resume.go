package compare

import (
	"errors"
	"fmt"
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
)

// ErrOtherComparison says that [Options.Resume] cannot be gone on from.
var ErrOtherComparison = errors.New("the earlier measurements do not fit this comparison")

// resume takes over the samples of an earlier record, and returns those of the
// wanted indices that it lacks.
func (m *measurer) resume(earlier *Record, wanted []int) ([]int, error) {
	if earlier == nil {
		return wanted, nil
	}
	old := &earlier.record
	if err := old.match(&m.record); err != nil {
		return nil, err
	}
	if old.Longer != m.record.Longer {
		return nil, errors.New("they differ in the check of mixing")
	}
	done := map[int]bool{}
	for _, d := range old.Draws {
		done[d.Index] = true
	}
	left := slices.DeleteFunc(slices.Clone(wanted), func(index int) bool { return done[index] })
	if len(left)+len(old.Draws) != len(wanted) {
		return nil, errors.New("they have samples that are not asked for")
	}
	m.record.Draws = slices.Clone(old.Draws)
	for i, from := range old.Columns {
		c := &m.record.Columns[i]
		if checksMixing(m.statistics[i], c) && len(from.Longer) != old.longerBefore(len(old.Draws)) && m.chain() != nil {
			return nil, fmt.Errorf("they differ in the check of mixing for %s", c.Name)
		}
		switch {
		case c.Shape == perNode:
			if err := m.pools[i].Merge(from.Pool); err != nil {
				return nil, fmt.Errorf("%s by node: %w", c.Name, err)
			}
		case c.Screen != nil:
			c.Screen.Tally.Merge(from.Screen.Tally)
		default:
			c.Values, c.Longer = slices.Clone(from.Values), slices.Clone(from.Longer)
		}
	}
	return left, nil
}

// snapshot returns the record so far. Later samples do not change it: they are
// appended to its lists, and its sums are copies.
func (m *measurer) snapshot() *Record {
	r := m.record
	r.Columns = slices.Clone(r.Columns)
	for i, pool := range m.pools {
		switch c := &r.Columns[i]; {
		case pool != nil:
			c.Pool = pool.State()
		case c.Screen != nil:
			own := *c.Screen
			own.Tally = new(estimate.Tally)
			own.Tally.Merge(c.Screen.Tally)
			c.Screen = &own
		}
	}
	return &Record{r}
}
