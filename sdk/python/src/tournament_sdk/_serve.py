"""The life of a plugin process: handshake, service and exit."""

import faulthandler
import os
import shlex
import signal
import sys
from typing import NoReturn

from ._logs import log_to_host
from ._plugin import Plugin
from ._stdin import HostInput

_REQUIREMENTS = ("grpcio>=1.49.1", "protobuf>=4.22")
_EXIT_GRACE = 0.4  # seconds; the host waits half a second


def serve(plugin: Plugin) -> None:
    """Run a plugin, and return when its host is done with it or has died.

    Make it the last call of the script: soon after it returns, the process ends.
    """
    if os.environ.get("TOURNAMENT_PLUGIN") != "cycle-basis":
        _refuse(
            f"{plugin.name} is a plugin, which tournament starts itself. "
            f"Try: tournament compare {shlex.quote(sys.argv[0])}"
        )
    # Importing these late lets a plugin's own tests run without them.
    try:
        import grpc  # noqa: F401
        from google.protobuf.message_factory import GetMessageClass  # noqa: F401
    except ImportError as error:
        install = shlex.join([sys.executable, "-m", "pip", "install", *_REQUIREMENTS])
        _refuse(
            f"{plugin.name} needs grpcio and protobuf ({error}).\n"
            f"Activate the virtual environment that has them, or run: {install}"
        )
    from ._service import listen

    host_input = HostInput()
    log_to_host()
    if sys.platform != "win32":  # at a time-out, the host asks for a stack trace
        faulthandler.register(signal.SIGQUIT, file=2)
    if not os.environ.get("PYTHONBREAKPOINT"):
        sys.breakpointhook = _refuse_breakpoint
    server, address = listen(plugin, host_input)
    os.write(1, os.fsencode(f"1|1|{address}|grpc\n"))  # the plugin may have replaced sys.stdout

    host_input.wait()
    # Python's exit flushes the plugin's files, but would wait for ever on a busy thread.
    # This watchdog then ends the process, and needs no interpreter lock to do it.
    faulthandler.dump_traceback_later(_EXIT_GRACE, exit=True, file=os.open(os.devnull, os.O_WRONLY))
    server.stop(grace=None)


def _refuse_breakpoint(*_: object, **__: object) -> NoReturn:
    raise RuntimeError(
        "breakpoint() has no terminal in a process that tournament starts. To stop here, play "
        "from Python: tournament_sdk.solve(graph, plugin) or tournament_sdk.compare(plugin)"
    )


def _refuse(message: str) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(2)
