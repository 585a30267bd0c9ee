"""One game, and the choices that many strategies share."""

import math
import os
import sys
import time
from collections.abc import Mapping, Sequence
from logging import Logger
from random import Random
from typing import Any, TypeVar

from ._current import Current
from ._graph import Graph
from ._ids import GONE, EdgeID, VertexID
from ._ranking import Ranking
from ._vertices import VertexList

T = TypeVar("T")


def process_time() -> float:
    """Return the time that the host charges a plugin, from an arbitrary start."""
    if sys.platform != "linux":  # where the host goes by the clock
        return time.perf_counter()
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


class Game(Graph):
    """One entrant on one graph with one seed. It is also the view of that graph.

    Each choice that it offers breaks ties uniformly at random, with `random`.

    Attributes:
        random: Seeded for this game alone. Seed any other generator from it, as in
            `numpy.random.default_rng(game.random.getrandbits(64))`.
        params: The entrant's value for every declared parameter.
        log: Reaches the user's terminal, subject to --log-level, as every logger does.
        lower_bound: For a solver, a participation that no basis can beat, so a search that
            reaches it may stop. It is 0 if the host knows none.
        cpu_budget: The seconds of CPU time that the game may take, or None if there is no budget.
    """

    def __init__(
        self, current: Current, seed: int, params: Mapping[str, Any], log: Logger, lower_bound: int
    ) -> None:
        super().__init__(current)
        self.random = Random(seed)
        self.params = params
        self.log = log
        self.lower_bound = lower_bound
        self.cpu_budget: float | None = None
        self._cpu_before = 0.0

    def cpu_left(self) -> float:
        """Return the seconds of the CPU budget that are left, or infinity without a budget.

        Leave some for the answer, since a game that passes its budget is forfeit. This counts
        the plugin's own process, and the processes that it has waited for.
        """
        if self.cpu_budget is None:
            return math.inf
        return self.cpu_budget - (process_time() - self._cpu_before)

    def random_vertex(self) -> VertexID:
        """Return a vertex of the current graph, in constant time."""
        current = self._current
        if current.remaining is None:
            current.remaining = VertexList(self.vertices())
        return self._pick(current.remaining.present)

    def highest_load_vertex(self) -> VertexID:
        """Return a vertex whose edges have the highest mean load, without a scan."""
        current = self._current
        if current.ranking is None:
            current.ranking = Ranking(current.degrees, current.load_sums)
        tied = current.ranking.highest()
        return tied[int(self.random.random() * len(tied))]  # _pick, without its call

    def random_edge(self, edges: Sequence[EdgeID]) -> EdgeID:
        """Return one of edges."""
        return self._pick(edges)

    def highest_load_edge(self, edges: Sequence[EdgeID], at: VertexID | None = None) -> EdgeID:
        """Return one of edges with the highest load; among those, one at `at` if there is one."""
        loads, highest = self._loads, GONE
        tied: list[EdgeID] = []
        for e in edges:
            load = loads[e] if e >= 0 else self.load(e)  # which refuses a negative id
            if load >= highest:
                if load > highest:
                    highest, tied = load, []
                tied.append(e)
        if at is not None and len(tied) > 1:
            tails, heads, tied_at = self._current.tails, self._current.heads, []
            for e in tied:
                if tails[e] == at or heads[e] == at:
                    tied_at.append(e)
            tied = tied_at or tied
        if not tied:
            raise ValueError("highest_load_edge was given no edges")
        return tied[int(self.random.random() * len(tied))]  # _pick, without its call

    def _pick(self, items: Sequence[T]) -> T:
        # Of Random's methods, only random() is promised to be the same in every Python.
        return items[int(self.random.random() * len(items))]
