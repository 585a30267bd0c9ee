"""Reads arrays, sparse matrices and DataFrames, without importing their packages."""

import numbers
from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any, Literal, TypeAlias

from ._errors import InputError
from ._held import Held

# ruff: noqa: ANN401

ReadAs: TypeAlias = Literal["edges", "adjacency"] | None

Rows: TypeAlias = list[list[Any]]

_END_COLUMNS = (
    ("source", "target"),
    ("from", "to"),
    ("u", "v"),
    ("src", "dst"),
    ("node1", "node2"),
)


def is_array(graph: Any) -> bool:
    """Report whether an object has rows and columns: a matrix, a DataFrame or a square of lists."""
    if isinstance(graph, list):
        size = len(graph)
        return size > 2 and all(_is_numbers(row) and len(row) == size for row in graph)
    return len(getattr(graph, "shape", ())) == 2


def _is_numbers(row: object) -> bool:
    return isinstance(row, list) and all(isinstance(x, numbers.Real) for x in row)


def read_array(array: Any, read_as: ReadAs, weight: str | None) -> Held:
    """Read an object for which is_array is true."""
    if hasattr(array, "tocoo"):
        return _sparse(array)
    if hasattr(array, "columns"):
        return _frame(array, read_as, weight)
    if isinstance(array, list):
        return _dense(array, len(array[0]), read_as)
    return _dense(array.tolist(), array.shape[1], read_as)


def _sparse(matrix: Any) -> Held:
    _check_square(*matrix.shape)
    coordinates = matrix.tocoo(copy=True)
    coordinates.sum_duplicates()
    places = zip(coordinates.row.tolist(), coordinates.col.tolist(), strict=True)
    entries = dict(zip(places, coordinates.data.tolist(), strict=True))
    return _adjacency(entries, range(matrix.shape[0]))


def _dense(rows: Rows, width: int, read_as: ReadAs) -> Held:
    match read_as or _layout(rows, width):
        case "edges":
            return _edge_rows(rows, width)
        case "columns":
            return _edge_columns(rows)
    _check_square(len(rows), width)
    return _adjacency(_entries(rows), range(width))


def _layout(rows: Rows, width: int) -> str:
    """Tell edges in rows, edges in columns and an adjacency matrix apart, or ask the caller."""
    shape = len(rows), width
    if shape in ((2, 2), (3, 3)) and _could_be_adjacency(rows):
        if not all(_is_whole(x) for row in rows for x in row[:2]):
            return "adjacency"
        raise InputError(
            f"this {width} by {width} array could be an adjacency matrix, or have an edge in each "
            'row; in solve, say which with read_as="adjacency" or read_as="edges"; '
            "elsewhere, pass a sparse matrix or a list of tuples"
        )
    if shape == (2, 3) and all(type(x) is int for row in rows for x in row):
        raise InputError(
            "this 2 by 3 array could have an edge in each column, or a weighted edge in each row; "
            'pass array.T for the first, and for the second read_as="edges" or a list of tuples'
        )
    if width in (2, 3):
        return "edges"
    return "columns" if len(rows) == 2 else "adjacency"


def _could_be_adjacency(rows: Rows) -> bool:
    if not all(map(_is_numbers, rows)):
        return False
    entries = {place: x for place, x in _entries(rows).items() if x}
    return set(entries.values()) <= {1} or _one_way(entries) is None


def _is_whole(x: object) -> bool:
    return isinstance(x, int) or (isinstance(x, float) and x.is_integer())


def _edge_rows(rows: Rows, width: int) -> Held:
    if width not in (2, 3):
        raise InputError(f"an array of edges has 2 columns, or 3 with weights, and not {width}")
    # An array with weights holds its vertices as floats too.
    edges = [tuple(int(v) if _is_whole(v) else v for v in row[:2]) for row in rows]
    return Held(edges, data=[row[2] for row in rows] if width == 3 else ())


