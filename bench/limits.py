"""The peers of the tables in limits.go, in processor time. It is called as peers.py is."""

import json
import sys
import time
from importlib.metadata import version

from peers import Job, triangles


def igraph_connected(job: Job) -> str:
    import igraph

    igraph.set_random_number_generator(None)  # its own, which is quicker than Python's
    degrees = igraph.Graph(job.edges()).degree()
    for _ in job.repeats():
        began = time.process_time()
        g = igraph.Graph.Degree_Sequence(degrees, method="vl")
        job.seconds.append(time.process_time() - began)
        job.values.append(triangles(g.get_edgelist()))
    return f"igraph {igraph.__version__}"


def annealing(job: Job) -> str:
    """Draws one sample at the default settings, and gives each strength's relative error."""
    import numpy
    from netneurotools.networks import strength_preserving_rand_sa

    rows = numpy.loadtxt(job.path)
    u, v = rows[:, :2].astype(int).T
    observed = numpy.zeros((1 + max(u.max(), v.max()),) * 2)
    observed[u, v] = observed[v, u] = rows[:, 2]
    began = time.process_time()
    sample, _ = strength_preserving_rand_sa(observed, seed=1)
    job.seconds.append(time.process_time() - began)
    job.values = [abs(new / old - 1) for new, old in zip(sample.sum(0), observed.sum(0), strict=True) if old > 0]
    return f"netneurotools {version('netneurotools')}"


def main() -> None:
    name, path, seconds, rounds = sys.argv[1:]
    job = Job(path, float(seconds), int(rounds), [], [])
    peer = {run.__name__: run for run in (igraph_connected, annealing)}[name](job)
    print(json.dumps({"version": peer, "seconds": job.seconds, "values": job.values}))


if __name__ == "__main__":
    main()
