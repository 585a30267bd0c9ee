"""Turns the caller's graphs into files for the tournament command."""

import json
import reprlib
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeAlias

GraphLike: TypeAlias = Iterable[Any]
"""An undirected NetworkX graph or multigraph, or pairs of vertices."""

Edge: TypeAlias = tuple[Any, ...]
"""An edge in the caller's terms: its two vertices, and its key in a NetworkX multigraph."""

_GAMES_A_SET = 400


def is_networkx(graph: object) -> bool:
    return hasattr(graph, "is_multigraph") and hasattr(graph, "edges")


class Input:
    """A graph with its vertices and edges numbered, each in the caller's order."""

    def __init__(self, graph: Any, weight: str | None = None) -> None:  # noqa: ANN401
        self.edges: list[Edge]
        self.weights: list[float] = []
        self.numbers: dict[Hashable, int] = {}
        if is_networkx(graph):
            if graph.is_directed():
                raise TypeError("the graph is directed; pass graph.to_undirected()")
            self.edges = list(graph.edges)
            self.numbers = {v: number for number, v in enumerate(graph.nodes)}
            if weight is not None:
                self.weights = [float(graph.edges[e].get(weight, 1)) for e in self.edges]
        elif isinstance(graph, str | Mapping) or not isinstance(graph, Iterable):
            raise TypeError(f"{reprlib.repr(graph)} is neither a NetworkX graph nor pairs")
        elif weight is not None:
            raise TypeError("weight names an edge attribute, which only a NetworkX graph has")
        else:
            self.edges = [_pair(item) for item in graph]
        number = self.numbers.setdefault
        self.ends = [number(v, len(self.numbers)) for edge in self.edges for v in edge[:2]]

    def write(self, path: Path) -> None:
        """Write the graph in the node-link form, with numbers for names."""
        edges: list[dict[str, float]] = [
            {"source": u, "target": v} for u, v in zip(self.ends[::2], self.ends[1::2], strict=True)
        ]
        for edge, weight in zip(edges, self.weights, strict=False):
            edge["weight"] = weight
        nodes = [{"id": number} for number in range(len(self.numbers))]
        path.write_text(json.dumps({"multigraph": True, "nodes": nodes, "edges": edges}))


def _pair(item: object) -> Edge:
    pair = tuple(item) if isinstance(item, Iterable) and not isinstance(item, str | bytes) else ()
    if len(pair) != 2:
        raise TypeError(f"an edge is a pair of vertices, and {reprlib.repr(item)} is not")
    return pair


def write_suite(graphs: Any, folder: Path, trials: int | None) -> Path:  # noqa: ANN401
    """Write a suite with v3 and the graphs: one, a list, or a mapping of sets' names to either."""
    sets = graphs if isinstance(graphs, Mapping) else {"graphs": graphs}
    lines = ['name = "graphs"', 'entrant = [{ plugin = "v3" }]']
    for index, (name, members) in enumerate(sets.items()):
        inputs = [Input(graph) for graph in _members(members)]
        if not inputs:
            raise ValueError(f"the set {name!r} has no graphs")
        (folder / f"set-{index}").mkdir()
        for number, graph in enumerate(inputs):
            graph.write(folder / f"set-{index}" / f"{number:06}.json")
        lines += [
            "[[graphs]]",
            'kind = "files"',
            f"name = {json.dumps(str(name), ensure_ascii=False)}",
            f'paths = ["set-{index}/*.json"]',
            f"trials = {max(2, _GAMES_A_SET // len(inputs)) if trials is None else trials:d}",
        ]
    suite = folder / "graphs.toml"
    suite.write_text("\n".join(lines), encoding="utf-8")
    return suite


def _members(graphs: Any) -> list[Any]:  # noqa: ANN401
    """List a set's graphs. One graph of pairs is told from several by its items being tuples."""
    if is_networkx(graphs) or not isinstance(graphs, Iterable) or isinstance(graphs, str):
        return [graphs]
    items = list(graphs)
    return [items] if items and all(isinstance(item, tuple) for item in items) else items
