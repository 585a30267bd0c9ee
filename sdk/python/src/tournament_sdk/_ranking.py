"""The highest-load vertices, without a scan."""

from heapq import heappop, heappush

from ._ids import GONE, VertexID


class Ranking:
    """Keeps the vertices in a bucket for each load, and the loads in a heap.

    Loads are ratios of small integers, so there are few buckets, and most changes
    move a vertex between two of them and never touch the heap.
    """

    def __init__(self, degrees: list[int], load_sums: list[int]) -> None:
        self._degrees, self._load_sums = degrees, load_sums
        self._buckets: dict[float, list[VertexID]] = {}
        self._heap: list[float] = []  # the keys of _buckets, negated
        self._held_in: list[list[VertexID] | None] = [None] * len(degrees)
        self._places = [0] * len(degrees)  # of each vertex in its bucket
        # The vertices that have changed since the last call of highest.
        self.stale = [VertexID(v) for v in range(len(degrees))]

    def highest(self) -> list[VertexID]:
        """Return all the vertices with the highest load. The list is not to be changed."""
        self._update()
        while not (top := self._buckets[-self._heap[0]]):
            del self._buckets[-heappop(self._heap)]
        return top

    def _update(self) -> None:
        degrees, load_sums = self._degrees, self._load_sums
        buckets, held_in, places = self._buckets, self._held_in, self._places
        for v in self.stale:
            degree, bucket, old = degrees[v], None, held_in[v]
            if degree != GONE:
                load = load_sums[v] / (degree or 1)
                bucket = buckets.get(load)
                if bucket is None:
                    bucket = buckets[load] = []
                    heappush(self._heap, -load)
            if bucket is old:
                continue
            if old is not None and (last := old.pop()) != v:
                place = places[last] = places[v]
                old[place] = last
            held_in[v] = bucket
            if bucket is not None:
                places[v] = len(bucket)
                bucket.append(v)
        self.stale.clear()
