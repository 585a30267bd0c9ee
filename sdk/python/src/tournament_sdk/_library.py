"""The commands of tournament, as functions."""

import logging
import numbers
import os
from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import Any, TypeAlias

from ._command import Command, command
from ._current import RAISE, Current
from ._game import Game
from ._input import GraphLike, Input, write_suite
from ._plugin import Param, Plugin
from ._results import Basis, Comparison, Leaderboard, Tuning
from ._strategy import Strategy

Entrant: TypeAlias = type[Strategy] | Plugin | str | os.PathLike[str]
"""A class or a `Plugin`, which runs in this process; or an entrant as the command takes it."""

Suite: TypeAlias = str | os.PathLike[str] | Iterable[Any]
"""A suite's name or path; a graph; a list of graphs; or a dict of sets' names to either."""

Params: TypeAlias = Mapping[str, Any]


def solve(
    graph: GraphLike | str | os.PathLike[str],
    entrant: Entrant | None = None,
    *,
    seed: int = 1,
    params: Params | None = None,
    weight: str | None = None,
) -> Basis:
    """Find a cycle basis of one graph, with low maximum edge participation.

    Args:
        graph: An undirected NetworkX graph or multigraph, pairs of vertices, or a file's path.
            A strategy sees vertices and edges numbered from 0, in the graph's own order.
        entrant: A `Strategy` class or a `Plugin`, which runs in this thread, so that a debugger
            stops in it and its exception reaches the caller. Or an entrant's name, such as "v3".
            By default, the best bundled plugin that fits the graph's size.
        seed: The game's only source of randomness.
        params: Values for the entrant's parameters. A class needs no declaration of them.
        weight: The edge attribute that holds weights, for an entrant that uses them.

    Raises:
        TournamentError: The input is bad, or the entrant gave an illegal answer.
    """
    with command(raises=True) as host:
        options = [f"--seed={seed}"]
        if entrant is not None:
            options.append(f"--with={_spell(host, entrant, params)}")
        elif params:
            raise TypeError("params needs an entrant")
        if isinstance(graph, str | os.PathLike):
            if weight is not None:
                raise TypeError("weight names an edge attribute, which only a NetworkX graph has")
            data = host.run("solve", *options, "--", os.fspath(graph))
            return Basis(data, [tuple(edge) for edge in data["edges"]])
        numbered, path = Input(graph, weight), host.folder / "graph.json"
        numbered.write(path)
        return Basis(host.run("solve", *options, str(path)), numbered.edges)


def compare(
    challenger: Entrant,
    against: Entrant = "v3",
    *,
    suite: Suite = "compare",
    params: Params | None = None,
    play_all: bool = False,
    trials: int | None = None,
    seed: int | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
) -> Comparison:
    """Play two entrants on the same graphs and seeds, until a test says which is better.

    An exception in a strategy forfeits its game, and the result keeps the first.

    Args:
        challenger: A `Strategy` class, a `Plugin` or an entrant's name, as for `solve`.
        against: The entrant to beat.
        suite: A suite's name or path. Or graphs: one, a list, or a dict of sets' names to either.
        params: Values for the challenger's parameters.
        play_all: Play every game, for narrower intervals.
        trials: Games on each of the given graphs. By default, about 400 a set.
        seed: Replaces the suite's.
        time_limit: Seconds for one game, or 0 for no limit. By default it is the suite's, or none
            if an entrant runs in this process. A method here is never broken off: it forfeits
            when it returns.
        workers: How many plugin processes play at once. Entrants in this process share one thread.
    """
    with command() as host:
        first, second = _spell(host, challenger, params), _spell(host, against)
        options = [f"--suite={_suite(host, suite, trials)}", f"--against={second}"]
        options += _playing_options(host, seed, time_limit, workers)
        data = host.run("compare", *options, f"--play-all={bool(play_all)}", "--", first)
        return Comparison(data, host.exception)


