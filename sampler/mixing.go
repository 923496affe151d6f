package sampler

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/jdmnull/jdmnull/sampler/internal/chain"
)

// A small graph's overlap is noisy, so it is averaged over up to maxLegs legs,
// until they hold about legEdges edges.
const (
	maxLegs  = 32
	legEdges = 100_000
	// maxWatch is the most rounds of a leg that are watched.
	maxWatch = 1000
)

func (s *Sampler) prepareChain(ctx context.Context, c constraints) error {
	edges := c.numEdges()
	usual := s.defaultRounds(c)
	s.plan.Rounds = cmp.Or(s.options.Rounds, usual)
	if s.plan.Unique {
		s.plan.Mixing = &Mixing{Overlap: []float64{1}, Plateau: 1}
		return nil
	}
	// A short leg is watched past its end, to see how long it should have been.
	// Where the plateau is not known, it is read off the rounds after that.
	exact := s.plan.Model.definition().byDegree && !s.plan.entangled()
	watch := max(usual, min(s.plan.Rounds, maxWatch))
	if !exact {
		watch += usual
	}
	legs := max(1, min(legEdges/edges, maxLegs))
	space, start := s.space(c)
	s.chain = chain.New(space, start, s.plan.Seed, s.plan.Rounds)
	trace, err := s.chain.Watch(ctx, legs, []int{(min(s.plan.Rounds, maxWatch) + 1) / 2, watch})
	if err != nil {
		return err
	}
	overlap, plateau := trace.Overlap, forcedOverlap(c)
	if !exact {
		plateau = stat.Mean(overlap[watch-usual+1:], nil)
	}
	mixing := &Mixing{
		Overlap: overlap[:min(s.plan.Rounds, watch)+1], Plateau: plateau,
		RoundsNeeded: roundsNeeded(overlap, plateau, edges, legs),
	}
	if s.plan.Mixing = mixing; s.plan.entangled() {
		mixing.Plateau = min(plateau, trace.Switched)
	}
	// A plateau read off the chain itself cannot show that the chain is stuck.
	if !exact && !s.plan.layered() && plateau > mostlyForced {
		s.plan.Warnings = append(s.plan.Warnings, fmt.Sprintf(
			"the chain leaves %.0f%% of the edges where they are, and cannot tell whether the degrees force that: check it against --method guided", math.Floor(100*plateau)))
	}
	if s.plan.Rounds < mixing.RoundsNeeded && mixing.RoundsNeeded > usual && !exact {
		mixing.RoundsNeeded *= 2 // the plateau was read before the chain had reached it
	}
	what := "the chain to forget its start"
	if s.plan.Rounds >= min(usual, mixing.RoundsNeeded) && s.plan.Rounds <= maxWatch {
		rounds, ends, err := s.roundsForSlowParts(ctx, &trace.Strata)
		if err != nil {
			return err
		}
		if rounds > mixing.RoundsNeeded {
			mixing.RoundsNeeded = rounds
			what = fmt.Sprintf("a slow part of the graph, with %.2g%% of the edges' ends", min(99, 50*float64(ends)/float64(edges)))
		}
	}
	if s.plan.Rounds < mixing.RoundsNeeded {
		s.plan.Warnings = append(s.plan.Warnings, fmt.Sprintf(
			"too few rounds (%d) for %s: p-values stay valid but lose power, and means and z-scores lean towards the start; use --rounds %d or more",
			s.plan.Rounds, what, mixing.RoundsNeeded))
	}
	return s.chain.Begin(ctx)
}

// roundsNeeded finds the round at which the overlap, a mean over legs, comes
// within its noise of the plateau. It adds the rounds that, at the pace so far,
// shrink what may be left another eightfold.
func roundsNeeded(overlap []float64, plateau float64, edges, legs int) int {
	m := float64(edges)
	// Edges come and go in pairs, which doubles the variance of their count.
	noise := 3 * math.Sqrt((2*m*plateau*(1-plateau)+1)/float64(legs)) / m
	r := 1
	for r < len(overlap)-1 && overlap[r]-plateau > noise {
		r++
	}
	left := max(overlap[r]-plateau, noise)
	halvings := max(math.Log2((1-plateau)/left), 1)
	return r + int(math.Ceil((3+math.Log2(left/noise))*float64(r)/halvings))
}
