"""Frames in and frames out, with no process."""

import math
import sys

import pytest

from tournament_sdk import Cycle, Param, Plugin, Search, Strategy, TooLargeError
from tournament_sdk._description import describe
from tournament_sdk._proto import plugin_pb2 as pb
from tournament_sdk._session import Session

K4 = [0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3]
TRIANGLE_012, TRIANGLE_013 = [3, 1, 0, 0, 3, 1], [3, 1, 0, 0, 4, 2]


class First(Strategy):
    def root(self, game):
        return 0, Search(through_root=True)

    def cross_edge(self, game, offer):
        return offer.first()

    def removed_edge(self, game, cycle):
        return cycle.cross_edge


def session_with(**methods):
    return Session(Plugin("test", strategy=type("Test", (First,), methods)))


def start(game=0, seed=1):
    return pb.Start(game=game, seed=seed, vertices=4, ends=K4)


def ask(session, question, body=(), **frame):
    answers = session.exchange(pb.Questions(words=[0, question, len(body), *body], **frame))
    assert (answers.words[0], answers.words[2]) == (0, len(answers.words) - 3)
    return answers.words[1], answers.words[3:] or "".join(answers.reasons)


def test_a_step_with_a_second_search():
    seen = []

    def cross_edge(self, game, offer):
        seen.append((len(offer.cycles), offer.exhausted))
        return offer.cycles[1] if offer.exhausted else Search(math.inf)

    def removed_edge(self, game, cycle):
        seen.append((cycle.edges, cycle.through_root, list(map(game.load, game.edges()))))
        return cycle.cross_edge

    session = session_with(cross_edge=cross_edge, removed_edge=removed_edge)
    assert ask(session, pb.QUESTION_ROOT, starts=[start()]) == (pb.ANSWER_ROOT, [0, 1, 1])
    more = ask(session, pb.QUESTION_CROSS_EDGE, [0, *TRIANGLE_012])
    assert more == (pb.ANSWER_MORE, [2**31 - 1, 0])
    assert ask(session, pb.QUESTION_CROSS_EDGE, [1, *TRIANGLE_013]) == (pb.ANSWER_TAKE, [1, 4])
    assert seen == [(1, False), (2, True), ((0, 4, 2), True, [1, 0, 1, 0, 1, 0])]


def test_the_next_root_comes_with_a_removal_that_leaves_case_3():
    seen = []

    def root(self, game):
        seen.append(game.num_edges)
        return 1, Search()

    session = session_with(root=root)
    ask(session, pb.QUESTION_ROOT, starts=[pb.Start(vertices=4, ends=K4 + K4)])
    take = ask(session, pb.QUESTION_CROSS_EDGE, [0, *TRIANGLE_012])
    assert (take, seen) == ((pb.ANSWER_TAKE, [0, 3, 1, 1, 0]), [12, 11])


def test_where_no_cycle_holds_the_root_first_asks_for_any():
    session = session_with()
    ask(session, pb.QUESTION_ROOT, starts=[start()])
    assert ask(session, pb.QUESTION_CROSS_EDGE, [1]) == (pb.ANSWER_MORE, [1, 0])


@pytest.mark.parametrize(
    ("methods", "wanted"),
    [
        ({}, []),
        ({"finished": lambda self, game, result: None}, [0]),
        ({"finished": False}, []),
        ({"finished": lambda self: True}, []),
    ],
)
def test_only_a_strategy_with_finished_asks_for_its_result(methods, wanted):
    frame = pb.Questions(starts=[start()], words=[0, pb.QUESTION_ROOT, 0])
    assert session_with(**methods).exchange(frame).wants_result == wanted


def throw(error):
    raise error


