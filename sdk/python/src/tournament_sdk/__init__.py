"""Cycle bases with low maximum edge participation: use, write and race their heuristics.

`solve` finds a basis of a graph. `compare`, `run` and `tune` judge a heuristic. All four
start the tournament command, which runs the reduction and checks every basis, while a
heuristic that is given as an object runs in this process.

A heuristic is a `Strategy`, which answers the three questions of the Freedman-Hastings
reduction, or a `Solver`, which returns a whole basis. To make it a plugin for the
command line, a script describes it in a `Plugin` and calls `serve`.

Write the methods as if for one game. The SDK plays many at once and keeps each
one's graph current, but it never calls two methods at the same time. A game must
depend on nothing but its `Game`: draw randomness from `game.random`, and keep
state in the strategy object, never in a global.
"""

from ._errors import TournamentError
from ._game import Game
from ._graph import Graph
from ._ids import EdgeID, VertexID
from ._library import compare, new_game, run, solve, tune
from ._plugin import Param, Plugin, Solver, TooLargeError
from ._results import Basis, Comparison, Leaderboard, Tuning
from ._serve import serve
from ._strategy import Cycle, Offer, Result, Search, Strategy

# The tournament command states this version too, and reads it from this line.
__version__ = "0.3.0"

__all__ = [
    "Basis",
    "Comparison",
    "Cycle",
    "EdgeID",
    "Game",
    "Graph",
    "Leaderboard",
    "Offer",
    "Param",
    "Plugin",
    "Result",
    "Search",
    "Solver",
    "Strategy",
    "TooLargeError",
    "TournamentError",
    "Tuning",
    "VertexID",
    "compare",
    "new_game",
    "run",
    "serve",
    "solve",
    "tune",
]
