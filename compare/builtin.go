package compare

import (
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/extract"
)

const noEdges = "the graph has no edges"

// undirectedScalars are measured with direction and edge weights ignored.
var undirectedScalars = []Statistic{
	{
		name: "triangles", description: "number of triangles",
		shape: scalar, measure: one((*netstat.Graph).Triangles), fixed: withoutTriangles,
	}, {
		name: "transitivity", description: "share of the paths of two edges that a third closes",
		shape: scalar, measure: one((*netstat.Graph).Transitivity), fixed: withoutTriangles,
		undefined: "no node has two neighbours",
	}, {
		name: "clustering", description: "mean local clustering over all nodes, 0 below degree 2",
		shape: scalar, measure: one((*netstat.Graph).Clustering), fixed: withoutTriangles,
	}, {
		name: "four-cycles", description: "number of cycles of four edges",
		shape: scalar, measure: one((*netstat.Graph).FourCycles), slow: true,
	}, {
		name: "assortativity", description: "correlation of the degrees at the two ends of an edge",
		shape: scalar, measure: one((*netstat.Graph).Assortativity), fixed: byTheMatrix,
		undefined: "all nodes that have an edge have the same degree",
	}, {
		name: "components", description: "number of connected components, isolated nodes included",
		shape: scalar, measure: one((*netstat.Graph).Components), fixed: byConnection,
	}, {
		name: "giant-component", description: "largest component's share of the nodes",
		shape: scalar, measure: one((*netstat.Graph).GiantComponent), fixed: byConnection,
	}, {
		name: "degeneracy", description: "largest k for which there is a k-core",
		shape: scalar, measure: one((*netstat.Graph).Degeneracy),
	}, {
		name: "mean-distance", description: "mean length of a shortest path, over connected pairs",
		shape: scalar, measure: one((*netstat.Graph).MeanDistance), slow: true, sources: (*netstat.Graph).DistanceSources,
		undefined: noEdges,
	}, {
		name: "diameter", description: "length of the longest shortest path",
		shape: scalar, measure: one((*netstat.Graph).Diameter), slow: true, sources: (*netstat.Graph).DistanceSources,
		undefined: noEdges,
	}, {
		name: "efficiency", description: "mean of 1/distance over all pairs, with 0 where there is no path",
		shape: scalar, measure: one((*netstat.Graph).Efficiency), slow: true, sources: (*netstat.Graph).DistanceSources,
	}, {
		name: "modularity", description: "modularity of the communities that the Louvain method finds",
		shape: scalar, measure: one((*netstat.Graph).Modularity), slow: true,
		undefined: noEdges,
	}, {
		name: "spectral-radius", description: "largest eigenvalue of the adjacency matrix",
		shape: scalar, measure: one((*netstat.Graph).SpectralRadius), slow: true,
	},
}

var weightedClustering = Statistic{
	name: "weighted-clustering", description: "mean local clustering, with each triangle counted by the geometric mean of its edge weights",
	shape: scalar, measure: one((*netstat.Graph).WeightedClustering), fixed: withoutTriangles,
	seesWeights: true, needs: Needs{EdgeWeights: true},
	undefined: "an edge weight is negative, or none is positive",
}

var reciprocity = Statistic{
	name: "reciprocity", description: "share of the arcs whose opposite is there too",
	shape: scalar, measure: one((*netstat.Graph).Reciprocity), needs: Needs{Direction: true}, fixed: byMutualTies,
	undefined: noEdges,
}

var directedScalars = []Statistic{
	reciprocity, {
		name: "directed-assortativity", description: "correlation of the out-degree at an arc's tail with the in-degree at its head",
		shape: scalar, measure: one((*netstat.Graph).DirectedAssortativity), needs: Needs{Direction: true}, fixed: byTheDirectedMatrix,
		undefined: "all tails have the same out-degree, or all heads the same in-degree",
	}, {
		name: "strong-components", description: "number of strongly connected components, single nodes included",
		shape: scalar, measure: one((*netstat.Graph).StrongComponents), needs: Needs{Direction: true},
	}, {
		name: "directed-mean-distance", description: "mean length of a shortest path along the arcs, over the ordered pairs that have one",
		shape: scalar, measure: one((*netstat.Graph).DirectedMeanDistance), slow: true, needs: Needs{Direction: true},
		sources: (*netstat.Graph).DistanceSources, undefined: noEdges,
	},
}

