"""Calls each function of the Python library, and prints the results that must never change.

Usage: library.py FOLDER_WITH_THE_SDK PATH_OF_THE_COMMAND
"""

import importlib
import json
import os
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, sys.argv[1])
t = importlib.import_module("tournament_sdk")
assert Path(t.__file__).parent.parent == Path(sys.argv[1]), f"imported {t.__file__}"

K5 = [(u, v) for u in "abcde" for v in "abcde" if u < v]
TORUS = [((x, y), ((x + 1) % 5, y)) for x in range(5) for y in range(5)]
TORUS += [((x, y), (x, (y + 1) % 5)) for x in range(5) for y in range(5)]


class Shortest(t.Strategy):
    def root(self, game):
        return game.highest_load_vertex(), t.Search(game.params.get("count", 2))

    def cross_edge(self, game, offer):
        return min(offer.cycles, key=lambda cycle: len(cycle.edges))

    def removed_edge(self, game, cycle):
        return game.highest_load_edge(cycle.edges, at=cycle.root)


def pick(result, names):
    return {name: getattr(result, name) for name in names.split()}


def error_of(call):
    try:
        call()
    except t.TournamentError:
        return "TournamentError"
    raise AssertionError("no error was raised")


def results():
    basis = "cycles edge_cycles edges participation max_participation total_length entrant"
    verdict = "verdict games forfeits difference"
    counted = t.Plugin("counted", strategy=Shortest, params=[t.Param("count", 2, min=1, max=8)])
    tuning = t.tune(counted, suite=[K5, TORUS], games=120, seed=2)
    game = t.new_game(K5, loads=range(10), params={"count": 3}, seed=4)
    return {
        "default": pick(t.solve(K5), "max_participation lower_bound optimal"),
        "named": pick(t.solve(TORUS, "v3", seed=5), basis),
        "file": pick(t.solve(Path("square.txt"), "v3"), basis),
        "class": pick(t.solve(TORUS, Shortest, params={"count": 4}), basis),
        "compare": pick(t.compare(counted, "v0", suite=TORUS, trials=40, play_all=True), verdict),
        "run": pick(t.run({"tori": [TORUS]}, Shortest, "v0", trials=9, seed=3), "ranks forfeits"),
        "tune": [list(tuning.params), tuning.games <= 120, tuning.verdict],
        "new_game": [game.highest_load_vertex(), game.load(7), game.params["count"]],
        "bad entrant": error_of(lambda: t.solve(K5, "nobody")),
    }


with tempfile.TemporaryDirectory() as folder:
    Path(folder, "tournament").symlink_to(sys.argv[2])
    os.environ["PATH"] = folder + os.pathsep + os.environ["PATH"]
    print(json.dumps(results()))
