"""How a plugin describes itself."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from os import PathLike
from pathlib import Path
from typing import TypeAlias

from ._game import Game
from ._ids import EdgeID
from ._strategy import Strategy

Solver: TypeAlias = Callable[[Game], Iterable[Iterable[EdgeID]]]
"""Finds a whole basis: edges - vertices + components independent simple cycles.

Each is its edges in walking order, and a loop is a cycle of length 1.
"""


class TooLargeError(Exception):
    """Raised by a solver to decline a graph past its limits."""


@dataclass(frozen=True)
class Param:
    """Declares a parameter. The host checks its value before any game starts.

    Attributes:
        name: Its key in a suite and in `Game.params`.
        default: Also sets the parameter's type, so write 2.0 for a float.
        description: One line for the user.
        min: The least number allowed.
        max: The greatest number allowed.
        choices: The values allowed for a str. If there are none, any is allowed.
    """

    name: str
    default: bool | int | float | str
    description: str = ""
    _: KW_ONLY
    min: float | None = None
    max: float | None = None
    choices: Sequence[str] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.default, bool | int | float | str):
            raise TypeError(
                f"the default of parameter {self.name!r} is {self.default!r}; "
                "use an int, float, bool or str"
            )


@dataclass(frozen=True)
class Plugin:
    """Describes a strategy or a solver. Give exactly one of the two.

    Attributes:
        name: The entrant's name in a suite that gives no other.
        strategy: A subclass of `Strategy`, or any function that makes one for a game.
        solver: Called once for each game.
        version: Free text, stored with every run.
        description: One line for "tournament plugin list".
        params: The parameters that a suite may set.
        files: Data that decides how the plugin plays, such as a trained model. Stored scores
            are reused only while these files and the plugin's source are unchanged.
    """

    name: str
    _: KW_ONLY
    strategy: Callable[[Game], Strategy] | None = None
    solver: Solver | None = None
    version: str = ""
    description: str = ""
    params: Sequence[Param] = ()
    files: Sequence[str | PathLike[str]] = ()

    def __post_init__(self) -> None:
        if not self.name:
            raise ValueError("the plugin has no name")
        if (self.strategy is None) == (self.solver is None):
            raise ValueError(f"plugin {self.name}: give exactly one of strategy and solver")
        if isinstance(self.strategy, Strategy):
            raise TypeError(f"plugin {self.name}: give the strategy's class, not an instance")
        if inspect.isabstract(self.strategy):
            missing = ", ".join(sorted(getattr(self.strategy, "__abstractmethods__", ())))
            raise TypeError(f"plugin {self.name}: the strategy lacks {missing}")
        if isinstance(self.files, str | PathLike):
            raise TypeError(f"plugin {self.name}: files must be a list of paths")
        for file in self.files:
            if not Path(file).is_file():
                raise FileNotFoundError(f"plugin {self.name}: no file {Path(file).absolute()}")
