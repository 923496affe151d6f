package sampler

import (
	"context"
	"math"

	"github.com/jdmnull/jdmnull/sampler/internal/chain"
)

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
