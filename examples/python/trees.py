"""A solver that tries a few random spanning trees and keeps the best fundamental basis.

It shows a solver, a parameter, NetworkX and logging:

    python3 -m pip install './sdk/python[networkx]'
    tournament compare examples/python/trees.py:tries=4
"""

from __future__ import annotations

from collections import Counter
from itertools import chain
from typing import cast

import networkx as nx

from tournament_sdk import EdgeID, Game, Param, Plugin, VertexID, serve

Basis = list[list[EdgeID]]


def solve(game: Game) -> Basis:
    """Return the basis with the lowest participation among those tried."""
    graph = game.to_networkx()
    bases = (fundamental_basis(game, graph) for _ in range(game.params["tries"]))
    best = min(bases, key=participation)
    game.log.debug("solved", extra={"participation": participation(best)})
    return best


def participation(basis: Basis) -> int:
    """Return the most cycles that share one edge."""
    return max(Counter(chain.from_iterable(basis)).values(), default=0)


def fundamental_basis(game: Game, graph: nx.MultiGraph[VertexID]) -> Basis:
    """Return the cycle that each other edge closes in a breadth-first forest with random roots."""
    paths: dict[VertexID, list[EdgeID]] = {}  # from a root to each vertex
    for root in game.random.sample(game.vertices(), game.num_vertices):
        if root not in paths:
            paths[root] = []
            for parent, child in nx.bfs_edges(graph, root):
                edge = cast(EdgeID, min(graph[parent][child]))  # the keys are edge ids
                paths[child] = [*paths[parent], edge]

    forest = {path[-1] for path in paths.values() if path}
    basis = []
    for e in game.edges():
        if e not in forest:
            down, up = (paths[v] for v in game.ends(e))
            shared = sum(a == b for a, b in zip(down, up, strict=False))
            basis.append([*down[shared:], e, *reversed(up[shared:])])
    return basis


if __name__ == "__main__":
    serve(
        Plugin(
            "trees",
            solver=solve,
            version="1",
            description="The best fundamental basis of a few random breadth-first trees",
            params=[Param("tries", 8, "spanning trees to try", min=1)],
        )
    )
