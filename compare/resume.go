package compare

import (
	"slices"

	"github.com/jdmnull/jdmnull/notice"
)

// ErrOtherComparison says that [Options.Resume] cannot be gone on from.
var ErrOtherComparison = notice.OtherRun.Errorf("the earlier measurements do not fit this comparison")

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
	if old.Longer != m.Longer {
		return nil, notice.OtherRun.Errorf("they differ in the check of mixing")
	}
	done := map[int]bool{}
	for _, d := range old.Draws {
		done[d.Index] = true
	}
	left := slices.DeleteFunc(slices.Clone(wanted), func(index int) bool { return done[index] })
	if len(left)+len(old.Draws) != len(wanted) {
		return nil, notice.OtherRun.Errorf("they have samples that are not asked for")
	}
	for i, from := range old.Columns {
		if checksMixing(m.statistics[i], &from) && len(from.Longer) != old.longerBefore(len(old.Draws)) && m.chain() != nil {
			return nil, notice.OtherRun.Errorf("they differ in the check of mixing for %s", from.Name)
		}
	}
	return left, m.absorb(old)
}
