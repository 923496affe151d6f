package compare

import "github.com/jdmnull/jdmnull/compare/internal/netstat"

var weightedStatistics = seeingWeights(
	Statistic{
		name: "weighted-mean-distance", description: "mean length of a shortest path, over connected pairs, where an edge's length is 1/weight",
		shape: scalar, measure: one((*netstat.Graph).WeightedMeanDistance), sources: (*netstat.Graph).BetweennessSources,
	},
	Statistic{
		name: "weighted-efficiency", description: "mean inverse distance over all pairs, where an edge's length is 1/weight",
		shape: scalar, measure: one((*netstat.Graph).WeightedEfficiency), sources: (*netstat.Graph).BetweennessSources,
	},
	Statistic{
		name: "weighted-modularity", description: "weighted modularity of the communities that the Louvain method finds",
		shape: scalar, measure: one((*netstat.Graph).WeightedModularity),
	},
	Statistic{
		name: "weighted-rich-club", description: "weight of the edges among the nodes above each degree, over that of as many of the heaviest",
		shape: curve, measure: (*netstat.Graph).WeightedRichClub, axis: (*netstat.Graph).ClubAxis, seesDirection: true,
		undefined: ", or no edge joins two nodes above the lowest degree",
	},
)

var weightedNodeStatistics = seeingWeights(
	Statistic{
		name: "weighted-betweenness", description: "betweenness, where an edge's length is 1/weight",
		shape: perNode, measure: each((*netstat.Graph).WeightedBetweenness), seesDirection: true, sources: (*netstat.Graph).BetweennessSources,
	},
	Statistic{
		name: "weighted-pagerank", description: "PageRank, with a damping of 0.85, of a walk that takes edges in proportion to their weights",
		shape: perNode, measure: each((*netstat.Graph).WeightedPageRank), seesDirection: true,
	},
	Statistic{
		name: "weighted-clustering", description: "local clustering, with each triangle counted by the geometric mean of its edge weights",
		shape: perNode, measure: each((*netstat.Graph).WeightedLocalClustering), fixed: withoutTriangles,
	},
)

// seeingWeights fills in what all statistics of edge weights have in common.
func seeingWeights(statistics ...Statistic) []Statistic {
	for i := range statistics {
		s := &statistics[i]
		s.seesWeights, s.needs.EdgeWeights, s.onRequest = true, true, true
		s.undefined = weightedClustering.undefined + s.undefined
	}
	return statistics
}
