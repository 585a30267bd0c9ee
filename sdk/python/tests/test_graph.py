"""The view and the shared choices, against a graph that recomputes everything."""

import logging
import random
from collections import Counter

import pytest

from tournament_sdk import Game, _current
from tournament_sdk._current import CONTRACT, RAISE, REMOVE_EDGE, REMOVE_VERTEX, Current
from tournament_sdk._proto import plugin_pb2 as pb


def new_game(vertices, edges, weights=(), seed=1):
    current = Current(vertices, [v for edge in edges for v in edge], weights)
    return Game(current, seed, {}, logging.getLogger(), 0), current


class Model:
    def __init__(self, vertices, edges, weights):
        self.vertices = set(range(vertices))
        self.edges = {
            e: {"ends": ends, "load": 0, "length": 1, "weight": weights[e] if weights else 1}
            for e, ends in enumerate(edges)
        }
        self.next_edge = len(edges)

    def incident(self, v):
        return [
            (e, far)
            for e, edge in self.edges.items()
            for near, far in (edge["ends"], edge["ends"][::-1])
            if near == v
        ]

    def load(self, v):
        loads = [self.edges[e]["load"] for e, _ in self.incident(v)]
        return sum(loads) / max(1, len(loads))

    def change(self, rng):
        """Make some legal change, and return its words."""
        v = rng.choice(sorted(self.vertices))
        arcs = self.incident(v)
        if not arcs:
            self.vertices.remove(v)
            return [4 * v + REMOVE_VERTEX]
        if len(arcs) == 2 and arcs[0][1] != arcs[1][1]:
            (a, x), (b, y) = arcs
            first, second = self.edges.pop(a), self.edges.pop(b)
            joined = {key: first[key] + second[key] for key in ("length", "weight")}
            joined |= {"ends": (x, y), "load": max(first["load"], second["load"])}
            self.edges[self.next_edge] = joined
            self.next_edge += 1
            self.vertices.remove(v)
            return [4 * v + CONTRACT, a, b]
        e, _ = rng.choice(arcs)
        if rng.random() < 0.7:
            self.edges[e]["load"] += 1
            return [4 * e + RAISE]
        del self.edges[e]
        return [4 * e + REMOVE_EDGE]


def assert_same(game, model):
    assert game.vertices() == sorted(model.vertices)
    assert game.edges() == sorted(model.edges)
    assert (game.num_vertices, game.num_edges) == (len(model.vertices), len(model.edges))
    for e in range(-1, model.next_edge + 1):
        assert game.has_edge(e) == (e in model.edges)
    for e, edge in model.edges.items():
        assert {key: getattr(game, key)(e) for key in edge} == edge
    for v in range(-1, 20):
        assert game.has_vertex(v) == (v in model.vertices)
    for v in model.vertices:
        assert game.incident(v) == model.incident(v)
        assert game.degree(v) == len(model.incident(v))
        assert game.vertex_load(v) == model.load(v)
    assert model.load(game.highest_load_vertex()) == max(map(model.load, model.vertices))
    assert game.random_vertex() in model.vertices


@pytest.mark.parametrize("seed", range(60))
def test_the_view_follows_any_changes(seed):
    rng = random.Random(seed)
    n = rng.randint(1, 14)
    edges = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, 30))]
    weights = [rng.randint(1, 9) / 4 for _ in edges] if seed % 2 else []
    game, current = new_game(n, edges, weights)
    model = Model(n, edges, weights)
    while model.vertices:
        if rng.random() < 0.3:  # so what is built on first use is built in mid-game too
            assert_same(game, model)
        current.apply(model.change(rng))


@pytest.mark.parametrize(
    "method",
    ["load", "length", "weight", "ends", "input_edges", "degree", "vertex_load", "incident"],
)
@pytest.mark.parametrize("number", [-1, 3])
def test_an_id_that_never_was_is_refused(method, number):
    game, _ = new_game(3, [(0, 1), (1, 2), (2, 0)], [1, 2, 3])
    with pytest.raises(IndexError):
        getattr(game, method)(number)


def test_cycle_edges_in_a_multigraph():
    game, _ = new_game(3, [(0, 1), (1, 0), (1, 2), (2, 0), (2, 2)])
    assert game.cycle_edges([2, 1, 0]) == game.cycle_edges([2, 1, 0, 2]) == [2, 0, 3]
    assert (game.cycle_edges([0, 1]), game.cycle_edges([2])) == ([0, 1], [4])
    for vertices in ([1, 2], [0]):
        with pytest.raises(ValueError, match="there is none"):
            game.cycle_edges(vertices)


def test_the_kinds_of_change_are_the_protocols():
    for name in ("RAISE", "REMOVE_EDGE", "REMOVE_VERTEX", "CONTRACT"):
        assert getattr(_current, name) == getattr(pb, "CHANGE_" + name)


@pytest.fixture
def hexagon():
    """A triangle 0, 1, 2 with load 1, on a hexagon whose other edges have none."""
    game, current = new_game(6, [(0, 1), (2, 1), (2, 0), (2, 3), (3, 4), (4, 5), (5, 0)])
    game.highest_load_vertex()
    current.raise_cycle(0, [0, 1, 2])
    return game


@pytest.mark.parametrize(
    ("choose", "expected"),
    [
        (lambda g: g.random_vertex(), range(6)),
        (lambda g: g.highest_load_vertex(), [1]),
        (lambda g: g.random_edge([0, 3, 4]), [0, 3, 4]),
        (lambda g: g.highest_load_edge(g.edges()), [0, 1, 2]),
        (lambda g: g.highest_load_edge(g.edges(), at=0), [0, 2]),
        (lambda g: g.highest_load_edge(g.edges(), at=4), [0, 1, 2]),
    ],
)
def test_choices_are_uniform_among_ties(hexagon, choose, expected):
    counts = Counter(choose(hexagon) for _ in range(6000))
    assert counts == pytest.approx(dict.fromkeys(expected, 6000 / len(expected)), rel=0.12)


def test_a_vertex_that_returns_to_a_load_is_not_counted_twice():
    game, current = new_game(4, [(0, 1), (0, 1), (2, 3)])
    for change in (4 * 0 + RAISE, 4 * 0 + REMOVE_EDGE):
        game.highest_load_vertex()
        current.apply([change])
    counts = Counter(game.highest_load_vertex() for _ in range(4000))
    assert counts == pytest.approx(dict.fromkeys(range(4), 1000), rel=0.12)


def test_to_networkx_keeps_loops_parallel_edges_and_ids():
    game, current = new_game(4, [(0, 0), (0, 1), (0, 2), (2, 1)], [1, 2, 3, 4.5])
    current.apply([4 * 2 + RAISE, 4 * 2 + CONTRACT, 2, 3])
    graph = game.to_networkx()
    assert dict(graph.nodes(data="load")) == {0: 0.25, 1: 0.5, 3: 0}
    assert list(graph.edges(keys=True, data=True)) == [
        (0, 0, 0, {"load": 0, "length": 1, "weight": 1}),
        (0, 1, 1, {"load": 0, "length": 1, "weight": 2}),
        (0, 1, 4, {"load": 1, "length": 2, "weight": 7.5}),
    ]
