"""The commands of tournament, as functions."""

import dataclasses
import logging
import math
import numbers
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import Any, TypeAlias

from ._arrays import ReadAs
from ._command import Command, command
from ._current import RAISE, Current
from ._errors import InputError
from ._game import Game
from ._input import GraphLike, Input
from ._plugin import Param, Plugin
from ._results import Basis, Comparison, Leaderboard, Tuning
from ._stored import StoredRun
from ._strategy import Strategy
from ._suite import write_suite

Entrant: TypeAlias = type[Strategy] | Plugin | str | os.PathLike[str]
"""A class or a `Plugin`, which runs in this process; or an entrant as the command takes it."""

Suite: TypeAlias = str | os.PathLike[str] | GraphLike
"""A suite's name or path; a graph; a list of graphs; or a dict of sets' names to either."""

Params: TypeAlias = Mapping[str, Any]

_LONGEST_LIMIT = 1e9  # seconds; the command cannot count much further


def solve(
    graph: GraphLike | str | os.PathLike[str],
    entrant: Entrant | None = None,
    *,
    seed: int = 1,
    params: Params | None = None,
    weight: str | None = None,
    read_as: ReadAs = None,
    time_limit: float | None = None,
) -> Basis:
    """Find a cycle basis of one graph, with low maximum edge participation.

    Args:
        graph: An undirected graph of NetworkX, igraph or rustworkx; its edges, as pairs or
            weighted triples; an adjacency matrix; an array or DataFrame of edges; or a file's path.
            A strategy sees vertices and edges numbered from 0, in the graph's own order.
        entrant: A `Strategy` class or a `Plugin`, which runs in this thread, so that a debugger
            stops in it and its exception reaches the caller. Or an entrant's name, such as "v3".
            By default, the best bundled plugin that fits the graph's size.
        seed: The game's only source of randomness.
        params: Values for the entrant's parameters. A class needs no declaration of them.
        weight: The edge attribute or column that holds weights, for an entrant that uses them.
        read_as: "edges" or "adjacency", for an array that could be either.
        time_limit: Seconds after which to return the best basis so far. By default there is none.

    Raises:
        TournamentError: The input is bad, or the entrant gave an illegal answer or had no basis
            at the time limit.
    """
    with command(raises=True) as host:
        options = [f"--seed={_whole('seed', seed, 0, 2**64 - 1)}", *_options(time_limit=time_limit)]
        if entrant is not None:
            options.append(f"--with={_spell(host, entrant, params)}")
        elif params:
            raise InputError("params needs an entrant")
        if isinstance(graph, str | os.PathLike):
            if weight is not None or read_as is not None:
                raise InputError("weight and read_as are for a graph in memory, and not for a file")
            data = host.run("solve", *options, "--", os.fspath(graph))
            return Basis(data, [tuple(edge) for edge in data["edges"]])
        numbered, path = Input(graph, weight, read_as), host.folder / "graph.json"
        numbered.write(path)
        return Basis(host.run("solve", *options, str(path)), numbered.edges, list(numbered.numbers))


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
        options = [f"--suite={_suite(host, suite, trials)[0]}", f"--against={second}"]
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
    Classes or plugins of one name are numbered, as in Mine and Mine-2. The other arguments are
    those of `compare`.
    """
    with command() as host:
        source, graph_names = _suite(host, suite, trials)
        if not isinstance(suite, str | os.PathLike):
            entrants = tuple(entrant for entrant in entrants if entrant != "v3")
        options = [f"--with={_spell(host, entrant)}" for entrant in _named_apart(entrants)]
        options += _playing_options(host, seed, time_limit, workers)
        folder = host.folder / "results" if out is None else os.fspath(out)
        data = host.run("run", *options, f"--out={folder}", "--", source)
        return Leaderboard(data, host.exception, StoredRun(Path(folder), graph_names))


def tune(
    entrant: Entrant,
    *,
    suite: Suite = "compare",
    params: Params | None = None,
    fix: Iterable[str] = (),
    games: int | None = None,
    out: str | os.PathLike[str] | None = None,
    seed: int | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
) -> Tuning:
    """Search an entrant's parameters, and compare the best values with its defaults.

    The search starts from `params`, holds those named in `fix` there, and plays at most `games`.
    For a class, `params` are the defaults too, and a number may take any value; a `Plugin` can
    declare ranges. With `out`, the games are kept in that folder, and the same call resumes the
    search, except for an entrant in this process. The other arguments are those of `compare`.
    """
    with command() as host:
        spelt = _spell(host, entrant, params)
        options = [f"--suite={_suite(host, suite, None)[0]}"]
        options += [f"--fix={name}" for name in ([fix] if isinstance(fix, str) else fix)]
        options += _options(games=games)
        options += [] if out is None else [f"--out={os.fspath(out)}"]
        if workers is None and host.serves:  # More would only divide one thread's frames.
            workers = 1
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
        raise InputError(f"there are {len(loads)} loads for {len(numbered.edges)} edges")
    current = Current(len(numbered.numbers), numbered.ends)
    current.apply([4 * e + RAISE for e, load in enumerate(loads) for _ in range(load)])
    return Game(current, seed, MappingProxyType(dict(params or {})), logging.getLogger(), 0)


def _named_apart(entrants: Iterable[Entrant]) -> list[Entrant]:
    """Number the classes and plugins that share a name, as those from one factory do."""
    named: list[Entrant] = []
    taken = set()
    for entrant in entrants:
        if isinstance(entrant, type) and issubclass(entrant, Strategy):
            entrant = Plugin(entrant.__name__, strategy=entrant)
        if isinstance(entrant, Plugin):
            name, number = entrant.name, 1
            while name in taken:
                number += 1
                name = f"{entrant.name}-{number}"
            taken.add(name)
            entrant = dataclasses.replace(entrant, name=name)
        named.append(entrant)
    return named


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
        raise InputError(
            f"{entrant!r} is no entrant: give a subclass of Strategy, an entrant's name, "
            "or a Plugin, as in Plugin(name, solver=function)"
        )
    for name, value in values.items():
        if set(str(value)) & set(",:"):
            raise InputError(f"the value of {name} holds a comma or colon; make it the default")
    if not values:
        return text
    separator = "," if "=" in text.rpartition(":")[2] and ":" in text else ":"
    return text + separator + ",".join(f"{name}={value}" for name, value in values.items())


def _plain(value: Any) -> Any:  # noqa: ANN401
    """Turn NumPy's numbers into Python's."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        return value
    return int(value) if isinstance(value, numbers.Integral) else float(value)


