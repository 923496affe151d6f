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

func (s *Sampler) prepareChain(ctx context.Context, c margins) error {
	edges := c.numEdges()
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
	overlap, plateau := trace.Overlap, forcedOverlap(c)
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
