"""Version 3, which runs a statement of the test's in mid-game on graphs of one size."""

from tournament_sdk import Param, Plugin, Search, Strategy, serve


class Moody(Strategy):
    def __init__(self, game):
        self.guilty = game.num_vertices == game.params["size"]

    def root(self, game):
        if self.guilty and game.num_vertices <= game.params["size"] // 2:
            self.guilty = False
            exec(game.params["statement"])
        return game.highest_load_vertex(), Search(through_root=True)

    def cross_edge(self, game, offer):
        return offer.first()

    def removed_edge(self, game, cycle):
        return game.highest_load_edge(cycle.edges, at=cycle.root)


serve(Plugin("moody", strategy=Moody, params=[Param("size", 0), Param("statement", "pass")]))
