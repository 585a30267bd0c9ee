"""All that the author of a tournament plugin imports.

A plugin is a `Strategy`, which answers the three questions of the
Freedman-Hastings reduction, or a `Solver`, which returns a whole basis. Its
script describes it in a `Plugin` and calls `serve`.

Write the methods as if for one game. The SDK plays many at once and keeps each
one's graph current, but it never calls two methods at the same time. A game must
depend on nothing but its `Game`: draw randomness from `game.random`, and keep
state in the strategy object, never in a global.
"""

from ._game import Game
from ._graph import Graph
from ._ids import EdgeID, VertexID
from ._plugin import Param, Plugin, Solver, TooLargeError
from ._serve import serve
from ._strategy import Cycle, Offer, Search, Strategy

__all__ = [
    "Cycle",
    "EdgeID",
    "Game",
    "Graph",
    "Offer",
    "Param",
    "Plugin",
    "Search",
    "Solver",
    "Strategy",
    "TooLargeError",
    "VertexID",
    "serve",
]
