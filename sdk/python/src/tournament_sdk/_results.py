"""What solve, compare, run and tune return."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any

from ._errors import TournamentError
from ._figures import Figure, Figures, draw_loads, plot_run
from ._held import Edge
from ._stored import StoredRun
from ._table import Row, Tabular, flatten

if TYPE_CHECKING:
    import pandas


class Basis(Tabular):
    """A cycle basis that the referee has passed. Its table has a row for each cycle.

    Attributes:
        cycles: Each cycle's vertices in walking order, without the first again at the end.
        edge_cycles: Each cycle's edges, which tell parallel ones apart. `edge_cycles[c][i]`
            joins `cycles[c][i]` and the next vertex, and is spelt as in `edges`.
        edges: The graph's edges, in its own order. In a NetworkX multigraph they have keys.
        participation: The number of cycles through each of `edges`.
        max_participation: The most cycles that share one edge.
        total_length: The sum of the cycles' numbers of edges.
        lower_bound: A maximum participation that no basis of the graph can beat.
        optimal: Whether it is proven that no basis does better.
        cut_short: Whether the time limit ended the search or the lower bound early.
        entrant: The name of what found the basis.
    """

    _shown = ("cycle", "length", "vertices")
    _most_rows = 10

    def __init__(
        self, data: dict[str, Any], edges: list[Edge], vertices: Sequence[Hashable] = ()
    ) -> None:
        self.edges, self._vertices = edges, vertices
        self.edge_cycles = [[edges[e] for e in cycle] for cycle in data["cycles"]]
        self.cycles = [_vertices(cycle) for cycle in self.edge_cycles]
        self.participation = [0] * len(edges)
        for cycle in data["cycles"]:
            for e in cycle:
                self.participation[e] += 1
        self.max_participation: int = data["max_participation"]
        self.total_length: int = data["total_length"]
        self.lower_bound: int = data["lower_bound"]
        self.optimal: bool = data["optimal"]
        self.cut_short: bool = data.get("cut_short", False)
        self.entrant: str = data["entrant"]

    def draw(self) -> Figure:
        """Return a figure of the graph, with your names and each edge coloured by its load.

        Raises:
            TournamentError: The graph has over 200 vertices.
        """
        return draw_loads(self._vertices, self.edges, self.participation)

    def _sentences(self) -> list[str]:
        proof = "optimal" if self.optimal else f"no basis has less than {self.lower_bound}"
        return [
            f"Maximum edge participation: {self.max_participation} ({proof}).",
            f"Cycles: {len(self.cycles):,}, of total length {self.total_length:,}, "
            f"found by {self.entrant}.",
            *(["The time limit cut the work short."] if self.cut_short else []),
        ]

    def _rows(self) -> list[Row]:
        return [
            {"cycle": number, "length": len(edges), "vertices": vertices, "edges": edges}
            for number, (vertices, edges) in enumerate(
                zip(self.cycles, self.edge_cycles, strict=True)
            )
        ]


def _vertices(edges: Sequence[Edge]) -> list[Any]:
    """Walk a cycle from the end of its first edge that its last edge has too."""
    vertices = [edges[0][0] if edges[0][0] in edges[-1][:2] else edges[0][1]]
    for u, v, *_ in edges[:-1]:
        vertices.append(v if u in vertices[-1:] else u)
    return vertices


class Comparison(Tabular):
    """A paired test of a challenger. Its table has a row for each set, and one overall.

    Attributes:
        verdict: "better", "worse" or "inconclusive". A side that forfeits alone loses.
        difference: The challenger's mean participation less its opponent's, so negative is
            better. It is None after a forfeit, as are the next two.
        interval: The 95% interval of the difference.
        ratio: The challenger's mean over its opponent's, as a geometric mean of the sets.
            The verdict tests it against 1.
        games: How many each side played.
        forfeits: Those of both sides together.
        exception: The first that a plugin raised in this process, for `pdb.post_mortem`.
        data: All that `tournament compare --format json` prints.
    """

    _shown = ("set", "wins", "ties", "losses", "difference", "ratio", "p_value", "verdict")

    def __init__(self, data: dict[str, Any], exception: BaseException | None = None) -> None:
        self.verdict: str = data["verdict"]
        self.difference: float | None = data["difference"]
        self.interval: tuple[float, float] | None = data["interval"] and tuple(data["interval"])
        self.ratio: float | None = data["ratio"]
        self.games: int = data["games"]
        self.forfeits: int = data["challenger_forfeits"] + data["against_forfeits"]
        self.exception, self.data = exception, data

    def _sentences(self) -> list[str]:
        return [*self.data["warnings"], self.data["summary"]]

    def _rows(self) -> list[Row]:
        sets = self.data["sets"]
        overall = {name: self.data.get(name) for name in sets[0]} | {"set": "overall"}
        return [flatten(row) for row in [*sets, overall]]


class Leaderboard(Tabular):
    """The ranks of a suite's entrants. Its table has a row for each set and entrant.

    Attributes:
        ranks: Each entrant's rank over all sets, best first.
        forfeits: Those of all entrants together.
        exception: The first that a plugin raised in this process, for `pdb.post_mortem`.
        data: All that `tournament run --format json` prints.
    """

    _shown = ("set", "entrant", "rank", "games", "forfeits", "mean", "min", "max", "ratio")

    def __init__(
        self,
        data: dict[str, Any],
        exception: BaseException | None = None,
        stored: StoredRun | None = None,
    ) -> None:
        self.ranks: dict[str, int] = {row["entrant"]: row["rank"] for row in data["overall"]}
        self.forfeits: int = data["forfeits"]
        self.exception, self.data, self._stored = exception, data, stored

    def games(self) -> pandas.DataFrame:
        """Return a row for each game, with the fields of results.jsonl. It needs pandas.

        A forfeit has a `status` other than "ok", a `cause`, and NaN for `max_participation`.
        Other games have an empty `cause`.
        """
        import pandas

        table = pandas.DataFrame([{"cause": ""} | game for game in self._run().games()])
        table["max_participation"] = pandas.to_numeric(table["max_participation"])
        first = ["set", "graph", "trial", "entrant", "status", "max_participation", "cause"]
        return table[first + [name for name in table.columns if name not in first]]

    def plot(self) -> Figures:
        """Return the figures of `tournament report`, by name. In Jupyter they all show."""
        return plot_run(self._run().files())

    def _run(self) -> StoredRun:
        if self._stored is None:
            raise TournamentError("only a leaderboard that run has returned holds its games")
        return self._stored

    def _sentences(self) -> list[str]:
        ranks = ", ".join(f"{rank or '-'}. {entrant}" for entrant, rank in self.ranks.items())
        return [
            *self.data["warnings"],
            *(f"{s['name']}: {warning}" for s in self.data["sets"] for warning in s["warnings"]),
            f"Lower wins, and the ratio is to {self.data['baseline']}. Overall: {ranks}.",
            *(["games() gives the cause of each forfeit."] if self.forfeits else []),
        ]

    def _rows(self) -> list[Row]:
        return [{"set": s["name"]} | flatten(row) for s in self.data["sets"] for row in s["rows"]]


class Tuning(Tabular):
    """The best parameters that a search found. Its table has a row for each parameter.

    Attributes:
        params: Every parameter's value, to pass as `params` to `solve` or `compare`.
        verdict: That of the comparison. Unless it is "better", no gain has been shown.
        comparison: Those values against the defaults, on graphs that the search never saw.
        unchanged: Whether the search ended at the defaults. The comparison then has no games.
        games: How many were played in all.
        exception: The first that a plugin raised in this process, for `pdb.post_mortem`.
    """

    _shown = ("name", "default", "start", "tuned", "note")

    def __init__(self, data: dict[str, Any], exception: BaseException | None = None) -> None:
        self.params: dict[str, Any] = data["params"]
        self.verdict: str = data["verdict"]
        self.unchanged: bool = data.get("unchanged", False)
        self.comparison = Comparison(data["comparison"])
        self.games: int = data["games"]
        self.exception, self._data = exception, data

    def _sentences(self) -> list[str]:
        return [*self._data["warnings"], self.comparison.data["summary"]]

    def _rows(self) -> list[Row]:
        return [row | {"tuned": self.params[row["name"]]} for row in self._data["details"]]

    def _format(self, column: list[Any]) -> list[str]:
        return super()._format(list(map(str, column)))  # a parameter is not to be rounded
