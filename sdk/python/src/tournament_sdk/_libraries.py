"""Reads the graphs of NetworkX, igraph and rustworkx, and lists of edges.

Each is known by its methods, so none of those packages is imported.
"""

import numbers
import reprlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ._errors import InputError
from ._held import Edge, Held

# ruff: noqa: ANN401


def reader_of(graph: Any) -> Callable[[Any], Held] | None:
    """Return the function that reads an object of a graph library, or None if it is none."""
    if hasattr(graph, "is_multigraph") and hasattr(graph, "edges"):
        return _networkx
    if hasattr(graph, "get_edgelist") and hasattr(graph, "vcount"):
        return _igraph
    if hasattr(graph, "weighted_edge_list") and hasattr(graph, "node_indices"):
        return _rustworkx
    if any(base.__name__ == "OutEdgeView" for base in type(graph).__mro__):
        return _edge_view
    return None


def _directed(conversion: str) -> InputError:
    return InputError(f"the graph is directed; pass {conversion}")


def _networkx(graph: Any) -> Held:
    if graph.is_directed():
        raise _directed("graph.to_undirected()")
    return Held(list(graph.edges), graph.nodes, list(graph.edges.values()))


def _edge_view(view: Any) -> Held:
    """Read graph.edges of NetworkX, which maps each edge to its attributes."""
    if type(view).__name__.startswith(("Out", "In")):
        raise _directed("graph.to_undirected().edges")
    return Held(list(view), data=list(view.values()))


def _igraph(graph: Any) -> Held:
    if graph.is_directed():
        raise _directed("graph.as_undirected()")
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    if len(set(names)) < graph.vcount():  # igraph lets vertices share a name
        names = range(graph.vcount())
    edges = [(names[u], names[v]) for u, v in graph.get_edgelist()]
    return Held(edges, names, [edge.attributes() for edge in graph.es])


def _rustworkx(graph: Any) -> Held:
    """Name the vertices by their indices. A payload that is no number or mapping is ignored."""
    if hasattr(graph, "reverse"):
        raise _directed("graph.to_undirected()")
    triples = list(graph.weighted_edge_list())
    data = [item if isinstance(item, numbers.Real | Mapping) else None for _, _, item in triples]
    return Held([(u, v) for u, v, _ in triples], graph.node_indices(), data)


def read_edges(edges: Iterable[Any]) -> Held:
    """Read pairs, or triples that end in a weight or in attributes, or NetworkX's keyed edges."""
    is_keyed_view = getattr(edges, "keys", None) is True  # such as graph.edges(keys=True, data=...)
    rows = [_row(item, is_keyed_view) for item in edges]
    has_keys = is_keyed_view or _ends_in_keys(rows)
    sizes = [3 if has_keys or len(row) == 4 else 2 for row in rows]
    return Held(
        [row[:size] for row, size in zip(rows, sizes, strict=True)],
        data=[row[-1] if len(row) > size else None for row, size in zip(rows, sizes, strict=True)],
    )


def _row(item: object, is_keyed_view: bool) -> Edge:
    row = tuple(item) if isinstance(item, Iterable) and not isinstance(item, str | bytes) else ()
    has_key_and_data = len(row) == 4 and (is_keyed_view or isinstance(row[3], Mapping))
    if len(row) not in (2, 3) and not has_key_and_data:
        raise InputError(
            f"an edge is a pair of vertices, and perhaps a weight, and {reprlib.repr(item)} is not"
        )
    return row


def _ends_in_keys(rows: list[Edge]) -> bool:
    """Report whether the third items count the edges between two vertices from 0, as keys do."""
    counts: defaultdict[frozenset[Any], int] = defaultdict(int)
    for row in rows:
        if len(row) != 3 or type(row[2]) is not int:
            return False
        ends = frozenset(map(repr, row[:2]))  # Input refuses a vertex that cannot be hashed
        if row[2] != counts[ends]:
            return False
        counts[ends] += 1
    return True
