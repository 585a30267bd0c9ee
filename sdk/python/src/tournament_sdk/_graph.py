"""The read-only view of the current graph."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NoReturn

from ._current import Current
from ._ids import GONE, EdgeID, VertexID

if TYPE_CHECKING:
    import networkx
    from numpy.typing import NDArray

    from ._strategy import Cycle


def _negative(kind: str, number: int) -> NoReturn:
    """Refuse an id that a list would count from its end."""
    raise IndexError(f"there is no {kind} {number}")


class Graph:
    """A read-only view of the current graph: an undirected multigraph with a load on each edge.

    A solver sees the input as it is. When a strategy is asked a question, no loop is
    left and every vertex has degree 3 or more.

    An id that the graph has never had raises IndexError.
    """

    def __init__(self, current: Current) -> None:
        self._current = current
        self._loads, self._degrees = current.loads, current.degrees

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

    def load(self, e: EdgeID) -> int:
        """Return the number of basis cycles through e so far, or -1 if e has been removed.

        An edge that stands for a path has the highest load on that path.
        """
        return self._loads[e] if e >= 0 else _negative("edge", e)

    def length(self, e: EdgeID) -> int:
        """Return the number of input edges that e stands for."""
        return self._current.lengths[e] if e >= 0 else _negative("edge", e)

    def degree(self, v: VertexID) -> int:
        """Return the number of edges at v, with a loop counted twice, or -1 if v is removed."""
        return self._degrees[v] if v >= 0 else _negative("vertex", v)

    def vertices(self) -> list[VertexID]:
        """Return the current vertices in increasing order. It scans the input's."""
        return [VertexID(v) for v, degree in enumerate(self._current.degrees) if degree != GONE]

    def edges(self) -> list[EdgeID]:
        """Return the current edges in increasing order. It scans all there have been."""
        return [EdgeID(e) for e, load in enumerate(self._current.loads) if load != GONE]

    def incident(self, v: VertexID) -> list[tuple[EdgeID, VertexID]]:
        """Return each edge at v with its other end, oldest first. A loop comes twice."""
        degree, arcs = self.degree(v), list(self._current.neighbours(v).items())
        if len(arcs) < degree:
            return [arc for arc in arcs for _ in range(2 if arc[1] == v else 1)]
        return arcs

    def vertex_load(self, v: VertexID) -> float:
        """Return the mean load of the edges at v, or -1 if v has been removed."""
        degree = self.degree(v)
        return self._current.load_sums[v] / degree if degree > 0 else float(degree)

    def ends(self, e: EdgeID) -> tuple[VertexID, VertexID]:
        """Return the two ends of e."""
        current = self._current
        return (current.tails[e], current.heads[e]) if e >= 0 else _negative("edge", e)

    def weight(self, e: EdgeID) -> float:
        """Return the total weight of the input edges that e stands for, by default 1 each."""
        weights = self._current.weights
        return weights[e] if weights and e >= 0 else float(self.length(e))

    def cycle_vertices(self, cycle: Cycle) -> list[VertexID]:
        """Return a cycle's vertices in walking order, from its ancestor.

        `cycle.edges[i]` leaves vertex i.
        """
        vertices = [cycle.ancestor]
        for e in cycle.edges[:-1]:
            vertices.append(self._other_end(e, vertices[-1]))
        return vertices

    def cycle_edges(self, vertices: Iterable[VertexID]) -> list[EdgeID]:
        """Return the edges of a cycle that is given by its vertices, as NetworkX gives them.

        The first vertex may be repeated at the end, and one vertex means a loop. Of parallel
        edges it takes the oldest that the cycle has not used.

        Raises:
            ValueError: An edge is missing.
        """
        walk = list(vertices)
        if len(walk) > 1 and walk[0] == walk[-1]:
            walk.pop()
        edges: list[EdgeID] = []
        for u, v in zip(walk, walk[1:] + walk[:1], strict=True):
            near, far = sorted((u, v), key=self.degree)
            for e, other in self._current.neighbours(near).items():
                if other == far and e not in edges[-1:]:
                    edges.append(e)
                    break
            else:
                raise ValueError(
                    f"the cycle needs an edge from vertex {u} to vertex {v}, and there is none"
                )
        return edges

    def input_edges(self, e: EdgeID) -> list[EdgeID]:
        """Return the input edges that e stands for, in walking order from its first end.

        An input edge stands for itself. `ends` still describes one that has been replaced.
        """
        joined = self._current.joined
        inputs = len(self._loads) - len(joined)
        path, at, pending = [], self.ends(e)[0], [e]
        while pending:
            e = pending.pop()
            if e < inputs:
                path.append(e)
                at = self._other_end(e, at)
            else:  # the part that comes first goes on top
                pending += joined[e - inputs][:: -1 if at == self.ends(e)[0] else 1]
        return path

    def _other_end(self, e: EdgeID, v: VertexID) -> VertexID:
        x, y = self.ends(e)
        return y if x == v else x

    def to_numpy(self) -> dict[str, NDArray[Any]]:
        """Return a copy of the current graph as arrays, which takes linear time and needs NumPy.

        `vertices` has the current ids in increasing order, and `degrees` and `vertex_loads` an
        entry for each. `edges` has the current edges' ids, and `ends` (a row of two vertex ids),
        `loads`, `lengths` and `weights` an entry for each. Unlike the game, the copy stays as
        it is and can be pickled.
        """
        import numpy as np

        current = self._current

        def whole(values: object) -> NDArray[np.int64]:
            return np.array(values, dtype=np.int64)

        degrees, loads = whole(current.degrees), whole(current.loads)
        vertices, edges = np.flatnonzero(degrees != GONE), np.flatnonzero(loads != GONE)
        return {
            "vertices": vertices,
            "degrees": degrees[vertices],
            "vertex_loads": whole(current.load_sums)[vertices] / np.maximum(degrees[vertices], 1),
            "edges": edges,
            "ends": whole([current.tails, current.heads]).T[edges],
            "loads": loads[edges],
            "lengths": whole(current.lengths)[edges],
            "weights": np.array(current.weights or current.lengths, dtype=float)[edges],
        }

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