@pytest.mark.parametrize(
    ("method", "body", "headline"),
    [
        ("__init__", lambda *_: 1 / 0, "ZeroDivisionError"),
        ("root", lambda *_: sys.exit(3), "SystemExit: 3"),
        ("root", lambda *_: throw(ValueError("\udcff")), r"ValueError: \udcff"),
        ("root", lambda *_: 0, "TypeError: root returned 0, not a vertex and a Search"),
        ("root", lambda *_: (0.5, Search()), "TypeError: the root must be an int, not 0.5"),
        ("root", lambda *_: (2**32, Search()), "ValueError: the root is out of range"),
        ("root", lambda *_: (0, Search(2.5)), "TypeError: the count of a Search must be an int"),
        ("cross_edge", lambda *_: 0, "TypeError: cross_edge returned 0, not one of offer.cycles"),
        ("cross_edge", lambda *_: Cycle((0,), 0, 0, 0), "TypeError: cross_edge returned Cycle"),
        ("removed_edge", lambda *_: None, "TypeError: the removed edge must be an int, not None"),
    ],
)
def test_a_mistake_is_explained(method, body, headline):
    session = session_with(**{method: body})
    kind, reason = ask(session, pb.QUESTION_ROOT, starts=[start()])
    if kind == pb.ANSWER_ROOT:
        kind, reason = ask(session, pb.QUESTION_CROSS_EDGE, [0, *TRIANGLE_012])
    assert kind == pb.ANSWER_FAILED
    assert reason.startswith(headline)


def test_an_exception_fails_one_game_of_a_frame_with_its_traceback():
    def root(self, game):
        return 8 // (game.num_vertices - 4), Search()

    other = pb.Start(game=7, vertices=8, ends=K4)
    words = [0, pb.QUESTION_ROOT, 0, 7, pb.QUESTION_ROOT, 0]
    answers = session_with(root=root).exchange(pb.Questions(starts=[start(), other], words=words))
    assert answers.words == [0, pb.ANSWER_FAILED, 0, 7, pb.ANSWER_ROOT, 3, 2, 1, 0]
    assert len(answers.nanos) == 2
    (reason,) = answers.reasons
    assert "8 // (game.num_vertices - 4)" in reason
    assert "tournament_sdk" not in reason


def test_a_game_depends_on_its_seed_alone():
    session = session_with(root=lambda _, game: (game.random.getrandbits(30), Search()))
    first, other, again = (
        ask(session, pb.QUESTION_ROOT, ended=[0], starts=[start(seed=seed)])
        for seed in (2**64 - 1, 5, 2**64 - 1)
    )
    assert first == again != other


@pytest.mark.parametrize(
    ("solver", "expected"),
    [
        (lambda _: iter([(0, 3, 1), [5]]), (pb.ANSWER_BASIS, [3, 0, 3, 1, 1, 5])),
        (lambda _: throw(TooLargeError("over 3")), (pb.ANSWER_REFUSED, "over 3")),
        (
            lambda _: None,
            (pb.ANSWER_FAILED, "TypeError: the solver returned None, not a list of cycles"),
        ),
    ],
)
def test_a_solvers_answers(solver, expected):
    session = Session(Plugin("test", solver=solver))
    assert ask(session, pb.QUESTION_BASIS, starts=[start()]) == expected


def test_parameters_keep_their_types_and_outlast_the_first_frame():
    values = {"a": False, "b": 0, "c": 0.0, "d": ""}
    seen = []
    plugin = Plugin(
        "test",
        solver=lambda game: seen.append(repr(dict(game.params))) or [],
        params=[Param(name, value) for name, value in values.items()],
    )
    session = Session(plugin)
    session.exchange(
        pb.Questions(params={p.name: p.default_value for p in describe(plugin).params})
    )
    ask(session, pb.QUESTION_BASIS, starts=[start()])
    assert seen == [repr(values)]


def test_a_bound_of_zero_is_a_bound():
    (param,) = describe(Plugin("test", strategy=First, params=[Param("k", 1, min=0)])).params
    assert param.HasField("min")
    assert not param.HasField("max")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Plugin("", strategy=First), "no name"),
        (lambda: Plugin("p"), "exactly one"),
        (lambda: Plugin("p", strategy=First, solver=list), "exactly one"),
        (lambda: Plugin("p", strategy=First(None)), "not an instance"),
        (lambda: Plugin("p", strategy=Strategy), "lacks cross_edge, removed_edge, root"),
        (lambda: Plugin("p", strategy=First, files="model"), "list of paths"),
        (lambda: Plugin("p", strategy=First, files=["absent"]), "no file"),
        (lambda: Param("k", None), "use an int, float, bool or str"),
    ],
)
def test_a_bad_description_is_refused(make, message):
    with pytest.raises((TypeError, ValueError, FileNotFoundError), match=message):
        make()
