"""Numbers the caller's graph, and writes it as a file for the tournament command."""

import json
import reprlib
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeAlias

from ._arrays import ReadAs, is_array, read_array
from ._errors import InputError
from ._held import Edge, Held
from ._libraries import read_edges, reader_of

GraphLike: TypeAlias = Any
"""An undirected graph of NetworkX, igraph or rustworkx, its edges, a matrix or a DataFrame."""


def is_graph_object(graph: object) -> bool:
    """Report whether an object is one graph by its type, whatever its items are."""
    return reader_of(graph) is not None or is_array(graph)


class Input:
    """A graph with its vertices and edges numbered, each in the caller's order."""

    def __init__(self, graph: GraphLike, weight: str | None = None, read_as: ReadAs = None) -> None:
        held = _read(graph, weight, read_as)
        self.edges = held.edges
        self.weights = held.weights(weight)
        self.numbers: dict[Hashable, int] = {v: number for number, v in enumerate(held.vertices)}
        self.ends = [self._number(v, edge) for edge in self.edges for v in edge[:2]]

    def _number(self, v: Hashable, edge: Edge) -> int:
        try:
            # NaN differs from itself, and pandas.NA cannot be compared.
            if v in self.numbers or (v is not None and v == v):
                return self.numbers.setdefault(v, len(self.numbers))
        except TypeError:
            pass
        raise InputError(
            f"the edge {reprlib.repr(edge)} has the vertex {reprlib.repr(v)}; "
            "a vertex must be hashable, and not a missing value"
        )

    def write(self, path: Path) -> None:
        """Write the graph in the node-link form, with numbers for names."""
        edges: list[dict[str, float]] = [
            {"source": u, "target": v} for u, v in zip(self.ends[::2], self.ends[1::2], strict=True)
        ]
        for edge, weight in zip(edges, self.weights, strict=False):
            edge["weight"] = weight
        nodes = [{"id": number} for number in range(len(self.numbers))]
        path.write_text(json.dumps({"multigraph": True, "nodes": nodes, "edges": edges}))


def _read(graph: GraphLike, weight: str | None, read_as: ReadAs) -> Held:
    if read_as not in (None, "edges", "adjacency"):
        raise InputError(f'read_as is {read_as!r}, and must be "edges" or "adjacency"')
    is_rows = isinstance(graph, list) and len(graph) > 0 and isinstance(graph[0], list)
    if is_array(graph) or (is_rows and read_as == "adjacency"):
        return read_array(graph, read_as, weight)
    if read_as == "adjacency":
        raise InputError(f"{reprlib.repr(graph)} is no matrix, so leave read_as out")
    if reader := reader_of(graph):
        return reader(graph)
    if isinstance(graph, str | bytes | Mapping) or not isinstance(graph, Iterable):
        raise InputError(
            f"{reprlib.repr(graph)} is neither a graph of NetworkX, igraph or rustworkx, "
            "nor a matrix, a DataFrame or pairs of vertices"
        )
    return read_edges(graph)
