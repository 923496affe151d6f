package compare

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
)

// A Screening describes a search among many pairs of nodes, or of groups.
type Screening struct {
	About
	// Attribute names what the groups are made by.
	Attribute string `json:"attribute,omitempty"`
	// Tests is the number of pairs of nodes that share a neighbour in the observed
	// graph, or of pairs of groups whose count varies.
	Tests int `json:"tests"`
	// Discoveries is the number whose verdict is Higher or Lower, listed or not.
	Discoveries int `json:"discoveries"`

	uncut *pairList // if not all of them are listed
}

// count adds so many tests with one verdict.
func (sc *Screening) count(v Verdict, tests int) {
	if sc.Tests += tests; v == Higher || v == Lower {
		sc.Discoveries += tests
	}
}

// screened is the shape of a statistic that makes too many tests to keep each
// sample's values, or for p-values to pass a correction. Its measure returns
// numbered cells, each followed by a count, which are added up as they come.
const screened shape = "screen"

// A screen is the part of a record that says what the cells stand for, with one of
// its first two fields, and adds them up.
type screen struct {
	Pairs  *pairScreen     `json:"pairs,omitempty"`
	Groups *groupScreen    `json:"groups,omitempty"`
	Tally  *estimate.Tally `json:"tally"`
}

func (sc *screen) sound(nodes int) bool {
	if sc == nil || sc.Tally == nil || (sc.Pairs == nil) == (sc.Groups == nil) {
		return false
	}
	return sc.Groups != nil && sc.Groups.sound() || sc.Pairs != nil && sc.Pairs.sound(nodes)
}

var errCells = errors.New("its counts do not fit its graph")

// screen adds the findings of a screened statistic to the result.
func (s *summariser) screen(ctx context.Context, statistic int, result *Result) error {
	c := &s.first.Columns[statistic]
	var tally estimate.Tally
	for _, r := range s.records {
		tally.Merge(r.Columns[statistic].Screen.Tally)
	}
	about, cells := &Screening{About: s.about(c)}, tally.Cells(c.Observed)
	var err error
	if c.Screen.Pairs != nil {
		result.AboutPairs = about
		result.Pairs, err = s.pairFindings(ctx, c.Screen.Pairs, cells, about)
	} else {
		result.AboutGroups = about
		result.Groups, err = s.groupFindings(c.Screen.Groups, cells, about)
	}
	if errors.Is(err, errCells) {
		return damaged(fmt.Errorf("%s: %w", c.Name, err))
	}
	if about.Status == Tested || about.Status == Unreliable {
		about.Warnings = slices.Concat(s.warnings(s.summary.Samples, s.summary.ESS), s.caveats(c), about.Warnings)
	}
	if about.Status == Tested && s.leastFDR() > Level {
		about.Warnings = append(about.Warnings, fmt.Sprintf("the false discovery rate cannot be below %.2g with these samples, which is too high to pass at %g; use -n %d or more",
			s.leastFDR(), Level, s.moreSamples((1/Level-1)/s.summary.ESS)))
	}
	return err
}

func (s *summariser) leastFDR() float64 { return 1 / (s.summary.ESS + 1) }

// screenVerdict is Inconclusive for what lies beyond all samples, and yet fails.
func (s *summariser) screenVerdict(fdr float64, higher bool) Verdict {
	return verdict(fdr, side(higher), fdr <= s.leastFDR())
}

// A spread gathers the mean and variance of a count from its distribution.
type spread struct{ mass, mean, squares float64 }

// add takes a value and how often it occurs (West 1979).
func (d *spread) add(value, mass float64) {
	if mass > 0 {
		gap := value - d.mean
		d.mass += mass
		d.mean += gap * (mass / d.mass)
		d.squares += mass * gap * (value - d.mean)
	}
}

// sd is the estimate from n values in effect.
func (d spread) sd(n float64) float64 {
	return math.Sqrt(max(d.squares, 0) / d.mass * n / (n - 1))
}

// runs cuts a list wherever the key changes.
func runs[T any](list []T, key func(T) int64) (parts [][]T) {
	for start, i := 0, 1; i <= len(list); i++ {
		if i == len(list) || key(list[i]) != key(list[start]) {
			parts, start = append(parts, list[start:i]), i
		}
	}
	return parts
}
