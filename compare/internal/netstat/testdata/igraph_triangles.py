"""Times igraph on the edge list on standard input.

Prints the transitivity, for which igraph counts triangles without listing them,
and the least processor time in seconds that this took.
"""

import sys
import time

import igraph  # type: ignore[import-untyped]


def main() -> None:
    edges = [tuple(map(int, line.split())) for line in sys.stdin]
    graph = igraph.Graph(edges=edges)
    seconds = []
    for _ in range(5):
        start = time.process_time()
        transitivity = graph.transitivity_undirected()
        seconds.append(time.process_time() - start)
    print(transitivity, min(seconds))


if __name__ == "__main__":
    main()
