package sampler

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler/internal/chain"
)

// A small graph's overlap is noisy, so it is averaged over up to maxLegs legs,
// until they hold about legEdges edges.
const (
	maxLegs  = 32
	legEdges = 100_000
	// maxWatch is the most rounds of a leg that are watched.
	maxWatch = 1000
	// hubShare is how much of what can move a sample may keep of the hub. A mean is
	// then off by about that share of a standard deviation, or by a quarter of the
	// standard error of 1,000 samples.
	hubShare = 1. / 128
)

// exactPlateau reports whether forcedOverlap is the model's plateau.
func (p Plan) exactPlateau() bool { return p.Model.definition().byDegree && !p.coupled() }

func (s *Sampler) prepareChain(ctx context.Context, c *margins) error {
	edges := c.edges
	usual := s.defaultRounds(c)
	s.plan.Rounds = cmp.Or(s.options.Rounds, usual)
	if s.plan.Unique {
		s.plan.Mixing = &Mixing{Overlap: []float64{1}, Plateau: 1}
		return nil
	}
	// A short leg is watched past its end, to see how long it should have been.
	// Where the plateau is not known, it is read off the rounds after that.
	exact := s.plan.exactPlateau()
	watch := max(usual, min(s.plan.Rounds, maxWatch))
	if !exact {
		watch += usual
	}
	legs := max(1, min(legEdges/edges, maxLegs))
	moves := s.newChain(c)
	trace, err := moves.Watch(ctx, legs, []int{(min(s.plan.Rounds, maxWatch) + 1) / 2, watch}, parallel.Workers(s.options.Workers))
	if err != nil {
		return err
	}
	overlap, plateau := trace.Overlap, c.forcedOverlap()
	if !exact {
		plateau = stat.Mean(overlap[watch-usual+1:], nil)
	}
	mixing := &Mixing{
		Overlap: overlap[:min(s.plan.Rounds, watch)+1], Plateau: plateau,
		RoundsNeeded: newDecay(overlap, plateau, edges, legs).roundsNeeded(exact),
	}
	if s.plan.Mixing = mixing; s.plan.coupled() {
		mixing.Plateau = min(plateau, trace.Switched)
	}
	// A plateau read off the chain itself cannot show that the chain is stuck.
	if !exact && !s.plan.layered() && plateau > mostlyForced {
		s.warn(notice.New("unsure-plateau",
			"the chain leaves %.0f%% of the edges where they are, and cannot tell whether the degrees force that: check it against %v", math.Floor(100*plateau), Guided.option()))
	}
	if s.plan.Rounds < mixing.RoundsNeeded && mixing.RoundsNeeded > usual && !exact {
		mixing.RoundsNeeded *= 2 // the plateau was read before the chain had reached it
	}
	what := forgetting
	if s.plan.Rounds >= min(usual, mixing.RoundsNeeded) && s.plan.Rounds <= maxWatch {
		rounds, ends, err := s.roundsForSlowParts(ctx, moves, &trace.Strata)
		if err != nil {
			return err
		}
		if rounds > mixing.RoundsNeeded {
			mixing.RoundsNeeded = rounds
			what = fmt.Sprintf("a slow part of the graph, with %.2g%% of the edges' ends", min(99, 50*float64(ends)/float64(edges)))
		}
	}
	s.checkRounds(what)
	return moves.Begin(ctx)
}

// forgetting is what a leg's rounds are usually too few for.
const forgetting = "the chain to forget its start"

// checkRounds warns if the plan's Mixing shows the rounds to be too few for something.
func (s *Sampler) checkRounds(what string) {
	if p := s.plan; p.Rounds < p.Mixing.RoundsNeeded {
		s.warn(notice.New("few-rounds",
			"too few rounds (%d) for %s: p-values stay valid but lose power, and means and z-scores lean towards the start; use %v or more",
			p.Rounds, what, option.Rounds.IsInt(p.Mixing.RoundsNeeded)))
	}
}

// A decay is the overlap with the start after each round, as a mean over legs.
type decay struct {
	overlap        []float64
	plateau, noise float64
}

func newDecay(overlap []float64, plateau float64, edges, legs int) decay {
	m := float64(edges)
	// Edges come and go in pairs, which doubles the variance of their count.
	return decay{overlap, plateau, 3 * math.Sqrt((2*m*plateau*(1-plateau)+1)/float64(legs)) / m}
}

