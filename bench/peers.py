"""Times one job of one peer on an edge list, and prints the result as JSON.

Usage: peers.py JOB FILE SECONDS ROUNDS

FILE holds a simple graph with nodes numbered from 0. The job is repeated for
about SECONDS, and at least once. Only the peer's own call is timed. Each job
imports its peer itself, as they live under different Pythons.
"""

import json
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count

Edge = tuple[int, int]


@dataclass
class Job:
    """The input, and what the repeats have given so far."""

    path: str
    budget: float
    rounds: int
    seconds: list[float]
    values: list[float]

    def edges(self) -> list[Edge]:
        with open(self.path) as lines:
            return [(int(u), int(v)) for u, v in map(str.split, lines)]

    def repeats(self) -> Iterator[int]:
        began = time.perf_counter()
        for i in count():
            yield i
            if time.perf_counter() - began > self.budget:
                return

    def time(self, call: Callable[[], object]) -> None:
        began = time.perf_counter()
        call()
        self.seconds.append(time.perf_counter() - began)


def overlap(start: list[Edge], sample: Iterable[Edge]) -> float:
    return len({(min(e), max(e)) for e in sample}.intersection(start)) / len(start)


def graph_tool_rewire(job: Job) -> str:
    import graph_tool
    from graph_tool.generation import random_rewire

    graph_tool.openmp_set_num_threads(1)
    edges = job.edges()
    for i in job.repeats():
        graph_tool.seed_rng(i + 1)
        g = graph_tool.Graph(directed=False)
        g.add_edge_list(edges)
        job.time(partial(random_rewire, g, model="constrained-configuration", n_iter=10))
        job.values.append(overlap(edges, g.get_edges().tolist()))
    return f"graph-tool {graph_tool.__version__.split()[0]}"


def networkx_construct(job: Job) -> str:
    import networkx

    matrix = networkx.degree_mixing_dict(networkx.Graph(job.edges()))
    for i in job.repeats():
        job.time(partial(networkx.joint_degree_graph, matrix, seed=i))
    return f"networkx {networkx.__version__}"


def triangles(edges: list[Edge]) -> float:
    import igraph

    g = igraph.Graph(edges)
    return float(round(g.transitivity_undirected() * sum(d * (d - 1) / 2 for d in g.degree()) / 3))


def igraph_rewire(job: Job) -> str:
    import igraph

    igraph.set_random_number_generator(None)  # its own, which is quicker than Python's
    edges = job.edges()
    for _ in job.repeats():
        g = igraph.Graph(edges)
        job.time(partial(g.rewire, 10 * len(edges)))
        job.values.append(triangles(g.get_edgelist()))
    return f"igraph {igraph.__version__}"


def igraph_read(job: Job) -> str:
    import igraph

    for _ in job.repeats():
        job.time(partial(igraph.Graph.Read_Ncol, job.path, directed=False))
    return f"igraph {igraph.__version__}"


def igraph_triangles(job: Job) -> str:
    import igraph

    g = igraph.Graph(job.edges())
    for _ in job.repeats():
        job.time(g.transitivity_undirected)  # igraph's quickest way to count them
    return f"igraph {igraph.__version__}"


def networkit_curveball(job: Job) -> str:
    import networkit

    networkit.setNumberOfThreads(1)
    edges = job.edges()
    g = networkit.Graph(1 + max(map(max, edges)))
    for u, v in edges:
        g.addEdge(u, v)
    for i in job.repeats():
        networkit.setSeed(i, False)
        trades = networkit.randomization.GlobalCurveball(g, job.rounds)
        job.time(trades.run)
        job.values.append(triangles(list(trades.getGraph().iterEdges())))
    return f"NetworKit {networkit.__version__}"


JOBS = (graph_tool_rewire, networkx_construct, igraph_rewire, igraph_read, igraph_triangles, networkit_curveball)


def main() -> None:
    name, path, seconds, rounds = sys.argv[1:]
    job = Job(path, float(seconds), int(rounds), [], [])
    version = {run.__name__: run for run in JOBS}[name](job)
    print(json.dumps({"version": version, "seconds": job.seconds, "values": job.values}))


if __name__ == "__main__":
    main()
