"""The read-only view of the current graph."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from ._current import Current
from ._ids import GONE, EdgeID, VertexID

if TYPE_CHECKING:
    import networkx


class Graph:
    """A read-only view of the current graph: an undirected multigraph with a load on each edge.

    A solver sees the input as it is. When a strategy is asked a question, no loop is
    left and every vertex has degree 3 or more.

    Attributes:
        load: load(e) is the number of basis cycles through e so far, or -1 if e has been
            removed. An edge that stands for a path has the highest load on that path.
        length: length(e) is the number of input edges that e stands for.
        degree: degree(v) is the number of edges at v, with a loop counted twice, or -1 if v
            has been removed.
    """

    def __init__(self, current: Current) -> None:
        self._current = current
        # A scoring rule calls these for every edge that it sees, so they are the lists' own
        # methods, which run no Python code.
        self.load: Callable[[EdgeID], int] = current.loads.__getitem__
        self.length: Callable[[EdgeID], int] = current.lengths.__getitem__
        self.degree: Callable[[VertexID], int] = current.degrees.__getitem__

    @property
    def num_vertices(self) -> int:
        """The number of vertices that are left."""
        return self._current.num_vertices

    @property
    def num_edges(self) -> int:
        """The number of edges that are left."""
        return self._current.num_edges

    def has_vertex(self, v: VertexID) -> bool:
        """Report whether v is in the current graph."""
        return 0 <= v < len(self._current.degrees) and self.degree(v) != GONE

    def has_edge(self, e: EdgeID) -> bool:
        """Report whether e is in the current graph."""
        return 0 <= e < len(self._current.loads) and self.load(e) != GONE

    def vertices(self) -> list[VertexID]:
        """Return the current vertices in increasing order. It scans the input's."""
        return [VertexID(v) for v, degree in enumerate(self._current.degrees) if degree != GONE]

    def edges(self) -> list[EdgeID]:
        """Return the current edges in increasing order. It scans all there have been."""
        return [EdgeID(e) for e, load in enumerate(self._current.loads) if load != GONE]

    def incident(self, v: VertexID) -> list[tuple[EdgeID, VertexID]]:
        """Return each edge at v with its other end, oldest first. A loop comes twice."""
        arcs = list(self._current.neighbours(v).items())
        if len(arcs) < self.degree(v):
            return [arc for arc in arcs for _ in range(2 if arc[1] == v else 1)]
        return arcs

    def vertex_load(self, v: VertexID) -> float:
        """Return the mean load of the edges at v, or -1 if v has been removed."""
        degree = self.degree(v)
        return self._current.load_sums[v] / degree if degree > 0 else float(degree)

    def ends(self, e: EdgeID) -> tuple[VertexID, VertexID]:
        """Return the two ends of e."""
        return self._current.tails[e], self._current.heads[e]

    def weight(self, e: EdgeID) -> float:
        """Return the total weight of the input edges that e stands for, by default 1 each."""
        weights = self._current.weights
        return weights[e] if weights else float(self.length(e))

    def to_networkx(self) -> networkx.MultiGraph[VertexID]:
        """Return a copy of the current graph, which takes linear time and needs NetworkX.

        Nodes are vertex ids, with the attribute `load`. Edge keys are edge ids, with the
        attributes `load`, `length` and `weight`.
        """
        import networkx

        graph: networkx.MultiGraph[VertexID] = networkx.MultiGraph()
        for v in self.vertices():
            graph.add_node(v, load=self.vertex_load(v))
        for e in self.edges():
            u, v = self.ends(e)
            graph.add_edge(u, v, e, load=self.load(e), length=self.length(e), weight=self.weight(e))
        return graph
