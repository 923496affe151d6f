package sampler

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

// A Plan says what a sampler draws and how. It does not depend on the number of
// samples or workers, and is stored with a run as JSON.
type Plan struct {
	Model Model `json:"model"`
	// Method is the one in use, never Auto.
	Method Method `json:"method"`
	// Reason says in a line why Auto chose it; it is empty if the caller did.
	Reason      string `json:"reason,omitempty"`
	Seed        uint64 `json:"seed,string"`
	Directed    bool   `json:"directed"`
	EdgeWeights bool   `json:"edge_weights"`
	// These are the [Options] of the same names.
	Mutual    bool    `json:"mutual,omitempty"`
	EdgeTypes bool    `json:"edge_types,omitempty"`
	Together  bool    `json:"together,omitempty"`
	Strengths bool    `json:"strengths,omitempty"`
	Band      float64 `json:"band,omitempty"`
	Connected bool    `json:"connected,omitempty"`
	// Keep names what the nodes are grouped by, if anything: the caller's groups,
	// or without those the Sides.
	Keep string `json:"keep,omitempty"`
	// Sides names the attribute that holds a two-mode graph's sides, if they are
	// kept. OneMode is true if the graph declares sides and they are not.
	Sides   string `json:"sides,omitempty"`
	OneMode bool   `json:"one_mode,omitempty"`
	// Rounds is the length of each leg of the chain.
	Rounds int `json:"rounds,omitempty"`
	// Tries lists the guided method's tries for each step, in order.
	Tries []int `json:"tries,omitempty"`

	Nodes int `json:"nodes"`
	// Edges counts a pair of nodes once for each of its types.
	Edges int `json:"edges"`
	// Graph is the gonumgraph.Fingerprint of the observed graph. If Bare, there
	// is none, and it is that of a fixed realisation of the matrix or sequence.
	Graph string `json:"graph"`
	Bare  bool   `json:"bare,omitempty"`
	// Groups is the fingerprint of the groups, if there are any.
	Groups string `json:"groups,omitempty"`
	// Revision is the version of the sampling algorithms. Two samplers with the
	// same input, options and revision give the same samples. It is the lowest
	// that has the model, so a program that knows only lower ones must refuse the run.
	Revision int `json:"revision"`

	// Unique is true if the model has only one realisation.
	Unique bool `json:"unique,omitempty"`
	// Mixing is the chain's evidence that its rounds suffice.
	Mixing *Mixing `json:"mixing,omitempty"`
	// Warnings are what is known to be amiss before any sample is drawn.
	Warnings []string `json:"warnings,omitempty"`
}

// Mixing is evidence of how fast the chain forgets where it started. Overlaps
// are shares of the edges.
type Mixing struct {
	// Overlap[r] is the overlap with the start after r rounds of the first leg.
	Overlap []float64 `json:"overlap"`
	// Plateau is the overlap with the start that the model itself forces on a
	// sample, on average.
	Plateau float64 `json:"plateau"`
	// RoundsNeeded estimates how many rounds a leg needs for the samples to forget
	// the start and the hub.
	RoundsNeeded int `json:"rounds_needed"`
}

// GraphOptions says how the observed graph and the samples must be read.
func (p Plan) GraphOptions() gonumgraph.Options {
	return gonumgraph.Options{Directed: p.Directed, Weighted: p.EdgeWeights, Typed: p.EdgeTypes}
}

// Match returns nil if the two plans give the same samples, and otherwise an
// error that names the first difference, with p's value before other's.
func (p Plan) Match(other Plan) error {
	type difference struct{ subject, p, other string }
	// Those that are yes or no come first, as a graph that is read otherwise has another fingerprint.
	var yesOrNo, valued []difference
	read := []notice.Option{option.Directed, option.EdgeWeights, option.EdgeTypes}
	others := ModelOptions(new(Options), &other, read...)
	for i, m := range ModelOptions(new(Options), &p, read...) {
		value, is := m.Stored()
		switch otherValue, otherIs := others[i].Stored(); {
		case m.subject == "":
		case m.Bool() != nil:
			yesOrNo = append(yesOrNo, difference{m.subject, kept(is), kept(otherIs)})
		default:
			valued = append(valued, difference{m.subject, value, otherValue})
		}
	}
	for _, d := range slices.Concat(yesOrNo, []difference{{"graph", p.describeGraph(), other.describeGraph()}}, valued, []difference{
		{"kept attribute", strconv.Quote(p.Keep), strconv.Quote(other.Keep)},
		{"values of the kept attribute", p.Groups, other.Groups},
		{"seed", strconv.FormatUint(p.Seed, 10), strconv.FormatUint(other.Seed, 10)},
		{"sampler revision", strconv.Itoa(p.Revision), strconv.Itoa(other.Revision)},
		{"method", string(p.Method), string(other.Method)},
		{"rounds", strconv.Itoa(p.Rounds), strconv.Itoa(other.Rounds)},
	}) {
		if d.p != d.other {
			return notice.OtherRun.Errorf("they differ in %s: %s against %s", d.subject, d.p, d.other)
		}
	}
	if !slices.Equal(p.Tries, other.Tries) {
		return notice.OtherRun.Errorf("they differ in tries: %d in all against %d", sum(p.Tries), sum(other.Tries))
	}
	return nil
}

func kept(is bool) string {
	if is {
		return "kept"
	}
	return "ignored"
}

func (p Plan) describeGraph() string {
	what := "fingerprint"
	if p.Bare {
		what = "no observed graph, fingerprint"
	}
	return fmt.Sprintf("%d nodes and %d edges (%s %s)", p.Nodes, p.Edges, what, p.Graph)
}

func sum(values []int) int {
	total := 0
	for _, v := range values {
		total += v
	}
	return total
}

func (p Plan) clone() Plan {
	p.Tries, p.Warnings = slices.Clone(p.Tries), slices.Clone(p.Warnings)
	if p.Mixing != nil {
		mixing := *p.Mixing
		mixing.Overlap = slices.Clone(mixing.Overlap)
		p.Mixing = &mixing
	}
	return p
}
