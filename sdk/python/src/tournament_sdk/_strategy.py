"""The three questions, and what they are asked and answered with."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from ._game import Game
from ._ids import EdgeID, VertexID


@dataclass(frozen=True, slots=True)
class Search:
    """Asks for cross edges, in the order in which the breadth-first search meets them.

    The search goes no further than it must, so `Search()`, which asks for the first
    cross edge, is the cheapest.

    Attributes:
        count: How many to offer, if there are so many. At least 1.
        through_root: Pass over those whose cycle does not hold the root.
    """

    count: int = 1
    through_root: bool = False


# Cycle and Offer are made at every step, and freezing them would triple that cost.
@dataclass(slots=True, eq=False)
class Cycle:
    """A cross edge with the two tree paths from its ends to their lowest common ancestor.

    Attributes:
        edges: In walking order, from the ancestor and back to it.
        cross_edge: The one of the edges that is not in the search tree.
        ancestor: The cycle's vertex nearest to the root.
        root: The root of the search.
    """

    edges: tuple[EdgeID, ...]
    cross_edge: EdgeID
    ancestor: VertexID
    root: VertexID

    @property
    def through_root(self) -> bool:
        """Whether the cycle holds the root. If so, its first and last edges are at the root."""
        return self.ancestor == self.root


@dataclass(slots=True)
class Offer:
    """What the searches from one root have found so far.

    Attributes:
        cycles: In the order in which they were offered, each cross edge once. There are
            none only if the search was through the root, and no cycle holds the root.
        exhausted: The last search found fewer than it was asked for. Repeating that search
            forfeits the game.
    """

    cycles: tuple[Cycle, ...]
    exhausted: bool

    def first(self) -> Cycle | Search:
        """Return the first cycle or, where none holds the root, ask for the first of all."""
        return self.cycles[0] if self.cycles else Search()


@dataclass(frozen=True, slots=True)
class Result:
    """The referee's count of a game's basis, on the input graph.

    Attributes:
        max_participation: The score: the most cycles that share one edge.
        total_length: The sum of the cycles' numbers of edges.
    """

    max_participation: int
    total_length: int


class Strategy(ABC):
    """Makes the three choices of Case 3, where every vertex has degree 3 or more.

    Each game gets an object of its own. The host checks each answer, and an illegal
    one or an exception forfeits that game.
    """

    def __init__(self, game: Game) -> None:  # noqa: B027 (overriding it is optional)
        """Set up any state for one game, with its input graph in view."""

    @abstractmethod
    def root(self, game: Game) -> tuple[VertexID, Search]:
        """Name the root of the breadth-first search, and the cross edges to see first."""

    @abstractmethod
    def cross_edge(self, game: Game, offer: Offer) -> Cycle | Search:
        """Return the one of offer.cycles that joins the basis, or a search for more.

        A search costs a round trip to the host. The method is then called again, with
        the new cycles added to the offer.
        """

    @abstractmethod
    def removed_edge(self, game: Game, cycle: Cycle) -> EdgeID:
        """Name the edge of that cycle to remove. The cycle's loads have been raised by now."""

    def finished(self, game: Game, result: Result) -> None:  # noqa: B027 (it is optional)
        """Take note of the score, once the referee has passed the basis.

        The game is as the last answer left it. Overriding this costs one more question.
        """
