"""Times graph-tool's rewiring of a directed graph. It is called as peers.py is."""

import json
import sys
import time

from peers import Job


def graph_tool_directed(job: Job) -> str:
    import graph_tool
    from graph_tool.generation import random_rewire

    graph_tool.openmp_set_num_threads(1)
    arcs = job.edges()
    for i in job.repeats():
        graph_tool.seed_rng(i + 1)
        g = graph_tool.Graph(directed=True)
        g.add_edge_list(arcs)
        began = time.process_time()
        random_rewire(g, model="constrained-configuration", n_iter=10)
        job.seconds.append(time.process_time() - began)
    return f"graph-tool {graph_tool.__version__.split()[0]}"


def main() -> None:
    _, path, seconds, rounds = sys.argv[1:]
    job = Job(path, float(seconds), int(rounds), [], [])
    version = graph_tool_directed(job)
    print(json.dumps({"version": version, "seconds": job.seconds, "values": job.values}))


if __name__ == "__main__":
    main()
