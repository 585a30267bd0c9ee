"""Figures that the tournament command has drawn."""

from __future__ import annotations

import html
import json
import os
from collections.abc import Hashable, Iterator, Mapping, Sequence
from pathlib import Path

from ._command import command
from ._errors import InputError
from ._held import Edge


class Figure:
    """One picture, which shows in Jupyter.

    Attributes:
        svg: Its text.
    """

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it to a file whose name ends in .svg."""
        if Path(path).suffix.lower() != ".svg":
            raise InputError(f"a figure is SVG, so {os.fspath(path)!r} must end in .svg")
        Path(path).write_text(self.svg, encoding="utf-8")

    def __repr__(self) -> str:
        return "<a figure, which shows in Jupyter; save(path) writes it as SVG>"

    def _repr_svg_(self) -> str:
        return self.svg


class Figures(Mapping[str, Figure]):
    """Figures by name. In Jupyter they all show, each under its name."""

    def __init__(self, figures: Mapping[str, Figure]) -> None:
        self._figures = figures

    def __getitem__(self, name: str) -> Figure:
        return self._figures[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._figures)

    def __len__(self) -> int:
        return len(self._figures)

    def __repr__(self) -> str:
        return f"<figures, which show in Jupyter: {', '.join(self)}>"

    def _repr_html_(self) -> str:
        parts = [f"<p><code>{html.escape(name)}</code></p>{f.svg}" for name, f in self.items()]
        # The classes keep Jupyter from reading a name with dollar signs as a formula.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def draw_loads(vertices: Sequence[Hashable], edges: Sequence[Edge], loads: Sequence[int]) -> Figure:
    """Have the command draw a graph, with a load on each edge."""
    numbers = {v: number for number, v in enumerate(vertices)}
    ends = [[numbers.setdefault(v, len(numbers)) for v in edge[:2]] for edge in edges]
    drawing = {"names": list(map(str, numbers)), "edges": ends, "loads": loads}
    with command() as host:
        (host.folder / "drawing.json").write_text(json.dumps(drawing))
        return Figure(host.output("draw-loads", str(host.folder / "drawing.json")))


def plot_run(files: Mapping[str, str]) -> Figures:
    """Have the command draw a stored run, which is given as the text of each of its files."""
    with command() as host:
        run, plots = host.folder / "run", host.folder / "plots"
        run.mkdir()
        for name, text in files.items():
            (run / name).write_text(text, encoding="utf-8")
        host.output("report", f"--plots={plots}", str(run))
        paths = sorted(plots.glob("*.svg"))
        return Figures({path.stem: Figure(path.read_text("utf-8")) for path in paths})
