"""Plays at random, and writes its view at each step to a file named for the input's size."""

from pathlib import Path

from tournament_sdk import Param, Plugin, Search, Strategy, serve


class Witness(Strategy):
    def __init__(self, game):
        self.file = Path(game.params["folder"], str(game.num_vertices))

    def root(self, game):
        graph = game.to_networkx()
        edges = sorted(
            (e, min(u, v), max(u, v), load) for u, v, e, load in graph.edges(data="load", keys=True)
        )
        with self.file.open("a") as file:
            print(*graph.nodes, *(":".join(map(str, edge)) for edge in edges), file=file)

        means = {v: graph.degree(v, "load") / graph.degree(v) for v in graph}
        assert means == dict(graph.nodes(data="load"))
        assert means[game.highest_load_vertex()] == max(means.values())
        for v in graph:
            assert set(game.incident(v)) == {(e, u) for _, u, e in graph.edges(v, keys=True)}
        return game.random_vertex(), Search(2, through_root=game.random.random() < 0.5)

    def cross_edge(self, game, offer):
        if not offer.cycles or (not offer.exhausted and game.random.random() < 0.3):
            return Search(2)
        return game.random.choice(offer.cycles)

    def removed_edge(self, game, cycle):
        return game.random_edge(cycle.edges)


serve(Plugin("witness", strategy=Witness, params=[Param("folder", "")]))
