"""One run of the tournament command, with any plugins that this process serves to it."""

from __future__ import annotations

import json
import os
import shlex
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, TextIO

from ._debugger import working_breakpoints
from ._errors import TournamentError
from ._locate import find_command
from ._plugin import Plugin, TooLargeError

if TYPE_CHECKING:
    from ._relay import Listener

_POLL = 0.02  # seconds between looks at the command's output and exit
_EXIT_GRACE = 3  # seconds for it to end its plugins and store its games


@contextmanager
def command(*, raises: bool = False) -> Iterator[Command]:
    """Prepare a run. No process or file of it outlasts the block.

    If raises, an exception in a plugin's code ends the run. Otherwise it forfeits its game.
    """
    program = find_command()
    with ExitStack() as cleanup:
        folder = cleanup.enter_context(TemporaryDirectory(prefix="tournament-"))
        yield Command(program, Path(folder), cleanup, raises)


class Command:
    """Collects the plugins of one run, and then runs it.

    Attributes:
        folder: A private folder for the run's files.
        exception: The first that a plugin's code raised.
    """

    def __init__(self, program: str, folder: Path, cleanup: ExitStack, raises: bool) -> None:
        self.folder = folder
        self.exception: BaseException | None = None
        self._program, self._cleanup, self._raises = program, cleanup, raises
        self._listener: Listener | None = None
        self._tickets = 0
        self._unfinished_line, self._error = "", ""

    @property
    def serves(self) -> bool:
        """Whether any plugin runs in this process."""
        return self._listener is not None

    def serve(self, plugin: Plugin) -> str:
        """Return the entrant by which the command plays a plugin in this process."""
        if self._listener is None:
            from ._relay import Listener  # which needs protobuf

            self._listener = Listener(self._on_error)
            self._cleanup.callback(self._listener.close)
            self._cleanup.enter_context(working_breakpoints())
        self._tickets += 1
        ticket = self.folder / f"relay-{self._tickets}.json"
        self._listener.add(plugin, ticket)
        return shlex.join([self._program, "relay-plugin", str(ticket)])

    def run(self, subcommand: str, *args: str) -> dict[str, Any]:
        """Run the command, and return its result. Its messages go to standard error."""
        status, output = self._execute(subcommand, "--format=json", *args)
        # Forfeits make the command fail too, but leave a whole result that counts them.
        with suppress(json.JSONDecodeError):
            result: dict[str, Any] = json.loads(output)
            if status == 0 or not result.get("partial"):
                return result
        raise self._failure(status) from self.exception

    def output(self, *args: str) -> str:
        """Run a command that must succeed, and return what it prints."""
        status, output = self._execute(*args)
        if status != 0:
            raise self._failure(status)
        return output.decode()

    def _failure(self, status: int) -> TournamentError:
        return TournamentError(self._error.strip() or f"{self._program} ended with status {status}")

    def _execute(self, *args: str) -> tuple[int, bytes]:
        output, messages = self.folder / "output", self.folder / "messages"
        # The host runs a .py entrant with the python3 on PATH, which should be this one.
        path = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
        with output.open("wb") as stdout, messages.open("wb") as stderr:
            process = subprocess.Popen(
                [self._program, *args],
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=stderr,
                env=os.environ | {"PATH": path},
            )
        self._cleanup.callback(_stop, process)
        with messages.open(encoding="utf-8", errors="replace") as stream:
            while process.poll() is None:
                self._wait(process)
                self._show(stream)
            self._show(stream)
        return process.returncode, output.read_bytes()

    def _wait(self, process: subprocess.Popen[bytes]) -> None:
        if self._listener is None:
            with suppress(subprocess.TimeoutExpired):
                process.wait(_POLL)
            return
        deadline = time.monotonic() + _POLL
        while (left := deadline - time.monotonic()) > 0:
            self._listener.serve(left)

    def _show(self, stream: TextIO) -> None:
        """Pass on the command's new messages, and keep its last error for an exception."""
        *lines, self._unfinished_line = (self._unfinished_line + stream.read()).split("\n")
        for line in lines:
            if self._error or line.startswith("error: "):
                self._error += line.removeprefix("error: ") + "\n"
            elif self.folder.name not in line:  # such advice would outlive the files it names
                print(line, file=sys.stderr)

    def _on_error(self, error: BaseException) -> None:
        import bdb

        if self._raises or isinstance(error, bdb.BdbQuit) or not isinstance(error, Exception):
            raise error
        if self.exception is None and not isinstance(error, TooLargeError):
            self.exception = error


def _stop(process: subprocess.Popen[bytes]) -> None:
    """End the command, if it is still running. It ends its own plugins."""
    try:
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(_EXIT_GRACE)
    finally:  # even after a second Ctrl-C
        process.kill()
        process.wait()