func triads() []Statistic {
	shapes := [len(netstat.TriadNames)]string{
		"no arc", "A→B", "A↔B", "A←B→C", "A→B←C", "A→B→C", "A↔B←C", "A↔B→C", "A→B→C and A→C",
		"A→B→C→A", "A↔B↔C", "A←B→C and A↔C", "A→B←C and A↔C", "A→B→C and A↔C", "A→B↔C and A↔C", "all six arcs",
	}
	statistics := make([]Statistic, len(shapes))
	for t, name := range netstat.TriadNames {
		statistics[t] = Statistic{
			name: "triad-" + name, description: "number of triples of nodes with just " + shapes[t], family: "triad-census",
			shape: scalar, measure: one(func(g *netstat.Graph) float64 { return g.TriadCensus()[t] }), needs: Needs{Direction: true},
		}
		if emptyPairs := name[2]; emptyPairs == '0' {
			statistics[t].fixed = withoutTriangles
		}
	}
	statistics[0].description = "number of triples of nodes with " + shapes[0]
	return statistics
}

func motifs() []Statistic {
	patterns := [len(netstat.MotifNames)]struct {
		shape string
		fixed func(*setting) string
	}{
		{"a path", nil},
		{"a star", starsByDegrees},
		{"a cycle", nil},
		{"a triangle with a tail", withoutTriangles},
		{"a cycle with one chord", withoutTriangles},
		{"all six edges", withoutTriangles},
	}
	statistics := make([]Statistic, len(patterns))
	for i, p := range patterns {
		statistics[i] = Statistic{
			name: "motif-" + netstat.MotifNames[i], description: "number of sets of four nodes joined by just " + p.shape,
			shape: scalar, measure: one(func(g *netstat.Graph) float64 { return g.Motifs()[i] }), fixed: p.fixed,
			family: "motifs", onRequest: true,
		}
	}
	statistics[5].description = "number of sets of four nodes joined by " + patterns[5].shape
	return statistics
}

// starsByDegrees is the rule for stars: without triangles, any three neighbours
// of a node make one. Where arcs or types may fall on one pair or on several, the
// number of neighbours is free.
func starsByDegrees(s *setting) string {
	if s.plan.Directed && !keepsMutualTies(s.plan) || typesMoveApart(s.plan) || withoutTriangles(s) == "" {
		return ""
	}
	return "the model allows no triangle, so the degrees determine it"
}

var curves = []Statistic{
	{
		name: "clustering-by-degree", description: "mean local clustering of the nodes of each degree",
		shape: curve, measure: (*netstat.Graph).ClusteringByDegree, fixed: withoutTriangles,
		axis:      func(g *netstat.Graph) netstat.Axis { return g.DegreeAxis(2) },
		undefined: "no node has degree 2 or more",
	}, {
		name: "neighbour-degree", description: "mean degree of the neighbours of the nodes of each degree",
		shape: curve, measure: (*netstat.Graph).NeighbourDegree, fixed: byTheMatrix, seesDirection: true,
		axis:      func(g *netstat.Graph) netstat.Axis { return g.DegreeAxis(1) },
		undefined: noEdges,
	}, {
		name: "rich-club", description: "density of edges among the nodes above each degree",
		shape: curve, measure: (*netstat.Graph).RichClub, fixed: byTheMatrix, seesDirection: true,
		axis:      (*netstat.Graph).ClubAxis,
		undefined: "fewer than two nodes exceed the lowest degree",
	},
}

var nodeStatistics = []Statistic{
	{
		name: "betweenness", description: "number of pairs of other nodes whose shortest paths pass through the node",
		shape: perNode, measure: each((*netstat.Graph).Betweenness), seesDirection: true, sources: (*netstat.Graph).BetweennessSources,
	}, {
		name: "pagerank", description: "PageRank, with a damping of 0.85",
		shape: perNode, measure: each((*netstat.Graph).PageRank), seesDirection: true,
	}, {
		name: "closeness", description: "inverse mean distance from the nodes that reach the node, times their share of all others",
		shape: perNode, measure: each((*netstat.Graph).Closeness), seesDirection: true, sources: (*netstat.Graph).DistanceSources,
	}, {
		name: "clustering", description: "share of the node's pairs of neighbours that are joined, 0 below degree 2",
		shape: perNode, measure: each((*netstat.Graph).LocalClustering), fixed: withoutTriangles,
	},
}

// Curves returns the built-in curves: clustering by degree, mean neighbour
// degree and the rich club.
func Curves() []Statistic { return slices.Clone(curves) }

// Homophily returns the share of the edges that join two nodes of one group,
// among those whose ends both have a value. Its name is "homophily:" and that of
// the groups. A model that keeps these groups, or finer ones, fixes it.
func Homophily(groups *extract.Groups) Statistic {
	return Statistic{
		name: "homophily:" + groups.Name(), description: "share of the edges whose two ends have the same " + groups.Name(),
		shape: scalar, measure: one(func(g *netstat.Graph) float64 { return g.Homophily(groups) }), seesDirection: true,
		undefined: "no edge joins two nodes that have a value",
		groups:    groups.Fingerprint(),
		fixed:     func(s *setting) string { return byTheGroups(s, groups) },
		bind: func(s *setting, _ *Statistic) error {
			if groups == nil {
				return errNoGroups
			}
			return groups.Check(s.observed.Original())
		},
	}
}
