"""Version 3, which with the probability slip removes a random edge. If fatal, it exits."""

import os

import tournament_sdk as t


class Slippery(t.Strategy):
    def root(self, game):
        if game.params["fatal"]:
            os._exit(3)
        return game.highest_load_vertex(), t.Search(through_root=True)

    def cross_edge(self, game, offer):
        return offer.first()

    def removed_edge(self, game, cycle):
        if game.random.random() < game.params["slip"]:
            return game.random_edge(cycle.edges)
        return game.highest_load_edge(cycle.edges, at=cycle.root)


PARAMS = [t.Param("slip", 0.3, min=0, max=1), t.Param("fatal", False)]
PLUGIN = t.Plugin("slippery", strategy=Slippery, params=PARAMS)

if __name__ == "__main__":
    t.serve(PLUGIN)
