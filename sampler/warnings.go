package sampler

import (
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

// mostlyForced is the overlap above which any model is worth a warning.
const mostlyForced = 0.9

// Notices returns the plan's Warnings as values. Those of a resumed run have their code
// and their stored text alone.
func (s *Sampler) Notices() []*notice.Notice { return slices.Clone(s.notices) }

// warn adds a warning that is known before any sample is drawn.
func (s *Sampler) warn(n *notice.Notice) { s.notices = append(s.notices, n) }

// warnings says what is amiss with the input and the model, whatever the method.
func (s *Sampler) warnings(c *margins) (warnings []*notice.Notice) {
	groups := s.options.Groups
	for _, text := range groups.Warnings() {
		warnings = append(warnings, notice.New("spelling", "%s", text))
	}
	if s.report.NamesDropped != "" {
		warnings = append(warnings, notice.New("names-dropped", "%s", s.report.NamesDropped))
	}
	if n := groups.Missing(); n > 0 {
		warnings = append(warnings, notice.New("missing-values", "%q is missing for %d of the %d nodes: those form a group of their own",
			groups.Name(), n, s.plan.Nodes))
	}
	if n := s.tightness(c); n != nil {
		warnings = append(warnings, n)
	}
	return warnings
}

// tightness warns of a model that leaves a sample little room to differ.
func (s *Sampler) tightness(c *margins) *notice.Notice {
	p, model := s.plan, s.plan.Model.definition()
	overlap := c.forcedOverlap()
	if p.layered() {
		overlap = max(overlap, float64(c.frozen)/float64(c.edges))
	}
	if p.layered() && p.Mixing != nil {
		overlap = max(overlap, p.Mixing.Plateau)
	}
	var remedy *notice.Notice
	switch {
	case model.edgesStay && (p.EdgeWeights || !p.Unique):
		return nil // a common type stays on most of its edges, and that is no fault
	case p.Unique && p.walks():
		return nil // the weights may move, and the walk says if they do not
	case p.Unique:
		return notice.New("one-realisation", "there is only one realisation: every sample has the same edges, and nothing can differ from this null model")
	case s.options.Groups.Len() > 1 && overlap > 2./3:
		remedy = notice.New("", "keep an attribute with fewer values, or none")
	case model.byDegree && (overlap > mostlyForced || p.layered() && overlap > 2./3):
		remedy = notice.New("", "the degree model may leave more freedom")
	case p.Together && overlap > 2./3:
		remedy = notice.New("", "fewer types, or leaving out %v, may leave more freedom", option.Together)
	case p.layered() && overlap > mostlyForced:
		remedy = notice.New("", "a model that keeps less may leave more freedom")
	default:
		return nil
	}
	var stuck *notice.Notice
	if frozen := 100 * float64(c.frozen) / float64(c.edges); p.layered() && frozen >= 1 {
		stuck = notice.New("", ", and at least %.0f%% cannot move at all", math.Floor(frozen))
	}
	return notice.New("little-can-move", "little can move: the classes are so small or so full that a sample keeps about %.0f%% of the edges where they are%v; %v",
		100*overlap, stuck, remedy)
}
