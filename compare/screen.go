package compare

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
	"github.com/jdmnull/jdmnull/internal/table"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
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

// screenKind returns a kind of that shape.
func screenKind(names table.Kind[About], tables func(*Result) []listing) kind {
	return kind{
		Kind: names, shape: screened, tables: tables, memory: tallyMemory,
		fits: func(r *record, c *column) bool {
			return len(c.Observed)%2 == 0 && len(c.Values) == 0 && c.Screen.sound(r.Plan.Nodes)
		},
		open: func(_ *record, c *column) accumulator { return screenTally{c, new(estimate.Tally)} },
	}
}

// A screen is the part of a record that says what the cells stand for, with one of
// its first two fields, and adds them up.
type screen struct {
	Pairs  *pairScreen     `json:"pairs,omitempty"`
	Groups *groupScreen    `json:"groups,omitempty"`
	Tally  *estimate.Tally `json:"tally"`
}

// A search knows what a screen's cells stand for.
type search interface {
	sound(nodes int) bool
	// filled estimates the number of cells that so many graphs fill, taking each count
	// to be Poisson with the mean that the degrees give.
	filled(ends, paths, graphs float64) float64
	// find puts its findings into the summariser's result.
	find(context.Context, *summariser, []estimate.Cell, *Screening) error
}

func (sc *screen) search() search {
	if sc.Pairs != nil {
		return sc.Pairs
	}
	return sc.Groups
}

func (sc *screen) sound(nodes int) bool {
	return sc != nil && sc.Tally != nil && (sc.Pairs == nil) != (sc.Groups == nil) && sc.search().sound(nodes)
}

// same reports whether the cells of two screens stand for the same.
func (sc *screen) same(other *screen) bool {
	if a, b := sc.Pairs, other.Pairs; a != nil && b != nil {
		return a.Coarse == b.Coarse && a.Listed == b.Listed && slices.Equal(a.Names, b.Names) &&
			slices.Equal(a.Ends, b.Ends) && slices.Equal(a.Classes, b.Classes) && slices.Equal(a.Degrees, b.Degrees)
	}
	a, b := sc.Groups, other.Groups
	return a != nil && b != nil && a.Attribute == b.Attribute && a.Fingerprint == b.Fingerprint && a.Directed == b.Directed && slices.Equal(a.Values, b.Values)
}

// A screenTally adds up the cells of a screen.
type screenTally struct {
	column *column
	tally  *estimate.Tally
}

func (a screenTally) observe(values []float64) func(float64) {
	return func(logWeight float64) { a.tally.Add(values, logWeight) }
}

func (a screenTally) merge(from *column) error {
	a.tally.Merge(from.Screen.Tally)
	return nil
}

func (a screenTally) store(into *column) {
	into.Screen = &screen{into.Screen.Pairs, into.Screen.Groups, new(estimate.Tally)}
	into.Screen.Tally.Merge(a.tally)
}

var errCells = notice.Damaged.Errorf("its counts do not fit its graph")

func (a screenTally) judge(ctx context.Context, s *summariser) error {
	c := a.column
	about := &Screening{About: s.about(c)}
	err := c.Screen.search().find(ctx, s, a.tally.Cells(c.Observed), about)
	if errors.Is(err, errCells) {
		return damaged(fmt.Errorf("%s: %w", c.Name, err))
	}
	if about.Status == Tested || about.Status == Unreliable {
		about.Warnings = slices.Concat(s.say(s.warnings(s.summary.Samples, s.summary.ESS)...), s.say(s.caveats(c)...), about.Warnings)
	}
	if about.Status == Tested && s.leastFDR() > Level {
		s.warn(&about.About, notice.New("fdr-floor", "the false discovery rate cannot be below %.2g with these samples, which is too high to pass at %g; use %v or more",
			s.leastFDR(), Level, s.moreSamples((1/Level-1)/s.summary.ESS)))
	}
	return err
}

// screenTable returns that of a search among the things that were tested.
func screenTable[F any](about *Screening, title, tested string, findings []F, row func(F) []table.Cell) listing {
	t := table.Of(about.About, findings, row)
	t.Title, t.Discoveries = title, about.Discoveries
	if about.Status != Tested {
		t.Reading, t.Untested = fmt.Sprintf("Nothing is tested, as the count is %s: %s.", about.Status, about.Reason), string(about.Status)
		return t
	}
	found := words.Number(about.Discoveries) + " stand out"
	if about.Discoveries <= 1 {
		found = []string{"none", "one"}[max(about.Discoveries, 0)] + " stands out"
	}
	t.Reading = fmt.Sprintf("Of the %s (%s), %s at a false discovery rate of %g%%.", tested, words.Number(about.Tests), found, 100*Level)
	t.Untested = string(Constant) // all that is left for one without a verdict
	return t
}

// cells returns the row of two nodes or groups, under the given headings.
func (f PairFinding) cells(style table.Style, a, b, unit string) []table.Cell {
	observed := table.Observed
	observed.Heading = unit
	return []table.Cell{
		table.Column{CSV: "a", Property: "a", Heading: a, Style: style}.Is(f.A), table.Column{CSV: "b", Property: "b", Heading: b, Style: style}.Is(f.B),
		observed.OfInt(f.Observed), table.Mean.Of(f.Mean), table.SD.Of(f.SD), table.Z.Of(f.Z), table.FDR.Of(f.FDR), f.Verdict.cell(),
	}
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
