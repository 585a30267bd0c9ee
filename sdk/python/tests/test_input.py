"""The graphs that people hold, as the library numbers them. No process is started."""

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
from scipy import sparse

import tournament_sdk as t
from tournament_sdk._input import Input
from tournament_sdk._suite import write_suite

PAIRS = [(0, 1), (0, 2), (0, 3), (1, 2), (2, 3)]
COSTS = [2.5, 1.0, 3.0, 4.0, 5.0]
TRIPLES = [(u, v, cost) for (u, v), cost in zip(PAIRS, COSTS, strict=True)]
GRAPH = nx.Graph((u, v, {"cost": cost}) for u, v, cost in TRIPLES)
MULTI = nx.MultiGraph([(0, 1), (0, 1), (1, 2)])
MATRIX = nx.to_numpy_array(GRAPH, weight="cost")
FRAME = pd.DataFrame(TRIPLES, columns=["source", "target", "cost"])


def rustworkx_graph(kind=rustworkx.PyGraph):
    graph = kind()
    graph.extend_from_weighted_edge_list(TRIPLES)
    return graph


@pytest.mark.parametrize(
    ("graph", "weight", "weights"),
    [
        (GRAPH, None, []),
        (GRAPH.edges, None, []),
        (GRAPH.edges, "cost", COSTS),
        (GRAPH.edges(), None, []),
        (GRAPH.edges(data=True), "cost", COSTS),
        (GRAPH.edges(data="cost"), None, COSTS),
        (GRAPH.edges(data="absent"), None, []),
        (TRIPLES, None, COSTS),
        (igraph.Graph(PAIRS, edge_attrs={"cost": COSTS}), "cost", COSTS),
        (igraph.Graph(PAIRS, vertex_attrs={"name": list("aabc")}), None, []),
        (rustworkx_graph(), None, COSTS),
        (rustworkx_graph().edge_list(), None, []),
        (np.array(PAIRS), None, []),
        (np.array(PAIRS).T, None, []),
        (np.array(PAIRS + [(v, u) for u, v in PAIRS]).T, None, []),
        (np.array(TRIPLES), None, COSTS),
        (MATRIX, None, COSTS),
        (MATRIX > 0, None, []),
        (MATRIX.tolist(), None, COSTS),
        (np.tril(MATRIX), None, COSTS),
        (sparse.csr_array(MATRIX), None, COSTS),
        (sparse.triu(sparse.lil_matrix(MATRIX)), None, COSTS),
        (sparse.coo_array(([1] * 5 + [0], np.array([*PAIRS, (3, 1)]).T)), None, []),
        (FRAME, None, []),
        (FRAME[["cost", "target", "source"]], "cost", COSTS),
        (FRAME.set_axis(["a", "b", "cost"], axis=1), "cost", COSTS),
        (pd.DataFrame(TRIPLES), None, COSTS),
        (pd.DataFrame(MATRIX), None, COSTS),
    ],
)
def test_every_form_gives_the_same_graph(graph, weight, weights):
    numbered = Input(graph, weight)
    assert (repr(numbered.edges), numbered.weights) == (repr(PAIRS), weights)
    assert list(numbered.numbers) == [0, 1, 2, 3]


@pytest.mark.parametrize(
    "edges", [MULTI.edges, list(MULTI.edges), MULTI.edges(keys=True, data=True)]
)
def test_keys_are_not_weights(edges):
    numbered = Input(edges)
    assert (numbered.edges, numbered.weights) == ([(0, 1, 0), (0, 1, 1), (1, 2, 0)], [])


def test_names_are_kept():
    named = nx.relabel_nodes(GRAPH, dict(enumerate("abcd")))
    shuffled = nx.to_pandas_adjacency(named).iloc[::-1]
    for graph in (shuffled, igraph.Graph(PAIRS, vertex_attrs={"name": list("abcd")})):
        assert Input(graph).edges == list(named.edges)


def test_an_array_that_could_be_either_is_asked_about():
    array = np.array([[0, 1, 1], [1, 0, 1], [1, 1, 0]])
    for graph in (array, array.tolist(), pd.DataFrame(array)):
        with pytest.raises(t.TournamentError, match="read_as"):
            Input(graph)
        assert Input(graph, read_as="adjacency").edges == [(0, 1), (0, 2), (1, 2)]
        assert Input(graph, read_as="edges").edges == [(0, 1), (1, 0), (1, 1)]
    assert Input(np.array([[0, 1, 5], [1, 2, 6], [2, 0, 7]])).weights == [5, 6, 7]


@pytest.mark.parametrize(
    ("graph", "weight", "message"),
    [
        (GRAPH, "cots", "did you mean 'cost'"),
        (FRAME, "cots", "did you mean 'cost'"),
        (PAIRS, "cost", "leave weight out"),
        (MATRIX, "cost", "leave weight out"),
        ([(0, 1, "red")], None, "not a finite number"),
        ([(0, 1, float("nan"))], None, "not a finite number"),
        ([(0, 1, 2, 3)], None, "a pair of vertices"),
        ([([0], 1)], None, "hashable"),
        (pd.DataFrame({"u": [0, 1], "v": [1, None]}), None, "missing value"),
        (FRAME.set_axis(list("abc"), axis=1), None, "which of the columns"),
        (nx.DiGraph(PAIRS).edges, None, "directed"),
        (igraph.Graph(PAIRS, directed=True), None, "directed"),
        (rustworkx_graph(rustworkx.PyDiGraph), None, "directed"),
        (np.roll(np.eye(4), 1, 1), None, "directed"),
        (nx.laplacian_matrix(GRAPH), None, "row 0, column 1 of the adjacency matrix is -1"),
        (nx.incidence_matrix(GRAPH), None, "4 by 5 matrix"),
        (np.array([[0, 1, 2], [1, 2, 0]]), None, "array.T"),
        (7, None, "neither"),
    ],
)
def test_a_bad_graph_raises_both_kinds_of_error(graph, weight, message):
    with pytest.raises(t.TournamentError, match=message) as caught:
        Input(graph, weight)
    assert isinstance(caught.value, TypeError)


@pytest.mark.parametrize(
    "graph", [GRAPH.edges, MATRIX, FRAME, TRIPLES, list(map(list, PAIRS)), rustworkx_graph()]
)
def test_a_suite_tells_one_graph_from_several(tmp_path, graph):
    for count, graphs in enumerate((graph, [graph, graph]), 1):
        (tmp_path / str(count)).mkdir()
        assert len(write_suite(graphs, tmp_path / str(count), 1)[1]) == count
