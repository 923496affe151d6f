package job

import (
	"cmp"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// takeGiant leaves only the largest component.
func (j Job) takeGiant(o *Observed) (err error) {
	whole := o.Graph
	if o.Graph = gonumgraph.Giant(whole); o.Graph.NumNodes() == whole.NumNodes() {
		return nil
	}
	if o.Groups != nil {
		if err := o.Groups.Check(whole); err != nil {
			return err
		}
		if o.Groups, err = o.Groups.Within(o.Graph); err != nil {
			return err
		}
	}
	o.Report.Nodes, o.Report.Edges, o.Report.Isolated = o.Graph.NumNodes(), o.Graph.NumTypedEdges(), 0
	j.tell(Status, "taking the largest component: %s, %s", words.Count(o.Report.Nodes, "node"), words.Count(o.Report.Edges, "edge"))
	return nil
}

// foundSides is the attribute that holds the sides that Job.TwoMode finds.
const foundSides = "side"

// declareSides marks a bipartite graph as two-mode.
func declareSides(g gonumgraph.Graph) (gonumgraph.Graph, error) {
	if g.NodeSet().Sides() != "" {
		return g, nil
	}
	sides, ok := extract.Bipartite(g)
	if !ok {
		return nil, notice.Unsuited.Errorf("the graph has a cycle of odd length, and so no two sides: leave out %v", option.TwoMode)
	}
	if name := sideAttribute(g); name != "" {
		return gonumgraph.WithSides(g, name)
	}
	if _, taken := g.NodeSet().Attribute(foundSides); taken {
		return nil, notice.Unsuited.Errorf("the attribute %q does not tell the two sides, and %v needs that name: rename it", foundSides, option.TwoMode)
	}
	if !inOnePiece(g) {
		return nil, notice.Unsuited.Errorf("the graph is in pieces, so its edges do not say which side of one goes with which of another: give %v an attribute that tells the sides, or %v", option.Keep, option.Giant)
	}
	values := map[int]string{}
	for i := range g.NumNodes() {
		if value := sides.Value(sides.Of(i)); value != "" {
			values[i] = value
		}
	}
	return gonumgraph.WithSides(gonumgraph.WithAttributes(g, gonumgraph.NewAttribute(foundSides, gonumgraph.Text, values)), foundSides)
}

// inOnePiece passes over the nodes without edges.
func inOnePiece(g gonumgraph.Graph) bool { return gonumgraph.Giant(g).NumEdges() == g.NumEdges() }

// sideAttribute returns a node attribute that tells the two ends of every edge apart, or "".
func sideAttribute(g gonumgraph.Graph) string {
	for _, a := range g.NodeSet().Attributes() {
		if _, err := gonumgraph.WithSides(g, a.Name()); err == nil {
			return a.Name()
		}
	}
	return ""
}

// noteUnkept says what the graph has that its samples will not, under the loosest of
// the job's models. A comparison keeps these notices however its run was made, but only
// the user who begins a run is told.
func (r *runner) noteUnkept(loosest sampler.Model) {
	o, g := r.Sampler, r.observed.Graph
	if r.Bare != nil {
		return
	}
	p, note := cmp.Or(o.Resume, new(sampler.Plan)), r.noteInput
	keep := func(n *notice.Notice) { r.notices = append(r.notices, n) }
	if o.Resume != nil {
		note = keep
	}
	if (o.EdgeWeights || p.EdgeWeights) && !o.Strengths && !p.Strengths {
		note(notice.New("strengths-not-kept", "edge weights are dealt at random, so a node's strength is not kept, and weighted statistics may differ for that reason alone: %v keeps it", option.Strengths))
	}
	if (sampler.Plan{Model: loosest}).KeepsEdges() || p.Sides != "" || g.NodeSet().Sides() != "" || separates(r.observed.Groups, g) {
		return
	}
	if _, ok := extract.Bipartite(g); !ok {
		return
	}
	remedy := notice.New("", "%v an attribute that tells them", option.Keep)
	if name := sideAttribute(g); name != "" && r.observed.Groups == nil {
		remedy = notice.New("", "%v", option.Keep.IsText(name))
	} else if name != "" || inOnePiece(g) {
		remedy = notice.New("", "%v, or %v", option.TwoMode, remedy)
	}
	if o.OneMode { // the user knows, but the plan cannot say so
		note = keep
	}
	note(notice.New("bipartite", "the graph is bipartite but declares no sides, so samples may have triangles, which it cannot: if it has two kinds of node, give %v", remedy))
}

// separates reports whether no edge lies within a group.
func separates(groups *extract.Groups, g gonumgraph.Graph) bool {
	for p := range g.Pairs() {
		if groups.Of(int(p.U)) == groups.Of(int(p.V)) {
			return false
		}
	}
	return true
}
