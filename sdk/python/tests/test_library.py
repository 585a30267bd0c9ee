"""solve, compare, run and tune, against the real tournament command."""

import json
import os
import pickle
import shutil
import signal
import socket
import subprocess
import sys
import threading
import time
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import tournament_sdk as t
from tournament_sdk._relay import Listener

pytestmark = pytest.mark.skipif(not shutil.which("tournament"), reason="needs tournament on PATH")

CUBIC = [nx.random_regular_graph(3, 40, seed=seed) for seed in range(4)]


class Mine(t.Strategy):
    def root(self, game):
        return game.highest_load_vertex(), t.Search(through_root=True)

    def cross_edge(self, game, offer):
        return offer.first()

    def removed_edge(self, game, cycle):
        if game.params.get("careless"):
            return min(cycle.edges, key=game.load)
        return game.highest_load_edge(cycle.edges, at=cycle.root)


class Broken(Mine):
    def removed_edge(self, game, cycle):
        return game.load(-1)


def assert_basis(graph, basis):
    """Check the caller's view of a basis without the referee."""
    rank = graph.number_of_edges() - len(graph) + nx.number_connected_components(graph)
    assert len(basis.cycles) == rank
    for vertices, edges in zip(basis.cycles, basis.edge_cycles, strict=True):
        assert len(set(vertices)) == len(set(edges)) == len(edges)
        for u, v, edge in zip(vertices, vertices[1:] + vertices[:1], edges, strict=True):
            assert graph.has_edge(*edge)
            assert {u, v} == set(edge[:2])
    counts = Counter(edge for cycle in basis.edge_cycles for edge in cycle)
    assert basis.participation == [counts[edge] for edge in graph.edges]
    assert basis.lower_bound <= basis.max_participation == max(counts.values(), default=0)


@pytest.mark.parametrize("entrant", [None, Mine])
def test_vertices_stay_the_callers_own_in_a_multigraph(entrant):
    names = [object(), 1, "1", (2, 3), frozenset([4]), "a b\n", 1.5, b"x", -7, ""]
    graph = nx.MultiGraph(nx.relabel_nodes(nx.petersen_graph(), dict(enumerate(names))))
    graph.add_edges_from([(1, 1), ("1", 1), ("1", 1), ("far", "off"), ("off", "far")])
    graph.add_node("alone")
    assert_basis(graph, t.solve(graph, entrant, seed=3))


