package sampler

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler/internal/construct"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// Work is counted in steps of roughly a nanosecond, the same on every machine.
const (
	// targetVariance is what tries aim at for the variance of the log weight.
	// Log-normal weights then have an effective share of exp(−0.3) = 74%, which
	// leaves a margin over a half for what the pilot misses.
	targetVariance = 0.3
	// maxEffort bounds the work of a guided sample, in samples of one try.
	maxEffort = 256
	// Auto lets the guided method's pilot and autoSamples samples cost autoFactor
	// times as much as the chain's, and autoAllowance more, which nobody waits for.
	// One sample may never cost more than autoWork.
	autoSamples   = 1000
	autoFactor    = 2
	autoAllowance = 1e9
	autoWork      = 20e6
	// chainWork is what the chain spends on an edge in a round, in the guided method's steps.
	chainWork = 10
	// minWorkPerEdge is less than any construction takes.
	minWorkPerEdge = 200
	// surveyWork is spent on the survey, within the limits on its candidates.
	surveyWork          = 300e6
	surveyConstructions = 4
	// Auto keeps Guided if trialSamples samples have this effective share. A
	// short trial flatters uneven weights, so it asks for more than a half.
	trialSamples = 64
	trialShare   = 0.6
)

func (s *Sampler) newPilot(c *margins) construct.Pilot {
	return construct.Pilot{Builder: construct.New(c.problem(), true), Seed: s.plan.Seed, Workers: s.options.Workers}
}

func (s *Sampler) prepareGuided(ctx context.Context, c *margins) error {
	pilot := s.newPilot(c)
	s.engine = construction{s, pilot.Builder}
	if s.options.Tries > 0 || s.plan.Unique {
		s.plan.Tries = slices.Repeat([]int{max(s.options.Tries, 1)}, pilot.Builder.Steps())
		return nil
	}
	cost, err := pilot.Cost(ctx, 0)
	if err != nil {
		return err
	}
	allotment, err := allot(ctx, pilot, cost)
	if err != nil {
		return err
	}
	if allotment.Variance > 3*targetVariance {
		s.warn(unevenWeights())
	}
	s.plan.Tries = allotment.Tries
	return nil
}

func unevenWeights() *notice.Notice {
	return notice.New("uneven-weights", "the guided method's weights will be uneven even at %d times the work of one try: use %v", maxEffort, Chain.option())
}

// allot chooses the tries for a problem whose single try has the given cost.
func allot(ctx context.Context, pilot construct.Pilot, cost int64) (construct.Allotment, error) {
	survey, err := pilot.Survey(ctx, surveyConstructions, surveyCandidates(cost))
	if err != nil {
		return construct.Allotment{}, err
	}
	return survey.Allot(targetVariance, maxEffort), nil
}

func surveyCandidates(cost int64) int {
	return max(6, min(int(surveyWork/surveyConstructions/(cost+1)), 32))
}

// affordable returns the most work that Auto allows a guided sample, if the pilot's
// single tries have the given cost.
func (s *Sampler) affordable(c *margins, cost int64) float64 {
	chain := float64(autoSamples*chainWork) * float64(c.edges) * float64(s.defaultRounds(c))
	survey := float64(cost) * float64(1+surveyConstructions*surveyCandidates(cost))
	return min((autoFactor*chain+autoAllowance-survey)/(trialSamples+autoSamples), autoWork)
}

func (s *Sampler) prepareAuto(ctx context.Context, c *margins) (err error) {
	if s.plan.Reason, err = s.tryGuided(ctx, c); err != nil {
		return err
	}
	if s.plan.Tries != nil {
		s.plan.Method = Guided
		return nil
	}
	s.plan.Method = Chain
	return s.prepareChain(ctx, c)
}

// tryGuided adopts the guided method if it is good and cheap enough, and says
// why it did or did not.
func (s *Sampler) tryGuided(ctx context.Context, c *margins) (reason string, err error) {
	const tooLarge = "the graph is too large for guided samples at a modest cost"
	if !slices.Contains(s.plan.methods(), Guided) {
		return "only the chain draws this model", nil
	}
	most := s.affordable(c, 0)
	if float64(s.plan.Edges)*minWorkPerEdge > most {
		return tooLarge, nil
	}
	pilot := s.newPilot(c)
	cost, err := pilot.Cost(ctx, int64(most))
	if most = s.affordable(c, cost); errors.Is(err, draw.ErrBudget) || float64(cost) > most {
		return tooLarge, nil
	} else if err != nil {
		return "", err
	}
	allotment, err := allot(ctx, pilot, cost)
	if err != nil {
		return "", err
	}
	if allotment.Variance > targetVariance || allotment.Work > most {
		return "guided samples would need too many tries for even weights", nil
	}
	logWeights, err := pilot.Trial(ctx, allotment.Tries, trialSamples)
	if err != nil {
		return "", err
	}
	var tally Tally
	for _, w := range logWeights {
		tally.Add(Draw{LogWeight: w})
	}
	share := tally.Summary(Plan{}).ESS / trialSamples
	if share < trialShare {
		return fmt.Sprintf("a guided pilot had uneven weights, with an ESS of %.0f%%", 100*share), nil
	}
	s.engine, s.plan.Tries = construction{s, pilot.Builder}, allotment.Tries
	return fmt.Sprintf("a pilot had an ESS of %.0f%% at a modest cost", 100*share), nil
}
