package sampler

import (
	"cmp"
	"slices"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// Limits on Options.Tries and Options.Rounds.
const (
	maxTries  = 1 << 20
	maxRounds = 1 << 20
)

// Validate returns the error that [New] would give for these options, whatever
// the graph.
func (o Options) Validate() error {
	_, err := o.withDefaults()
	return err
}

func (o Options) withDefaults() (Options, error) {
	o = o.implied()
	o.Model, o.Method = cmp.Or(o.Model, JDM), cmp.Or(o.Method, Auto)
	for _, m := range table(&o, new(Plan)) {
		if m.complete == nil {
			continue
		}
		if err := m.complete(); err != nil {
			return o, err
		}
	}
	plan, model := o.plan(), o.Model.definition()
	if constraints := plan.constraints(); constraints != nil {
		if o.Method == Guided || o.Method == Paper || o.Tries > 0 {
			return o, notice.BadOption.Errorf("only the chain can keep to %v, as a construction does not know how its sample will end: use %v, without tries", constraints[0].Option, Chain.option())
		}
		o.Method = Chain
	}
	switch {
	case o.Resume != nil && o.Resume.Revision > latestRevision:
		return o, notice.Newer.Errorf("the run was drawn by revision %d of the sampler, and this is revision %d: resume it with the later jdmnull", o.Resume.Revision, latestRevision)
	case !slices.Contains([]Method{Auto, Guided, Chain, Paper}, o.Method):
		return o, notice.BadOption.Errorf("there is no method %q: choose auto, guided, chain or paper", o.Method)
	case model.edgesStay && !o.EdgeTypes && !o.EdgeWeights:
		return o, notice.BadOption.Errorf("the %s model moves only types and weights: give %v or %v", o.Model, option.EdgeTypes, option.EdgeWeights)
	case model.edgesStay && o.Mutual:
		return o, notice.BadOption.Errorf("the %s model leaves every arc where it is, and moves its types and weights by themselves: use %v in place of %v", o.Model, option.Directed, option.Mutual)
	case o.Workers < 0:
		return o, notice.BadOption.Errorf("the number of workers is %d: give 1 or more, or 0 for one a processor", o.Workers)
	case o.Tries < 0 || o.Tries > maxTries:
		return o, notice.BadOption.Errorf("the number of tries is %d: give 1 to %d, or 0 to have them chosen", o.Tries, maxTries)
	case o.Rounds < 0 || o.Rounds > maxRounds:
		return o, notice.BadOption.Errorf("the number of rounds is %d: give 1 to %d, or 0 for the default", o.Rounds, maxRounds)
	case o.Tries > 0 && o.Rounds > 0:
		return o, notice.BadOption.Errorf("tries belong to the guided method and rounds to the chain: give only one of them")
	case o.Tries > 0 && (o.Method == Chain || o.Method == Paper):
		return o, notice.BadOption.Errorf("the %s method has no tries: leave them out, or use the guided method", o.Method)
	case o.Rounds > 0 && (o.Method == Guided || o.Method == Paper):
		return o, notice.BadOption.Errorf("the %s method has no rounds: leave them out, or use the chain", o.Method)
	case o.Tries > 0:
		o.Method = Guided
	case o.Rounds > 0:
		o.Method = Chain
	}
	if o.Method != Auto && !slices.Contains(plan.methods(), o.Method) {
		return o, notice.BadOption.Errorf("the %s method cannot draw this model (%s): use the %s method", o.Method, plan.Describe(), words.Join(plan.methods(), "or"))
	}
	return o, nil
}
