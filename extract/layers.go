package extract

import (
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/notice"
)

// Layers returns a matrix for each of g's edge types, in order, or one if it has
// none. They are directed if g is. With mutual, a type has one for its mutual ties
// and one for its one-way arcs, where it has any. Unless groups is nil, they divide
// the classes further.
func Layers(g gonumgraph.Graph, groups *Groups, mutual bool) ([]jdm.Layer, error) {
	if mutual && !g.IsDirected() {
		return nil, notice.Unsuited.Errorf("mutual ties are to be kept apart, but the graph is undirected")
	}
	if err := groups.Check(g); err != nil {
		return nil, err
	}
	if groups != nil { // on g's own nodes, they pass for the groups of any part of its edges
		groups = new(*groups)
		groups.graph = g
	}
	types := g.Types()
	if types == nil {
		types = []string{""}
	}
	var layers []jdm.Layer
	for t, name := range types {
		parts, err := splitTies(g.Layer(t), mutual)
		if err != nil {
			return nil, err
		}
		for _, ties := range []jdm.Ties{jdm.AllTies, jdm.MutualTies, jdm.OneWayTies} {
			part, layer := parts[ties], jdm.Layer{Type: name, Ties: ties}
			switch {
			case part == nil || mutual && part.NumEdges() == 0:
				continue
			case part.IsDirected():
				layer.Directed, _, err = DirectedJDM(part, groups)
			default:
				var p Partition
				p, err = Classes(part, groups)
				layer.Undirected = p.Matrix
			}
			if err != nil {
				return nil, err
			}
			layers = append(layers, layer)
		}
	}
	return layers, nil
}

func splitTies(g gonumgraph.Graph, mutual bool) (map[jdm.Ties]gonumgraph.Graph, error) {
	if !mutual {
		return map[jdm.Ties]gonumgraph.Graph{jdm.AllTies: g}, nil
	}
	var edges, arcs []gonumgraph.Pair
	for p := range g.Pairs() {
		if !g.Out().Has(int(p.V), int(p.U)) {
			arcs = append(arcs, p)
		} else if p.U < p.V {
			edges = append(edges, p)
		}
	}
	both, err := gonumgraph.NewUndirected(g.NodeSet(), edges, nil)
	if err != nil {
		return nil, err
	}
	oneWay, err := gonumgraph.NewDirected(g.NodeSet(), arcs, nil)
	return map[jdm.Ties]gonumgraph.Graph{jdm.MutualTies: both, jdm.OneWayTies: oneWay}, err
}
