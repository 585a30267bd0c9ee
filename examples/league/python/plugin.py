"""A strategy that takes the cycle whose loads have the lowest soft maximum."""

import numpy as np

from tournament_sdk import Cycle, EdgeID, Game, Offer, Plugin, Search, Strategy, VertexID, serve

CANDIDATES = 6


def soft_maximum(game: Game, cycle: Cycle) -> int:
    """Return the sum of 2^load over the edges that stay. The highest load will be removed."""
    loads = np.sort([game.load(e) for e in cycle.edges])[:-1]
    return int(np.left_shift(1, np.minimum(loads, 40)).sum())


class Softmax(Strategy):
    """Version 3, with a choice among a few cycles."""

    def root(self, game: Game) -> tuple[VertexID, Search]:
        return game.highest_load_vertex(), Search(CANDIDATES, through_root=True)

    def cross_edge(self, game: Game, offer: Offer) -> Cycle | Search:
        if not offer.cycles:  # no cycle holds the root, so ask for any
            return Search(CANDIDATES)
        return min(offer.cycles, key=lambda cycle: soft_maximum(game, cycle))

    def removed_edge(self, game: Game, cycle: Cycle) -> EdgeID:
        return game.highest_load_edge(cycle.edges, at=cycle.root)


if __name__ == "__main__":
    serve(Plugin("softmax", strategy=Softmax, version="1"))
