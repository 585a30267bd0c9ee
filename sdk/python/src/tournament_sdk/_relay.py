"""Serves plugins from the caller's own thread, where a debugger can stop in them.

The host starts a relay in place of such a plugin, which sends the host's frames here. Package
internal/relay of the Go source defines the ticket.
"""

import base64
import json
import secrets
import selectors
import socket
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ._description import describe
from ._plain import answer_frame
from ._plugin import Plugin
from ._session import Session

_TOKEN_LENGTH = 32


class Listener:
    """Accepts the relays of some plugins on a loopback port, and answers their frames."""

    def __init__(self, on_error: Callable[[BaseException], None]) -> None:
        self._on_error = on_error
        self._plugins: dict[bytes, Plugin] = {}  # by token
        self._socket = socket.create_server(("127.0.0.1", 0))
        self._selector = selectors.DefaultSelector()
        self._selector.register(self._socket, selectors.EVENT_READ, self._accept)

    def add(self, plugin: Plugin, ticket: Path) -> None:
        """Write the ticket by which a relay reaches the plugin. Its folder must be private."""
        token = secrets.token_hex(_TOKEN_LENGTH // 2)
        self._plugins[token.encode()] = plugin
        description = base64.b64encode(describe(plugin).SerializeToString()).decode()
        port = self._socket.getsockname()[1]
        ticket.write_text(json.dumps({"port": port, "token": token, "description": description}))

    def serve(self, timeout: float) -> None:
        """Answer whatever has arrived, or arrives within the timeout."""
        for key, _ in self._selector.select(timeout):
            key.data(key.fileobj)

    def close(self) -> None:
        for key in list(self._selector.get_map().values()):
            assert isinstance(key.fileobj, socket.socket)
            key.fileobj.close()
        self._selector.close()

    def _accept(self, listener: socket.socket) -> None:
        connection, _ = listener.accept()
        connection.setblocking(True)  # whatever default timeout the caller has set
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._selector.register(connection, selectors.EVENT_READ, self._authenticate)

    def _authenticate(self, connection: socket.socket) -> None:
        try:
            sent = connection.recv(_TOKEN_LENGTH)  # only once, so that a stranger cannot stall it
        except ConnectionError:
            sent = b""
        for token, plugin in self._plugins.items():
            if secrets.compare_digest(sent, token):
                answer = partial(self._answer, Session(plugin, self._on_error))
                self._selector.modify(connection, selectors.EVENT_READ, answer)
                return
        self._drop(connection)

    def _answer(self, session: Session, connection: socket.socket) -> None:
        """Answer one frame. A relay that has gone is for the host to report."""
        if not answer_frame(connection, session.exchange):
            self._drop(connection)

    def _drop(self, connection: socket.socket) -> None:
        self._selector.unregister(connection)
        connection.close()
