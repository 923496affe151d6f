package sampler

import (
	"fmt"
	"slices"
	"strconv"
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
	// Keep names what the nodes are grouped by, if anything.
	Keep string `json:"keep,omitempty"`
	// Rounds is the length of each leg of the chain.
	Rounds int `json:"rounds,omitempty"`
	// Tries lists the guided method's tries for each step, in order.
	Tries []int `json:"tries,omitempty"`

	Nodes int `json:"nodes"`
	Edges int `json:"edges"`
	// Graph is the gonumgraph.Fingerprint of the observed graph. If Bare, there
	// is none, and it is that of a fixed realisation of the matrix or sequence.
	Graph string `json:"graph"`
	Bare  bool   `json:"bare,omitempty"`
	// Groups is the fingerprint of the groups, if there are any.
	Groups string `json:"groups,omitempty"`
	// Revision is the version of the sampling algorithms. Two samplers with the
	// same input, options and revision give the same samples.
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
	// RoundsNeeded estimates how many rounds reach the plateau.
	RoundsNeeded int `json:"rounds_needed"`
}

// Match returns nil if the two plans give the same samples, and otherwise an
// error that names the first difference, with p's value before other's.
func (p Plan) Match(other Plan) error {
	for _, field := range []struct{ name, p, other string }{
		{"direction", kept(p.Directed), kept(other.Directed)},
		{"edge weights", kept(p.EdgeWeights), kept(other.EdgeWeights)},
		{"graph", p.describeGraph(), other.describeGraph()},
		{"model", string(p.Model), string(other.Model)},
		{"kept attribute", strconv.Quote(p.Keep), strconv.Quote(other.Keep)},
		{"values of the kept attribute", p.Groups, other.Groups},
		{"seed", strconv.FormatUint(p.Seed, 10), strconv.FormatUint(other.Seed, 10)},
		{"sampler revision", strconv.Itoa(p.Revision), strconv.Itoa(other.Revision)},
		{"method", string(p.Method), string(other.Method)},
		{"rounds", strconv.Itoa(p.Rounds), strconv.Itoa(other.Rounds)},
	} {
		if field.p != field.other {
			return fmt.Errorf("they differ in %s: %s against %s", field.name, field.p, field.other)
		}
	}
	if !slices.Equal(p.Tries, other.Tries) {
		return fmt.Errorf("they differ in tries: %d in all against %d", sum(p.Tries), sum(other.Tries))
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