def _suite(host: Command, suite: Suite, trials: int | None) -> tuple[str, dict[str, str]]:
    """Return a suite as the command line takes it, and the caller's names for its graphs."""
    if isinstance(suite, str | os.PathLike):
        if trials is not None:
            raise InputError("trials is for graphs; a suite has its own")
        return os.fspath(suite), {}
    trials = None if trials is None else _whole("trials", trials, 1)
    path, graph_names = write_suite(suite, host.folder, trials)
    return str(path), graph_names


def _playing_options(
    host: Command, seed: int | None, time_limit: float | None, workers: int | None
) -> list[str]:
    if time_limit is None and host.serves:  # the caller may be stopped in a debugger
        time_limit = 0
    options = _options(time_limit=time_limit, workers=workers)
    # A suite's seed has a sign, unlike a game's.
    return (
        options
        if seed is None
        else [*options, f"--seed={_whole('seed', seed, -(2**63), 2**63 - 1)}"]
    )


def _options(
    *, time_limit: float | None = None, workers: int | None = None, games: int | None = None
) -> list[str]:
    """Return the flags for those arguments that are given."""
    counts = {"workers": workers, "games": games}
    options = [f"--{name}={_whole(name, n, 1)}" for name, n in counts.items() if n is not None]
    if time_limit is not None:
        if not (isinstance(time_limit, numbers.Real) and float(time_limit) >= 0):
            raise InputError(f"time_limit is {time_limit!r}, and must be 0 or more seconds")
        # The command takes 0 for no limit, and so a tiny limit must not be rounded to 0.
        nanoseconds = math.ceil(time_limit * 1e9) if time_limit < _LONGEST_LIMIT else 0
        options.append(f"--time-limit={nanoseconds}ns")
    return options


def _whole(name: str, value: object, least: int, most: int = 2**31 - 1) -> int:
    """Check an argument here, so that its error is in the caller's terms and not a flag's."""
    if not (isinstance(value, numbers.Integral) and least <= int(value) <= most):
        raise InputError(f"{name} is {value!r}, and must be a whole number from {least} to {most}")
    return int(value)