def run(
    suite: Suite,
    *entrants: Entrant,
    out: str | os.PathLike[str] | None = None,
    trials: int | None = None,
    seed: int | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
) -> Leaderboard:
    """Play a suite with more entrants beside its own, and rank them all.

    Given graphs in place of a suite, it plays v3 and the entrants. With `out`, the games are kept
    in that folder and reused, except those of an entrant in this process, which may have changed.
    The other arguments are those of `compare`.
    """
    with command() as host:
        source = _suite(host, suite, trials)
        if not isinstance(suite, str | os.PathLike):
            entrants = tuple(entrant for entrant in entrants if entrant != "v3")
        options = [f"--with={_spell(host, entrant)}" for entrant in entrants]
        options += _playing_options(host, seed, time_limit, workers)
        folder = host.folder / "results" if out is None else os.fspath(out)
        return Leaderboard(
            host.run("run", *options, f"--out={folder}", "--", source), host.exception
        )


def tune(
    entrant: Entrant,
    *,
    suite: Suite = "compare",
    params: Params | None = None,
    fix: Iterable[str] = (),
    games: int | None = None,
    seed: int | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
) -> Tuning:
    """Search an entrant's parameters, and compare the best values with its defaults.

    The search starts from `params`, holds those named in `fix` there, and plays at most `games`.
    For a class, `params` are the defaults too, and a number may take any value; a `Plugin` can
    declare ranges. The other arguments are those of `compare`.
    """
    with command() as host:
        spelt = _spell(host, entrant, params)
        options = [f"--suite={_suite(host, suite, None)}"]
        options += [f"--fix={name}" for name in ([fix] if isinstance(fix, str) else fix)]
        options += [] if games is None else [f"--games={games}"]
        options += _playing_options(host, seed, time_limit, workers)
        return Tuning(host.run("tune", *options, "--", spelt), host.exception)


def new_game(
    graph: GraphLike, *, loads: Sequence[int] = (), params: Params | None = None, seed: int = 1
) -> Game:
    """Return a game on which a test can call a strategy's methods. It starts no process.

    Vertices and edges are numbered as for `solve`, and `loads` has one for each edge.
    """
    numbered = Input(graph)
    if len(loads) not in (0, len(numbered.edges)):
        raise ValueError(f"there are {len(loads)} loads for {len(numbered.edges)} edges")
    current = Current(len(numbered.numbers), numbered.ends)
    current.apply([4 * e + RAISE for e, load in enumerate(loads) for _ in range(load)])
    return Game(current, seed, MappingProxyType(dict(params or {})), logging.getLogger(), 0)


def _spell(host: Command, entrant: Entrant, params: Params | None = None) -> str:
    """Return an entrant as the command line takes it."""
    values = {name: _plain(value) for name, value in (params or {}).items()}
    if isinstance(entrant, type) and issubclass(entrant, Strategy):
        declared = [Param(name, value) for name, value in values.items()]
        return host.serve(Plugin(entrant.__name__, strategy=entrant, params=declared))
    if isinstance(entrant, Plugin):
        text = host.serve(entrant)
    elif isinstance(entrant, str):
        text = entrant
    elif isinstance(entrant, os.PathLike):
        text = os.path.join(os.curdir, entrant)  # noqa: PTH118 (Path would drop the "./")
    else:
        raise TypeError(
            f"{entrant!r} is no entrant: give a subclass of Strategy, an entrant's name, "
            "or a Plugin, as in Plugin(name, solver=function)"
        )
    for name, value in values.items():
        if set(str(value)) & set(",:"):
            raise ValueError(f"the value of {name} holds a comma or colon; make it the default")
    if not values:
        return text
    separator = "," if "=" in text.rpartition(":")[2] and ":" in text else ":"
    return text + separator + ",".join(f"{name}={value}" for name, value in values.items())


def _plain(value: Any) -> Any:  # noqa: ANN401
    """Turn NumPy's numbers into Python's."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        return value
    return int(value) if isinstance(value, numbers.Integral) else float(value)


def _suite(host: Command, suite: Suite, trials: int | None) -> str:
    if not isinstance(suite, str | os.PathLike):
        return str(write_suite(suite, host.folder, trials))
    if trials is not None:
        raise TypeError("trials is for graphs; a suite has its own")
    return os.fspath(suite)


def _playing_options(
    host: Command, seed: int | None, time_limit: float | None, workers: int | None
) -> list[str]:
    if time_limit is None and host.serves:  # the caller may be stopped in a debugger
        time_limit = 0
    limit = None if time_limit is None else f"{time_limit:f}s"
    options = {"seed": seed, "time-limit": limit, "workers": workers}
    return [f"--{name}={value}" for name, value in options.items() if value is not None]
