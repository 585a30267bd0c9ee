"""Standard input, whose other end the host holds until it is done or dead."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

if sys.platform != "win32":
    import fcntl
    import signal


class HostInput:
    """Takes standard input for itself, so that a stray input() fails and does not hang."""

    def __init__(self) -> None:
        self._fd, nothing = os.dup(0), os.open(os.devnull, os.O_RDONLY)
        os.dup2(nothing, 0)
        os.close(nothing)
        self._signals = _exit_on_sigio(self._fd)

    def wait(self) -> None:
        """Return when the host has closed it."""
        while os.read(self._fd, 4096):
            pass

    @contextmanager
    def exit_if_closed(self) -> Iterator[None]:
        """End the process on the spot if the host closes it within the block.

        A method that hangs in C code may hold the interpreter lock, and `wait` would
        then never return. So the kernel is asked for a signal.
        """
        self._notify(True)
        try:
            yield
        finally:
            self._notify(False)

    def _notify(self, wanted: bool) -> None:
        if sys.platform != "win32" and self._signals:
            fcntl.fcntl(self._fd, fcntl.F_SETFL, os.O_ASYNC if wanted else 0)


def _exit_on_sigio(fd: int) -> bool:
    """Make C's _exit the handler of fd's signal, since a handler in Python needs the lock."""
    if sys.platform != "win32":
        with suppress(ImportError, OSError):
            import ctypes

            libc = ctypes.CDLL(None)
            fcntl.fcntl(fd, fcntl.F_SETOWN, os.getpid())
            libc.signal(signal.SIGIO, libc._exit)
            return True
    return False
