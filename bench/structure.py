"""The peers of the tables in structure.go. It is called as peers.py is."""

import json
import sys
from functools import partial

from peers import Job


def igraph_motifs(job: Job) -> str:
    import igraph

    g = igraph.Graph(job.edges())
    counts: list[float] = []
    for _ in job.repeats():
        job.time(lambda: counts.extend(g.motifs_randesu(4)))
    # igraph's numbers of the path, star, square, paw, diamond and clique
    job.values = [counts[isoclass] for isoclass in (6, 4, 8, 7, 9, 10)]
    return f"igraph {igraph.__version__}"


def scipy_square(job: Job) -> str:
    import numpy
    import scipy

    u, v = numpy.array(job.edges(), dtype=numpy.int32).T
    ends = (numpy.concatenate([u, v]), numpy.concatenate([v, u]))
    a = scipy.sparse.csr_array((numpy.ones(2 * len(u), dtype=numpy.int32), ends))
    for _ in job.repeats():
        job.time(partial(a.dot, a))
    job.values = [scipy.sparse.triu(a @ a, 1).nnz]
    return f"scipy {scipy.__version__}"


def networkx_weighted(job: Job) -> str:
    """Gives two means, and the largest value of three statistics of a node."""
    import networkx

    g = networkx.Graph()
    edges = job.edges()
    g.add_nodes_from(range(1 + max(map(max, edges))))
    for u, v in edges:
        weight = 1 + (u * v + u + v) % 8
        g.add_edge(u, v, weight=weight, length=840 // weight)  # whole, so that ties are exact

    def measure() -> None:
        rows = networkx.all_pairs_dijkstra_path_length(g, weight="length")
        distances = [d / 840 for _, row in rows for d in row.values() if d > 0]
        job.values = [
            sum(distances) / len(distances),
            sum(1 / d for d in distances) / (len(g) * (len(g) - 1)),
            max(networkx.betweenness_centrality(g, weight="length", normalized=False).values()),
            max(networkx.pagerank(g, tol=1e-15, max_iter=1000).values()),
            max(networkx.clustering(g, weight="weight").values()),
        ]

    job.time(measure)
    return f"networkx {networkx.__version__}"


def main() -> None:
    name, path, seconds, rounds = sys.argv[1:]
    job = Job(path, float(seconds), int(rounds), [], [])
    version = {run.__name__: run for run in (igraph_motifs, scipy_square, networkx_weighted)}[name](job)
    print(json.dumps({"version": version, "seconds": job.seconds, "values": job.values}))


if __name__ == "__main__":
    main()
