"""Writes the caller's graphs as a suite."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ._errors import InputError
from ._input import GraphLike, Input, is_graph_object

_GAMES_A_SET = 400


def write_suite(graphs: Any, folder: Path, trials: int | None) -> tuple[Path, dict[str, str]]:  # noqa: ANN401
    """Write a suite with v3 and the graphs: one, a list, or a mapping of sets' names to either.

    Return its path, and the caller's name for each graph by the name that the host gives it.
    """
    has_sets = isinstance(graphs, Mapping) and not is_graph_object(graphs)
    lines = ['name = "graphs"', 'entrant = [{ plugin = "v3" }]']
    names = {}
    for index, (name, given) in enumerate((graphs if has_sets else {"graphs": graphs}).items()):
        members = _members(given)
        if not members:
            raise InputError(f"the set {name!r} has no graphs")
        (folder / f"set-{index}").mkdir()
        for number, graph in enumerate(members):
            file = f"set-{index}/{number:06}.json"
            Input(graph).write(folder / file)
            names[file] = _name(graph) or f"graph {number}"
        lines += [
            "[[graphs]]",
            'kind = "files"',
            f"name = {json.dumps(str(name), ensure_ascii=False)}",
            f'paths = ["set-{index}/*.json"]',
            f"trials = {max(2, _GAMES_A_SET // len(members)) if trials is None else trials:d}",
        ]
    suite = folder / "graphs.toml"
    suite.write_text("\n".join(lines), encoding="utf-8")
    return suite, names


def _name(graph: GraphLike) -> str:
    name = getattr(graph, "name", "")
    return name if isinstance(name, str) else ""


def _members(graphs: Any) -> list[Any]:  # noqa: ANN401
    """List a set's graphs. One list of edges is told from several graphs by its items."""
    if is_graph_object(graphs) or not isinstance(graphs, Iterable) or isinstance(graphs, str):
        return [graphs]
    items = list(graphs)
    return [items] if items and all(map(_is_edge, items)) else items


def _is_edge(item: object) -> bool:
    if isinstance(item, list) and item:
        return isinstance(item[0], str) or not isinstance(item[0], Iterable)
    return isinstance(item, tuple)
