"""The current graph, as the host's changes leave it.

Every step of every game runs through here. So the graph is flat lists indexed by
id, and the loops work on locals: an attribute or a call costs as much as the work.
"""

from collections.abc import Sequence
from typing import Any

from ._ids import GONE, EdgeID, VertexID
from ._ranking import Ranking
from ._vertices import VertexList

# The Change enum of plugin.proto. Its module is not imported, so that a plugin's own tests
# run without protobuf.
RAISE, REMOVE_EDGE, REMOVE_VERTEX, CONTRACT = range(4)


class Current:
    """A multigraph with loads. Edge e joins tails[e] and heads[e]."""

    def __init__(self, vertices: int, ends: Sequence[Any], weights: Sequence[float] = ()) -> None:
        self.tails: list[VertexID] = list(ends[0::2])
        self.heads: list[VertexID] = list(ends[1::2])
        self.num_vertices, self.num_edges = vertices, len(self.tails)
        self.loads = [0] * self.num_edges
        self.lengths = [1] * self.num_edges
        self.weights = list(weights)  # empty if all are 1
        self.joined: list[tuple[EdgeID, EdgeID]] = []  # what each contracted edge replaced
        self.load_sums = [0] * vertices
        self.degrees = degrees = [0] * vertices
        for v in ends:
            degrees[v] += 1

        # Each of these is built on first use, so a plugin pays only for those it needs.
        self.ranking: Ranking | None = None
        self.remaining: VertexList | None = None
        self.incidence: list[dict[EdgeID, VertexID]] | None = None

    def apply(self, changes: Sequence[Any]) -> None:
        """Bring the graph up to date with the words of a root question."""
        touched = self.ranking.stale if self.ranking else []
        words = iter(changes)
        for word in words:
            kind, target = word & 3, word >> 2
            if kind == CONTRACT:
                touched += self._contract(target, next(words), next(words))
            elif kind == REMOVE_EDGE:
                touched += self._remove_edge(target)
            elif kind == RAISE:
                touched += self._raise(target)
            else:
                self._remove_vertex(target)
                touched.append(target)

    def raise_cycle(self, v: VertexID, edges: Sequence[EdgeID]) -> None:
        """Raise each edge of the cycle that leaves v, and visit each vertex just once."""
        tails, heads, loads, load_sums = self.tails, self.heads, self.loads, self.load_sums
        touched = self.ranking.stale if self.ranking else []
        for e in edges:
            loads[e] += 1
            v = heads[e] if tails[e] == v else tails[e]
            load_sums[v] += 2
            touched.append(v)

    def remove_if_case_3_follows(self, e: EdgeID) -> bool:
        """Remove e and return True, if that leaves both its ends with degree 3 or more."""
        if self.degrees[self.tails[e]] <= 3 or self.degrees[self.heads[e]] <= 3:
            return False
        ends = self._remove_edge(e)
        if self.ranking:
            self.ranking.stale += ends
        return True

    def neighbours(self, v: VertexID) -> dict[EdgeID, VertexID]:
        """Return the other end of each edge at v, oldest edge first."""
        if self.incidence is None:
            self.incidence = [{} for _ in self.degrees]
            for e, (x, y) in enumerate(zip(self.tails, self.heads, strict=True)):
                if self.loads[e] != GONE:
                    self.incidence[x][EdgeID(e)], self.incidence[y][EdgeID(e)] = y, x
        return self.incidence[v]

    def _raise(self, e: EdgeID) -> tuple[VertexID, VertexID]:
        x, y = self.tails[e], self.heads[e]
        self.loads[e] += 1
        self.load_sums[x] += 1
        self.load_sums[y] += 1
        return x, y

    def _remove_edge(self, e: EdgeID) -> tuple[VertexID, VertexID]:
        x, y, load = self.tails[e], self.heads[e], self.loads[e]
        self.degrees[x] -= 1
        self.degrees[y] -= 1
        self.load_sums[x] -= load
        self.load_sums[y] -= load
        self.loads[e] = GONE
        self.num_edges -= 1
        if self.incidence:
            del self.incidence[x][e]
            self.incidence[y].pop(e, None)  # a loop is there only once
        return x, y

    def _remove_vertex(self, v: VertexID) -> None:
        self.degrees[v] = GONE
        self.num_vertices -= 1
        if self.remaining:
            self.remaining.remove(v)

    def _contract(self, v: VertexID, a: EdgeID, b: EdgeID) -> tuple[VertexID, ...]:
        """Replace v and its edges a and b by one edge."""
        tails, heads, loads = self.tails, self.heads, self.loads
        x = heads[a] if tails[a] == v else tails[a]
        y = heads[b] if tails[b] == v else tails[b]
        load, other_load = loads[a], loads[b]
        if load < other_load:
            self.load_sums[x] += other_load - load
            load = other_load
        else:
            self.load_sums[y] += load - other_load
        loads[a] = loads[b] = GONE
        self.num_edges -= 1
        self._remove_vertex(v)

        if self.incidence:
            joined = EdgeID(len(loads))
            self.incidence[v].clear()
            del self.incidence[x][a], self.incidence[y][b]
            self.incidence[x][joined], self.incidence[y][joined] = y, x
        self.joined.append((a, b))
        tails.append(x)
        heads.append(y)
        loads.append(load)
        self.lengths.append(self.lengths[a] + self.lengths[b])
        if self.weights:
            self.weights.append(self.weights[a] + self.weights[b])
        return v, x, y
