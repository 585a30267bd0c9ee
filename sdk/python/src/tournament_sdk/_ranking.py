"""The highest-load vertices, without a scan."""

from heapq import heappop, heappush

from ._ids import VertexID


class Ranking:
    """Keeps the vertices in a bucket for each load, and the loads in a heap.

    Loads are ratios of small integers, so there are few buckets, and most changes
    move a vertex between two of them and never touch the heap.
    """

    def __init__(self, degrees: list[int], load_sums: list[int]) -> None:
        self._degrees, self._load_sums = degrees, load_sums
        self._buckets: dict[float, list[VertexID]] = {}
        self._heap: list[float] = []  # the keys of _buckets, negated
        # Every vertex starts in the bucket of removed ones, so that each always has a bucket.
        self._removed = [VertexID(v) for v in range(len(degrees))]
        self._held_in = [self._removed] * len(degrees)
        self._places = list(range(len(degrees)))  # of each vertex in its bucket
        # The vertices that have changed since the last call of highest.
        self.stale = self._removed.copy()

    def highest(self) -> list[VertexID]:
        """Return all the vertices with the highest load. The list is not to be changed."""
        degrees, load_sums, heap = self._degrees, self._load_sums, self._heap
        buckets, held_in, places = self._buckets, self._held_in, self._places
        for v in self.stale:
            degree = degrees[v]
            if degree < 0:
                bucket = self._removed
            else:
                load = load_sums[v] / degree if degree else 0.0
                try:
                    bucket = buckets[load]
                except KeyError:
                    bucket = buckets[load] = []
                    heappush(heap, -load)
            old = held_in[v]
            if bucket is not old:
                last = old.pop()
                if last != v:
                    place = places[last] = places[v]
                    old[place] = last
                held_in[v], places[v] = bucket, len(bucket)
                bucket.append(v)
        self.stale.clear()
        while not (top := buckets[-heap[0]]):
            del buckets[-heappop(heap)]
        return top
