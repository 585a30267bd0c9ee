"""Version 3 as a script, or with a suite and a folder as a class in the calling process."""

import sys

import tournament_sdk as t


class Version3(t.Strategy):
    def root(self, game):
        return game.highest_load_vertex(), t.Search(through_root=True)

    def cross_edge(self, game, offer):
        return offer.first()

    def removed_edge(self, game, cycle):
        return game.highest_load_edge(cycle.edges, at=cycle.root)


if len(sys.argv) > 1:
    t.run(sys.argv[1], Version3, out=sys.argv[2])
else:
    t.serve(t.Plugin("Version3", strategy=Version3))
