"""A random vertex, without a scan."""

from ._ids import VertexID


class VertexList:
    """Keeps the current vertices packed in a list, so that a random one is a random index."""

    def __init__(self, vertices: list[VertexID]) -> None:
        self.present = vertices
        self._places = {v: place for place, v in enumerate(vertices)}

    def remove(self, v: VertexID) -> None:
        place, last = self._places.pop(v), self.present.pop()
        if last != v:
            self.present[place], self._places[last] = last, place
