"""The games of one stream."""

import logging
import traceback
from collections.abc import Callable, Mapping
from pathlib import Path
from time import perf_counter_ns
from types import MappingProxyType
from typing import Any

from ._current import Current
from ._game import Game, process_time
from ._player import SolverPlayer, StrategyPlayer
from ._plugin import Plugin, TooLargeError
from ._proto import plugin_pb2 as pb


class Session:
    """Answers frames, with no knowledge of how they travel.

    An exception in the plugin's code forfeits its game, unless on_error raises it again.
    """

    def __init__(
        self, plugin: Plugin, on_error: Callable[[BaseException], None] = lambda _: None
    ) -> None:
        self._plugin, self._on_error = plugin, on_error
        self._log = logging.getLogger(plugin.name)
        self._params: Mapping[str, Any] = MappingProxyType({})
        # A game is set up at its first question, so that a failure has an answer to go in.
        self._starts: dict[int, pb.Start] = {}
        self._players: dict[int, StrategyPlayer | SolverPlayer] = {}

    def exchange(self, questions: pb.Questions) -> pb.Answers:
        """Answer each question of a frame."""
        self._update_games(questions)
        words = tuple(questions.words[:])  # slicing copies in C, and iterating does not
        frame, players = pb.Answers(), self._players
        answers: list[int] = []
        nanos: list[int] = []
        at, size, began = 0, len(words), perf_counter_ns()
        while at < size:
            game, end = words[at], at + 3 + words[at + 2]
            try:
                player = players.get(game) or self._begin(self._starts.pop(game), frame)
                kind, body = player.answer(words[at + 1], words[at + 3 : end])
            except BaseException as error:  # even sys.exit(), which would end only this thread
                kind, body = self._fail(error, frame), ()
            answers += (game, kind, len(body))
            answers += body
            now = perf_counter_ns()
            nanos.append(now - began)
            at, began = end, now
        frame.words.extend(answers)
        frame.nanos.extend(nanos)
        return frame

    def _update_games(self, questions: pb.Questions) -> None:
        if questions.params:
            values = {name: _unwrap(value) for name, value in sorted(questions.params.items())}
            self._params = MappingProxyType(values)
        for game in questions.ended:
            self._players.pop(game, None)
        for start in questions.starts:
            self._players.pop(start.game, None)
            self._starts[start.game] = start

    def _begin(self, start: pb.Start, frame: pb.Answers) -> StrategyPlayer | SolverPlayer:
        before = process_time() if start.cpu_seconds else 0.0
        current = Current(start.vertices, start.ends[:], start.weights[:])
        game = Game(current, start.seed, self._params, self._log, start.lower_bound)
        game.cpu_budget, game._cpu_before = start.cpu_seconds or None, before
        player: StrategyPlayer | SolverPlayer
        if self._plugin.solver is not None:
            player = SolverPlayer(self._plugin.solver, game)
        else:
            assert self._plugin.strategy is not None
            player = StrategyPlayer(self._plugin.strategy, game, current)
            if player.wants_result:
                frame.wants_result.append(start.game)
        self._players[start.game] = player
        return player

    def _fail(self, error: BaseException, frame: pb.Answers) -> int:
        """Add the reason for an exception to the frame, and return the kind of answer."""
        self._on_error(error)
        if isinstance(error, TooLargeError):
            frame.reasons.append(_valid(str(error) or "the graph is too large"))
            return pb.ANSWER_REFUSED
        frame.reasons.append(_valid(_explain(error)))
        return pb.ANSWER_FAILED


def _unwrap(value: pb.Value) -> object:
    kind = value.WhichOneof("kind")
    return getattr(value, kind) if kind else None


def _explain(error: BaseException) -> str:
    """Return a headline, then the traceback from where the plugin's own code begins."""
    trace, sdk = error.__traceback__, Path(__file__).parent
    while trace and Path(trace.tb_frame.f_code.co_filename).parent == sdk:
        trace = trace.tb_next
    headline = "".join(traceback.format_exception_only(error))
    if trace is None:
        return headline.rstrip()
    return "".join([headline, "\n", *traceback.format_exception(None, error, trace)]).rstrip()


def _valid(text: str) -> str:
    """Spell out lone surrogates, over one of which protobuf would refuse the whole frame."""
    return text.encode(errors="backslashreplace").decode()