def _edge_columns(rows: Rows) -> Held:
    """Read an edge index, in which an undirected graph may have every edge in both directions."""
    edges = list(zip(*rows, strict=True))
    if Counter(edges) == Counter((v, u) for u, v in edges):
        edges = [(u, v) for u, v in edges if u <= v]
    return Held(edges)


def _check_square(height: int, width: int) -> None:
    if height != width:
        raise InputError(
            f"a {height} by {width} matrix is no graph: an adjacency matrix is square, "
            "and a dense array of edges has 2 columns, or 3 with weights"
        )


def _entries(rows: Rows) -> dict[tuple[int, int], Any]:
    return {(u, v): x for u, row in enumerate(rows) for v, x in enumerate(row) if x != 0}


def _one_way(entries: dict[tuple[int, int], Any]) -> tuple[int, int] | None:
    """Return a place that differs from its mirror image, unless just one triangle is filled."""
    if all(u <= v for u, v in entries) or all(u >= v for u, v in entries):
        return None
    return next(((u, v) for (u, v), x in entries.items() if entries.get((v, u)) != x), None)


def _adjacency(entries: dict[tuple[int, int], Any], names: Sequence[Hashable]) -> Held:
    """Make an edge of each entry that is not 0, with that entry for its weight."""
    entries = {place: x for place, x in entries.items() if x != 0}
    for (u, v), x in entries.items():
        if not (isinstance(x, numbers.Real) and float(x) > 0):
            raise InputError(
                f"row {u}, column {v} of the adjacency matrix is {x!r}; "
                "an entry is 0, or the positive weight of an edge"
            )
    if place := _one_way(entries):
        raise InputError(
            f"the adjacency matrix is directed: row {place[0]}, column {place[1]} differs from its "
            "mirror image; pass matrix + matrix.T"
        )
    weights = dict(sorted(((min(u, v), max(u, v)), x) for (u, v), x in entries.items()))
    is_weighted = set(weights.values()) != {1}
    edges = [(names[u], names[v]) for u, v in weights]
    return Held(edges, names, list(weights.values()) if is_weighted else ())


def _frame(frame: Any, read_as: ReadAs, weight: str | None) -> Held:
    columns = list(frame.columns)
    if len(set(columns)) < len(columns):
        raise InputError(f"the DataFrame's columns must have different names, not {columns}")
    cells = {name: frame[name].to_list() for name in columns}
    rows = [list(row) for row in zip(*cells.values(), strict=True)]
    index = list(getattr(frame, "index", ()))
    is_unnamed = columns == list(range(len(columns)))
    if is_unnamed and weight is None and read_as != "adjacency":
        return _dense(rows, len(columns), read_as)
    has_same_labels = len(index) == len(columns) and set(index) == set(columns)
    if read_as == "adjacency" or (has_same_labels and read_as is None and weight is None):
        _check_square(len(rows), len(columns))
        if has_same_labels:  # The rows may be in another order than the columns.
            by_label = dict(zip(index, rows, strict=True))
            rows = [by_label[name] for name in columns]
        return _adjacency(_entries(rows), columns)
    source, target = _end_columns(columns, weight)
    others = [name for name in columns if name not in (source, target)]
    data = [{name: cells[name][i] for name in others} for i in range(len(rows))]
    return Held(list(zip(cells[source], cells[target], strict=True)), data=data)


def _end_columns(columns: list[Any], weight: str | None) -> Sequence[Any]:
    by_word = {str(name).strip().lower(): name for name in columns}
    for source, target in _END_COLUMNS:
        if source in by_word and target in by_word:
            return by_word[source], by_word[target]
    if len(columns) == 2:
        return columns
    weights = (weight, by_word.get("weight"), by_word.get("w"))
    others = [name for name in columns if name not in weights]
    if len(others) != 2:
        raise InputError(
            f"which of the columns {columns} hold the ends of the edges? Name them source and "
            "target, or pass a DataFrame of just those two and the one that weight names"
        )
    return others