def test_pairs_arrays_files_and_nothing(tmp_path):
    (tmp_path / "-a.txt").write_text("0 1\n1 2\n2 0\n")
    triangle = [(0, 1), (1, 2), (2, 0)]
    for graph in (triangle, iter(triangle), np.array(triangle), tmp_path / "-a.txt"):
        basis = t.solve(graph)
        assert (sorted(map(int, *basis.cycles)), basis.optimal) == ([0, 1, 2], True)
    assert t.solve([]).to_pandas().empty


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: t.solve(nx.DiGraph([(0, 1)])), TypeError, "directed"),
        (lambda: t.solve(np.ones((3, 3))), TypeError, "could be an adjacency matrix"),
        (lambda: t.solve([(0, 1)], seed=-1), t.TournamentError, "seed is -1, and must be"),
        (lambda: t.solve([(0, 1)], time_limit=-1), t.TournamentError, "time_limit is -1"),
        (lambda: t.solve(nx.path_graph(201)).draw(), t.TournamentError, "at most 200"),
        (lambda: t.solve(["ab", "bc"]), TypeError, "a pair of vertices"),
        (lambda: t.solve({0: [1]}), TypeError, "neither"),
        (lambda: t.solve([(0, 1)], Mine(None)), TypeError, "no entrant"),
        (lambda: t.solve([(0, 1)], "v33"), t.TournamentError, 'did you mean "v3"'),
        (lambda: t.solve([(0, 1)], "lookahead", params={"base": 0}), t.TournamentError, "range"),
        (lambda: t.compare(Mine, suite="quik"), t.TournamentError, 'nearest is "quick"'),
        (lambda: t.compare(Mine, suite=[]), ValueError, "no graphs"),
    ],
)
def test_bad_input_is_explained(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_a_solver_can_return_networkxs_cycles_and_sees_weights():
    def minimum(game):
        cycles = nx.minimum_cycle_basis(nx.Graph(game.to_networkx()), weight="weight")
        return [game.cycle_edges(cycle) for cycle in cycles]

    graph = nx.complete_graph("abcd")
    graph.edges["a", "b"]["cost"] = 100
    basis = t.solve(graph, t.Plugin("minimum", solver=minimum), weight="cost")
    assert (basis.participation[0], basis.total_length) == (1, 9)


def test_a_strategy_runs_in_this_thread_and_sees_the_callers_edges():
    graph, threads, expanded = CUBIC[0], set(), []

    class Recorder(Mine):
        def removed_edge(self, game, cycle):
            threads.add(threading.get_ident())
            path = []
            for v, e in zip(game.cycle_vertices(cycle), cycle.edges, strict=True):
                path += game.input_edges(e)[:: 1 if game.ends(e)[0] == v else -1]
            expanded.append([list(graph.edges)[e] for e in path])
            return super().removed_edge(game, cycle)

    cycles = t.solve(graph, Recorder).edge_cycles
    assert threads == {threading.get_ident()}
    assert len(expanded) > 10
    assert all(cycle in cycles for cycle in expanded)


def test_in_solve_an_exception_arrives_with_its_traceback():
    with pytest.raises(IndexError, match="no edge -1") as caught:
        t.solve(CUBIC[0], Broken)
    assert "removed_edge" in [entry.name for entry in caught.traceback]


def test_an_illegal_answer_is_the_hosts_error():
    illegal = type("Illegal", (Mine,), {"removed_edge": lambda *_: 999})
    with pytest.raises(t.TournamentError, match=r"Illegal forfeits \(illegal\).*999"):
        t.solve(CUBIC[0], illegal)


def test_in_compare_an_exception_forfeits_and_is_kept(capsys):
    result = t.compare(Broken, suite=CUBIC)
    assert (result.verdict, result.difference, type(result.exception)) == (
        "worse",
        None,
        IndexError,
    )
    messages = capsys.readouterr().err
    assert "game.load(-1)" in messages
    assert "relay-plugin" not in messages


def test_compare_two_entrants_in_this_process():
    result = t.compare(Mine, Mine, params={"careless": True}, suite=CUBIC, trials=10)
    assert (result.verdict, result.games, result.forfeits) == ("worse", 40, 0)
    assert 0 < result.interval[0] < result.difference < result.interval[1]
    assert list(result.to_pandas().set) == ["graphs", "overall"]
    assert "is worse than Mine" in str(result)


def test_run_has_a_row_for_each_set_and_entrant_and_names_stay_text():
    sets = {'<b>"cubic"': CUBIC, "pairs": list(nx.complete_graph(6).edges)}
    board = t.run(sets, "v3", t.Plugin("<i>", strategy=Mine), "v0", trials=3)
    table = board.to_pandas().set_index(["set", "entrant"])
    assert table.games.to_dict() == {
        (name, entrant): games
        for name, games in zip(sets, (12, 3), strict=True)
        for entrant in ("v3", "<i>", "v0")
    }
    assert board.ranks["v0"] == 3
    page = board._repr_html_()
    assert page.count("<tr>") == 7
    assert "&lt;i&gt;" in page
    assert "<i>" not in page
    assert "<b>" not in page


def test_a_class_that_may_have_changed_inherits_no_stored_games(tmp_path):
    t.run(CUBIC[0], Mine, trials=2, out=tmp_path)
    assert t.run(CUBIC[0], type("Mine", (Broken,), {}), trials=2, out=tmp_path).forfeits == 2


def test_tune_mends_a_bad_default():
    result = t.tune(Mine, params={"careless": True}, suite=CUBIC, games=300)
    assert (result.params, result.verdict) == ({"careless": False}, "better")
    assert list(result.to_pandas().tuned) == [False]


def test_a_search_that_changes_nothing_says_so():
    result = t.tune(Mine, params={"idle": 0.5}, suite=CUBIC, games=300)
    assert (result.params, result.unchanged, result.comparison.games) == ({"idle": 0.5}, True, 0)
    assert "Nothing changed" in str(result)
    assert list(result.comparison.to_pandas().games) == [0, 0]


def test_finished_is_told_the_referees_count_of_each_game():
    told = Counter()

    class Learner(Mine):
        def finished(self, game, result):
            told[result.max_participation, result.total_length] += 1

    games = t.run(CUBIC, Learner, Mine, trials=15).games().set_index("entrant")
    scores = games[["max_participation", "total_length"]]
    assert told == Counter(scores.loc["Learner"].itertuples(index=False))
    assert scores.loc["Learner"].to_numpy().tolist() == scores.loc["Mine"].to_numpy().tolist()


def test_games_gives_the_cause_of_a_forfeit():
    failing = type("Failing", (Mine,), {"finished": lambda self, game, result: 1 / 0})
    games = t.run(CUBIC[0], failing, trials=1).games().set_index("entrant")
    assert games.status.to_dict() == {"v3": "ok", "Failing": "crash"}
    assert games.cause["Failing"].startswith("ZeroDivisionError")
    assert games.max_participation.isna().tolist() == [False, True]


def test_logged_states_stay_as_they_were():
    states = []

    class Logger(Mine):
        def root(self, game):
            states.append((game.to_numpy(), game.to_networkx()))
            return super().root(game)

    t.solve(CUBIC[0], Logger)
    assert len(states) > 10
    for state, graph in pickle.loads(pickle.dumps(states)):
        assert dict(graph.nodes(data="load")) == dict(
            zip(state["vertices"], state["vertex_loads"], strict=True)
        )
        assert list(state["degrees"]) == [degree for _, degree in graph.degree]
        assert len(state["edges"]) == len(graph.edges)
        for i, e in enumerate(state["edges"]):
            wanted = {name: state[name + "s"][i] for name in ("load", "length", "weight")}
            assert graph.edges[(*state["ends"][i], e)] == wanted


def texts(figure):
    return {element.text for element in ElementTree.fromstring(figure._repr_svg_()).iter()}


def test_figures_have_the_callers_names():
    assert {"<a>", "(1, 2)", "μ = 1"} <= texts(t.solve(nx.cycle_graph(["<a>", (1, 2), 3])).draw())
    figures = t.run({"mine": [nx.petersen_graph(), CUBIC[0]]}, Mine, trials=2).plot()
    assert {"Petersen Graph", "graph 1", "Mine"} <= texts(figures["medians-mine"])
    assert figures._repr_html_().count("<svg") == len(figures)


def test_classes_from_one_factory_are_numbered():
    entrants = [type("Made", (Mine,), {}) for _ in range(2)]
    assert set(t.run(CUBIC[0], *entrants, trials=2).ranks) == {"v3", "Made", "Made-2"}


def test_solve_stops_at_its_time_limit():
    slow = type("Slow", (Mine,), {"__init__": lambda *_: time.sleep(0.5)})
    with pytest.raises(t.TournamentError, match="time limit of 100ms"):
        t.solve(CUBIC[0], slow, time_limit=0.1)
    assert not t.solve(nx.petersen_graph(), time_limit=600).cut_short


def test_the_command_states_the_packages_version():
    stated = subprocess.run(["tournament", "--version"], capture_output=True, text=True, check=True)
    assert stated.stdout.split()[-1] == t.__version__


def test_a_connection_without_the_token_is_dropped(tmp_path):
    listener = Listener(pytest.fail)
    listener.add(t.Plugin("mine", strategy=Mine), tmp_path / "ticket")
    address = "127.0.0.1", json.loads((tmp_path / "ticket").read_text())["port"]
    with socket.create_connection(address, 10) as stranger:
        stranger.sendall(b"0" * 32)
        for _ in range(2):  # to accept it, and to read it
            listener.serve(10)
        assert stranger.recv(1) == b""
    listener.close()


def python(tmp_path, script):
    """Start a script that has this file's names, with temporary files in a folder of its own."""
    (tmp_path / "tmp").mkdir()
    source = Path(__file__).read_text()
    mine = source[source.index("class Mine") : source.index("class Broken")]
    k5 = "K5 = [(u, v) for u in range(5) for v in range(u)]"
    (tmp_path / "script.py").write_text(f"import tournament_sdk as t\n{k5}\n{mine}{script}")
    env = {"PYTHONPATH": str(Path(t.__file__).parents[1]), "TMPDIR": str(tmp_path / "tmp")}
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [sys.executable, "script.py"]
    return subprocess.Popen(command, cwd=tmp_path, env=os.environ | env, text=True, **pipes)


@pytest.mark.parametrize("call", ["solve(K5, Stops)", "compare(Stops, suite=K5, trials=2)"])
def test_pdb_stops_in_a_method_and_can_quit(tmp_path, call):
    script = f"""
class Stops(Mine):
    def root(self, game):
        breakpoint()
        return super().root(game)
t.{call}
print("not reached")
"""
    with python(tmp_path, script) as process:
        output, errors = process.communicate(
            "p game.num_edges * 1000\ncontinue\nquit\n", timeout=60
        )
    assert "(Pdb) 10000" in output
    assert "not reached" not in output
    assert "forfeit" not in errors


def test_breakpoint_stops_under_ipykernel(tmp_path):
    from jupyter_client.manager import run_kernel

    source = Path(__file__).read_text()
    cell = f"""
import sys
sys.path.insert(0, {str(Path(t.__file__).parents[1])!r})
import tournament_sdk as t
{source[source.index("class Mine") : source.index("class Broken")]}
class Stops(Mine):
    def finished(self, game, result):
        breakpoint()
t.solve([(u, v) for u in range(5) for v in range(u)], Stops)
"""
    prompts = []

    def answer(request):
        prompts.append(request["content"]["prompt"])
        kernel.input("continue")

    with run_kernel(cwd=tmp_path) as kernel:
        reply = kernel.execute_interactive(cell, allow_stdin=True, stdin_hook=answer, timeout=120)
    assert (reply["content"]["status"], prompts) == ("ok", ["ipdb> "])


def processes_naming(text):
    listing = subprocess.run(
        ["ps", "-Aww", "-o", "args"], capture_output=True, text=True, check=True
    )
    return [line for line in listing.stdout.splitlines() if text in line]


@pytest.mark.skipif(os.name != "posix", reason="needs signals and ps")
@pytest.mark.parametrize("call", ["solve(K5, Hangs)", "run(K5, Hangs, 'exchange')"])
def test_ctrl_c_leaves_no_process_or_file(tmp_path, call):
    script = f"""
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
class Hangs(Mine):
    def root(self, game):
        print("hanging", flush=True)
        while True: pass
t.{call}
"""
    with python(tmp_path, script) as process:
        assert process.stdout.readline() == "hanging\n"
        assert len(processes_naming(str(tmp_path))) >= 2  # the host and a relay
        process.send_signal(signal.SIGINT)
        assert "KeyboardInterrupt" in process.communicate(timeout=60)[1]
    deadline = time.monotonic() + 10
    while left := processes_naming(str(tmp_path)):
        assert time.monotonic() < deadline, left
    assert not list((tmp_path / "tmp").iterdir())
