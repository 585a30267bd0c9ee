"""A plugin as a real process, with this file as its host."""

import contextlib
import json
import os
import signal
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import grpc
import pytest

import tournament_sdk
from tournament_sdk._proto import plugin_pb2 as pb

SDK = Path(tournament_sdk.__file__).parent
SERVE = """
from tournament_sdk import Plugin, serve
serve(Plugin("test", solver=solve))
"""
HOLD_THE_LOCK = "sum(range(10**15))"
IDLE = "def solve(game): return []" + SERVE


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


@pytest.fixture
def launch(tmp_path):
    def launch(files, args=("plugin.py",), path=(), **env):
        write(tmp_path, files)
        env = {
            "TOURNAMENT_PLUGIN": "cycle-basis",
            "PYTHONPATH": os.pathsep.join(map(str, [*path, SDK.parent])),
            **env,
        }
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        process = subprocess.Popen(
            [sys.executable, *args], cwd=tmp_path, env=os.environ | env, text=True, **pipes
        )
        stack.enter_context(process)
        stack.callback(process.kill)
        return process

    with contextlib.ExitStack() as stack:
        yield launch


def connect(process):
    line = process.stdout.readline()
    assert line.startswith("1|1|"), process.stderr.read()
    _, _, network, address, protocol = line.split("|")
    assert protocol == "grpc\n"
    assert network == "unix" or address.startswith("127.0.0.1:")
    target = f"unix:{address}" if network == "unix" else address
    return grpc.insecure_channel(target, options=[("grpc.enable_http_proxy", 0)])


def play(channel, **start):
    frame = pb.Questions(starts=[pb.Start(**start)], words=[0, pb.QUESTION_BASIS, 0])
    method = "/tournament.v1.Plugin/Play"
    call = channel.stream_stream(method, pb.Questions.SerializeToString, pb.Answers.FromString)
    return call(iter([frame]), timeout=60)


def listed(process, folder):
    with connect(process) as channel:
        call = channel.unary_unary(
            "/tournament.v1.Plugin/Describe", None, pb.Description.FromString
        )
        files = [Path(file) for file in call(b"", timeout=60).files]
    assert SDK / "_game.py" in files
    assert not [file for file in files if {"grpc", "json"} & set(file.parts)]
    return {file.relative_to(folder).as_posix() for file in files if file.is_relative_to(folder)}


def test_frames_over_4_mb_on_a_unix_socket(launch):
    with tempfile.TemporaryDirectory() as short:
        script = "def solve(game): return [[game.num_edges]]" + SERVE
        process = launch({"plugin.py": script}, PLUGIN_UNIX_SOCKET_DIR=short)
        with connect(process) as channel:
            answers = next(play(channel, vertices=2, ends=[0, 1] * 600_000))
    assert answers.words == [0, pb.ANSWER_BASIS, 2, 1, 600_000]


@pytest.mark.parametrize(
    "hang", ["while True: pass", "import time; time.sleep(600)", HOLD_THE_LOCK]
)
def test_it_exits_at_the_end_of_input_though_a_method_hangs(launch, hang):
    script = f"def solve(game):\n print('hanging', flush=True)\n {hang}" + SERVE
    process = launch({"plugin.py": script})
    with connect(process) as channel:
        stream = play(channel)
        assert process.stdout.readline() == "hanging\n"
        process.stdin.close()
        process.wait(timeout=20)
        assert isinstance(stream.exception(), grpc.RpcError)


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_sigquit_shows_where_a_method_hangs(launch):
    script = f"def solve(game):\n print('hanging', flush=True); {HOLD_THE_LOCK}" + SERVE
    process = launch({"plugin.py": script})
    with connect(process) as channel:
        _stream = play(channel)
        assert process.stdout.readline() == "hanging\n"
        process.send_signal(signal.SIGQUIT)
        assert any('plugin.py", line 2 in solve' in line for line in process.stderr)


def test_a_breakpoint_says_where_it_would_stop(launch):
    process = launch({"plugin.py": "def solve(game): breakpoint()" + SERVE}, PYTHONBREAKPOINT="")
    with connect(process) as channel:
        assert "tournament_sdk.solve(graph, plugin)" in next(play(channel)).reasons[0]


def test_between_frames_it_exits_in_good_order(launch):
    process = launch({"plugin.py": IDLE + "print('last words')"})
    with connect(process) as channel:
        list(play(channel))
        assert process.communicate(timeout=20)[0] == "last words\n"


def test_a_thread_of_the_plugins_does_not_keep_it_alive(launch):
    script = "import threading; threading.Timer(600, print).start()\n" + IDLE
    process = launch({"plugin.py": script})
    connect(process).close()
    process.communicate(timeout=20)  # raises if it is still running


def test_input_fails_rather_than_hangs(launch):
    with connect(launch({"plugin.py": "def solve(game): input()" + SERVE})) as channel:
        assert next(play(channel)).reasons[0].startswith("EOFError")


def test_logs_are_json_lines_at_the_hosts_level(launch):
    script = """
def solve(game):
    game.log.info("unseen")
    game.log.warning("two\\n%s", "lines", extra={"ratio": float("nan")})
    return []
"""
    process = launch({"plugin.py": script + SERVE}, TOURNAMENT_LOG_LEVEL="warn")
    with connect(process) as channel:
        next(play(channel))
    entry = json.loads(process.stderr.readline())
    assert entry == {"@level": "warn", "@message": "two\nlines", "ratio": "nan"}


def test_run_by_hand_it_says_what_to_run(launch):
    process = launch({"plugin.py": IDLE}, TOURNAMENT_PLUGIN="")
    assert "Try: tournament compare plugin.py" in process.stderr.read()
    assert process.wait() == 2


def test_without_grpcio_it_says_what_to_install(launch):
    process = launch({"plugin.py": IDLE}, args=["-S", "plugin.py"])  # no site-packages
    assert "-m pip install 'grpcio>=" in process.stderr.read()
    assert process.wait() == 2


def test_files_are_the_plugins_own_even_if_imported_late(launch, tmp_path):
    script = """
import json, early, indexed, local
from tournament_sdk import Plugin, serve
def solve(game):
    from late import rule
serve(Plugin("test", solver=solve, files=["model.bin"]))
"""
    own = {
        "plugin.py": script,
        "early.py": "",
        "late/__init__.py": "",
        "late/rule.py": "import os as o, queue2",
        "queue2.py": "",
        "model.bin": "",
        "site-packages/local/__init__.py": "",
    }
    others = {
        "unused.py": "",
        "site-packages/indexed/__init__.py": "",
        "site-packages/local-1.dist-info/direct_url.json": "{}",
        "site-packages/local-1.dist-info/RECORD": "local/__init__.py,,\n",
    }
    assert listed(launch(own | others, path=[tmp_path / "site-packages"]), tmp_path) == set(own)


def test_files_include_a_plugin_installed_from_an_index(launch, tmp_path):
    files = {
        "bin/mine": "import mine",
        "site-packages/mine/__init__.py": IDLE,
        "site-packages/mine/rule.py": "",
    }
    process = launch(files, args=["bin/mine"], path=[tmp_path / "site-packages"])
    assert listed(process, tmp_path) == set(files)


def test_files_name_the_archive_of_a_zipped_plugin(launch, tmp_path):
    with zipfile.ZipFile(tmp_path / "mine.pyz", "w") as archive:
        archive.writestr("__main__.py", IDLE)
    assert listed(launch({}, args=["mine.pyz"]), tmp_path) == {"mine.pyz"}
