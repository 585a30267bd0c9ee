"""Turns one game's questions into calls of the plugin's methods."""

import inspect
import logging
import operator
import reprlib
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Any, TypeAlias, TypeVar, cast

from ._current import Current
from ._game import Game
from ._ids import VertexID
from ._plugin import Solver
from ._proto import plugin_pb2 as pb
from ._strategy import Cycle, Offer, Result, Search, Strategy

Words: TypeAlias = tuple[Any, ...]
"""The body of a question. Its layout says which words are vertices and which are edges."""

Reply: TypeAlias = tuple[int, Sequence[int]]
"""The kind and the body of an answer."""

MAX_WORD = 2**31 - 1

Number = TypeVar("Number", bound=int)


class StrategyPlayer:
    """Plays one game with a strategy.

    Every step runs through here, so an answer of the usual types is checked without a call.
    """

    def __init__(self, make: Callable[[Game], Strategy], game: Game, current: Current) -> None:
        self._game, self._current = game, current
        self._strategy = make(game)
        self._root = VertexID(0)
        self._offered: tuple[Cycle, ...] = ()
        self.wants_result = _takes_result(cast(type, type(self._strategy)))

    def answer(self, question: int, words: Words) -> Reply:
        if question == pb.QUESTION_CROSS_EDGE:
            return self._answer_cross_edge(words)
        if question == pb.QUESTION_ROOT:
            self._current.apply(words)
            return pb.ANSWER_ROOT, self._choose_root()
        if question == pb.QUESTION_FINISHED:
            type(self._strategy).finished(self._strategy, self._game, Result(*words))
            return pb.ANSWER_DONE, ()
        raise ValueError(f"a strategy cannot answer question {question}")

    def _choose_root(self) -> tuple[int, int, int]:
        answer = self._strategy.root(self._game)
        if not (isinstance(answer, tuple) and len(answer) == 2 and isinstance(answer[1], Search)):
            raise TypeError(f"root returned {reprlib.repr(answer)}, not a vertex and a Search")
        root, search = answer
        if type(root) is not int or not 0 <= root <= MAX_WORD:
            root = _word(root, "the root")
        count = search.count
        if type(count) is not int or not 0 <= count <= MAX_WORD:
            count = _count(search)
        self._root, self._offered = root, ()
        return root, count, 1 if search.through_root else 0

    def _answer_cross_edge(self, words: Words) -> Reply:
        offered, at, size = self._offered, 1, len(words)  # past the flag that says exhausted
        cycles = []
        while at < size:
            end = at + 3 + words[at]
            edges = words[at + 3 : end]
            cycles.append(Cycle(edges, edges[words[at + 1]], words[at + 2], self._root))
            at = end
        offered = self._offered = offered + tuple(cycles)
        choice = self._strategy.cross_edge(self._game, Offer(offered, words[0] != 0))
        if isinstance(choice, Search):
            return pb.ANSWER_MORE, (_count(choice), 1 if choice.through_root else 0)
        if not isinstance(choice, Cycle) or choice not in offered:
            raise TypeError(
                f"cross_edge returned {reprlib.repr(choice)}, not one of offer.cycles or a Search"
            )
        self._current.raise_cycle(choice.ancestor, choice.edges)
        removed = self._strategy.removed_edge(self._game, choice)
        if type(removed) is not int or not 0 <= removed <= MAX_WORD:
            removed = _word(removed, "the removed edge")
        body = offered.index(choice), removed
        # If neither Case 1 nor Case 2 can follow, the next root need not wait for the host.
        if removed in choice.edges and self._current.remove_if_case_3_follows(removed):
            return pb.ANSWER_TAKE, body + self._choose_root()
        return pb.ANSWER_TAKE, body


@lru_cache(maxsize=16)
def _takes_result(strategy: type) -> bool:
    """Report whether a class overrides finished. It may have used that name for something else."""
    method = getattr(strategy, "finished", None)
    if method is Strategy.finished or not callable(method):
        return False
    try:
        inspect.signature(method).bind("self", "game", "result")
    except TypeError:
        logging.getLogger(strategy.__name__).warning(
            "%s.finished is not called, since it does not take (self, game, result)",
            strategy.__name__,
        )
        return False
    return True


class SolverPlayer:
    """Plays one game with a solver."""

    def __init__(self, solve: Solver, game: Game) -> None:
        self._solve, self._game = solve, game

    def answer(self, question: int, words: Words) -> Reply:
        if question != pb.QUESTION_BASIS:
            raise ValueError(f"a solver cannot answer question {question}")
        basis = self._solve(self._game)
        if not isinstance(basis, Iterable):
            raise TypeError(f"the solver returned {reprlib.repr(basis)}, not a list of cycles")
        body: list[int] = []
        for cycle in basis:
            edges = [_word(e, "an edge of the basis") for e in cycle]
            body.append(len(edges))
            body += edges
        return pb.ANSWER_BASIS, body


def _count(search: Search) -> int:
    """Return the count of a search as a word. sys.maxsize and math.inf ask for all."""
    return MAX_WORD if search.count > MAX_WORD else _word(search.count, "the count of a Search")


def _word(value: Number, what: str) -> Number:
    """Check that an answer fits a word, since one that did not would spoil the whole frame."""
    if type(value) is int and 0 <= value <= MAX_WORD:
        return value
    try:
        word = operator.index(value)  # lets NumPy's integers in
    except TypeError:
        raise TypeError(f"{what} must be an int, not {reprlib.repr(value)}") from None
    if not -MAX_WORD <= word <= MAX_WORD:
        raise ValueError(f"{what} is out of range: {word}")
    return cast(Number, word)
