"""Shows a result as text, as HTML and as a DataFrame."""

from __future__ import annotations

import html
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any, ClassVar

if TYPE_CHECKING:
    import pandas

Row = dict[str, Any]

_WIDEST_CELL = 70


class Tabular(ABC):
    """A result that is a few sentences and a table."""

    _shown: ClassVar[tuple[str, ...]]  # the columns that are printed
    _most_rows: ClassVar[int | None] = None

    @abstractmethod
    def _sentences(self) -> list[str]: ...

    @abstractmethod
    def _rows(self) -> list[Row]: ...

    def to_pandas(self) -> pandas.DataFrame:
        """Return the table with all its rows and columns. It needs pandas."""
        import pandas

        rows = self._rows()
        return pandas.DataFrame(rows, columns=None if rows else list(self._shown))

    def __repr__(self) -> str:
        cells, numeric, sentences = self._layout()
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        lines = [
            "  ".join(
                cell.rjust(width) if right else cell.ljust(width)
                for cell, width, right in zip(row, widths, numeric, strict=True)
            ).rstrip()
            for row in cells
        ]
        return "\n".join([*lines, "", *sentences] if len(lines) > 1 else sentences)

    def _repr_html_(self) -> str:
        cells, numeric, sentences = self._layout()
        styles = [f'style="text-align: {"right" if right else "left"}"' for right in numeric]

        def row(tag: str, texts: list[str]) -> str:
            parts = zip(styles, map(html.escape, texts), strict=True)
            return f"<tr>{''.join(f'<{tag} {style}>{text}</{tag}>' for style, text in parts)}</tr>"

        body = "".join(row("td", texts) for texts in cells[1:])
        table = f"<table><thead>{row('th', cells[0])}</thead><tbody>{body}</tbody></table>"
        paragraphs = "".join(f"<p>{html.escape(sentence)}</p>" for sentence in sentences)
        # The classes keep Jupyter from reading a name with dollar signs as a formula.
        return f'<div class="tex2jax_ignore mathjax_ignore">{table}{paragraphs}</div>'

    def _layout(self) -> tuple[list[list[str]], list[bool], list[str]]:
        """Return the header and rows, which columns hold numbers, and the sentences."""
        rows, sentences = self._rows(), [_printable(text) for text in self._sentences()]
        shown = rows[: self._most_rows]
        if len(shown) < len(rows):
            sentences.insert(0, f"The first {len(shown)} of {len(rows):,} rows are shown.")
        columns = [[row.get(name) for row in shown] for name in self._shown]
        numeric = [all(isinstance(x, int | float | None) for x in column) for column in columns]
        cells = [list(row) for row in zip(*map(self._format, columns), strict=True)]
        return [list(self._shown), *cells], numeric, sentences

    def _format(self, column: list[Any]) -> list[str]:
        style = ".3f" if any(isinstance(value, float) for value in column) else ""
        texts = ["-" if value is None else _printable(format(value, style)) for value in column]
        return [t if len(t) <= _WIDEST_CELL else t[: _WIDEST_CELL - 1] + "…" for t in texts]


def _printable(text: str) -> str:
    """Spell out the control characters, which a terminal would obey."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def flatten(fields: Row) -> Row:
    """Return the fields that are single values, with each interval as its two ends."""
    row = {}
    for name, value in fields.items():
        if name.endswith("interval"):
            row[name + "_low"], row[name + "_high"] = value or (None, None)
        elif not isinstance(value, list | dict):
            row[name] = value
    return row
