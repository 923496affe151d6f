package sampler

import (
	"fmt"
	"math"

	"github.com/jdmnull/jdmnull/internal/warning"
)

// mostlyForced is the overlap above which any model is worth a warning.
const mostlyForced = 0.9

// warnings says what is amiss with the input and the model, whatever the method.
func (s *Sampler) warnings(c constraints) []string {
	groups := s.options.Groups
	warnings := groups.Warnings()
	if s.report.NamesDropped != "" {
		warnings = append(warnings, s.report.NamesDropped)
	}
	if n := groups.Missing(); n > 0 {
		warnings = append(warnings, fmt.Sprintf("%q is missing for %d of the %d nodes: those form a group of their own",
			groups.Name(), n, s.plan.Nodes))
	}
	if text := s.tightness(c); text != "" {
		warnings = append(warnings, text)
	}
	return warnings
}

// tightness warns of a model that leaves a sample little room to differ.
func (s *Sampler) tightness(c constraints) string {
	p, model := s.plan, s.plan.Model.definition()
	overlap := forcedOverlap(c)
	if p.layered() {
		overlap = max(overlap, float64(c.frozen())/float64(c.numEdges()))
	}
	if p.layered() && p.Mixing != nil {
		overlap = max(overlap, p.Mixing.Plateau)
	}
	var remedy string
	switch {
	case model.edgesStay && (p.EdgeWeights || !p.Unique):
		return "" // a common type stays on most of its edges, and that is no fault
	case p.Unique && p.Strengths:
		return "" // the weights may move, and the walk says if they do not
	case p.Unique:
		return "there is only one realisation: every sample has the same edges, and nothing can differ from this null model"
	case s.options.Groups.Len() > 1 && overlap > 2./3:
		remedy = "keep an attribute with fewer values, or none"
	case model.byDegree && (overlap > mostlyForced || p.layered() && overlap > 2./3):
		remedy = "the degree model may leave more freedom"
	case p.Together && overlap > 2./3:
		remedy = "fewer types, or leaving out --together, may leave more freedom"
	case p.layered() && overlap > mostlyForced:
		remedy = "a model that keeps less may leave more freedom"
	default:
		return ""
	}
	text := fmt.Sprintf("%s: the classes are so small or so full that a sample keeps about %.0f%% of the edges where they are", warning.Tight, 100*overlap)
	if frozen := 100 * float64(c.frozen()) / float64(c.numEdges()); p.layered() && frozen >= 1 {
		text += fmt.Sprintf(", and at least %.0f%% cannot move at all", math.Floor(frozen))
	}
	return text + "; " + remedy
}
