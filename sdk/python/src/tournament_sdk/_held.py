"""A graph in the caller's own terms, whichever library it came from."""

import difflib
import math
import reprlib
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from ._errors import InputError

Edge: TypeAlias = tuple[Any, ...]
"""An edge in the caller's terms: its two vertices, and its key in a NetworkX multigraph."""


@dataclass
class Held:
    """The parts of a graph, each in the caller's order.

    Attributes:
        edges: The edges.
        vertices: May be left empty, or leave out those that have an edge.
        data: For each edge, its weight, a mapping of its attributes, or None. It may be left empty.
    """

    edges: list[Edge]
    vertices: Iterable[Hashable] = ()
    data: Sequence[Any] = ()

    def weights(self, attribute: str | None) -> list[float]:
        """Return a weight for each edge, or none at all. Only the named attribute is read."""
        if attribute is None:
            values = [None if isinstance(item, Mapping) else item for item in self.data]
        else:
            values = self._attribute(attribute)
        if all(value is None for value in values):
            return []
        return [_weight(value, edge) for value, edge in zip(values, self.edges, strict=True)]

    def _attribute(self, name: str) -> list[Any]:
        attributes = [item if isinstance(item, Mapping) else {} for item in self.data]
        values = [item.get(name) for item in attributes]
        if self.edges and all(value is None for value in values):
            raise InputError(_missing(name, {str(key) for item in attributes for key in item}))
        return values


def _missing(name: str, known: set[str]) -> str:
    problem = f"weight is {name!r}, but no edge has that attribute"
    if not known:
        return f"{problem}, or any other; leave weight out"
    if close := difflib.get_close_matches(str(name), known - {name}, 1):
        return f"{problem}; did you mean {close[0]!r}?"
    return f"{problem}; they have {reprlib.repr(sorted(known))}"


def _weight(value: Any, edge: Edge) -> float:  # noqa: ANN401
    try:
        weight = 1.0 if value is None else float(value)
    except (TypeError, ValueError, OverflowError):
        weight = math.nan
    if not math.isfinite(weight):
        raise InputError(
            f"the weight of the edge {reprlib.repr(edge)} is {reprlib.repr(value)}, "
            "which is not a finite number"
        )
    return weight