// roundsUntil returns the rounds after which the overlap is within excess of the
// plateau. Past the last round, and within the noise, it goes by the pace so far.
func (d decay) roundsUntil(excess float64) int {
	r := 1
	for r < len(d.overlap)-1 && d.overlap[r]-d.plateau > max(d.noise, excess) {
		r++
	}
	left, since, least := max(d.overlap[r]-d.plateau, d.noise), 0, 1.0
	if left > d.noise {
		since, least = r/2, 0.25 // the quick parts are done by then, and the slow ones set the pace
	}
	// The pace is in halvings a round, and a chain that stands still is granted a few.
	pace := max(math.Log2(max(d.overlap[since]-d.plateau, left)/left), least) / float64(r-since)
	return r + int(math.Ceil(max(math.Log2(left/excess), 0)/pace))
}

// roundsNeeded returns the length of a leg after which a sample has forgotten both
// the start and the hub. The start is two legs away, but only an exact plateau can
// vouch for the second: one that is read off the chain must be reached in the first.
func (d decay) roundsNeeded(exact bool) int {
	fromStart := d.roundsUntil(d.noise / 8)
	if !exact {
		return fromStart
	}
	return max((fromStart+1)/2, d.roundsUntil(max(hubShare*(1-d.plateau), d.noise/8)))
}

// An overlap of all edges hides a part of the graph that is slow to mix. The legs
// that measure it therefore also screen each stratum, and a probe of more and longer
// legs then judges those under suspicion.
const (
	// A stratum is slow if, at the end of a leg, it has moved less than this share of
	// the ends that it moves in the long run.
	slowShare = 0.8
	// A stratum of at least tightEnds ends that moves less than tightShare of them is
	// always probed: so few moves cannot show a trend.
	tightEnds  = 64
	tightShare = 0.2
	// probeWork is the number of ends that a probe trades, in all legs and rounds.
	probeWork = 100e6
	// A probe's legs are this many times as long as the chain's, or its square.
	probeReach = 8
)

// lags reports whether stratum k has moved less than the given share of its last
// count at the i-th, by more than z standard errors.
func lags(t *chain.Strata, i, k int, share, z float64) bool {
	early, earlySE := t.Moved(i, k)
	late, lateSE := t.Moved(len(t.Rounds)-1, k)
	return early < share*late && late-early > z*math.Hypot(earlySE, lateSE)
}

// roundsForSlowParts returns 0 if the chain's rounds do for every stratum, and
// otherwise a number that should, and the number of ends in the slow strata.
func (s *Sampler) roundsForSlowParts(ctx context.Context, moves *chain.Chain, screen *chain.Strata) (rounds, ends int, err error) {
	model := s.plan.Model.definition()
	// A slow stratum has made at most 70% of a leg's moves halfway. Where legs are as
	// short as an exact plateau allows, a class of a few nodes often lags a tenth by chance.
	halfway := 0.9
	if s.plan.exactPlateau() {
		halfway = 0.8
	}
	suspect, some := make([]bool, len(screen.Ends)), false
	for k, n := range screen.Ends {
		// Small classes of one degree are tight without being slow, as is a common type.
		moved, _ := screen.Moved(len(screen.Rounds)-1, k)
		suspect[k] = lags(screen, 0, k, halfway, 3) || !model.byDegree && !model.edgesStay && n >= tightEnds && moved < tightShare*n
		some = some || suspect[k]
	}
	if !some {
		return 0, 0, nil
	}
	probe := moves.Probe(screen, suspect)
	for _, reach := range []int{probeReach, probeReach * probeReach} {
		legs := min(int(probeWork/float64(max(probe.Ends, 1)*reach*s.plan.Rounds)), maxLegs)
		if legs < 4 && reach > probeReach {
			break
		}
		var counts []int
		for r := s.plan.Rounds; r <= reach*s.plan.Rounds; r *= 2 {
			counts = append(counts, r)
		}
		t, err := probe.Run(ctx, max(legs, 1), counts)
		if err != nil {
			return 0, 0, err
		}
		// The slow strata have all caught up at counts[last].
		last, slowEnds := 0, 0.0
		for k := range suspect {
			if suspect[k] && lags(&t, 0, k, slowShare, 4) {
				for slowEnds += t.Ends[k]; lags(&t, last, k, 0.9, 1.5); {
					last++
				}
			}
		}
		if last > 0 {
			rounds, ends = max(rounds, min(2*counts[last], maxRounds)), int(slowEnds)
		}
		if last < len(counts)-2 {
			break // they have levelled off well before the end
		}
	}
	return rounds, ends, nil
}
