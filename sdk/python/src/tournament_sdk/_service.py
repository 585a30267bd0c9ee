"""The Plugin service of plugin.proto, on grpcio."""

import os
import socket
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from threading import Thread
from urllib.parse import quote

import grpc

from ._description import describe
from ._plain import answer_frame
from ._plugin import Plugin
from ._proto import plugin_pb2 as pb
from ._session import Session
from ._sources import source_files
from ._stdin import HostInput
from ._token import TokenCheck

_OPTIONS = [
    ("grpc.max_receive_message_length", -1),  # the default of 4 MB holds half a million edges
    # Bandwidth probes would add packets to round trips, so the window is fixed instead.
    ("grpc.http2.bdp_probe", 0),
    ("grpc.http2.lookahead_bytes", 1 << 24),
    ("grpc.so_reuseport", 0),
]


def listen(plugin: Plugin, host_input: HostInput) -> tuple[grpc.Server, str]:
    """Start a server, and return it with its address as the handshake gives it."""
    description = describe(plugin, source_files(plugin))
    description.stack_on_quit = os.name == "posix"  # serve has registered for it

    def exchange(session: Session, questions: pb.Questions) -> pb.Answers:
        with host_input.exit_if_closed():
            return session.exchange(questions)

    def play(frames: Iterator[pb.Questions], _: grpc.ServicerContext) -> Iterator[pb.Answers]:
        return map(partial(exchange, Session(plugin)), frames)

    service = grpc.method_handlers_generic_handler(
        "tournament.v1.Plugin",
        {
            "Describe": grpc.unary_unary_rpc_method_handler(
                lambda *_: description, None, pb.Description.SerializeToString
            ),
            "Play": grpc.stream_stream_rpc_method_handler(
                play, pb.Questions.FromString, pb.Answers.SerializeToString
            ),
        },
    )
    server = grpc.server(ThreadPoolExecutor(max_workers=2), [service], [TokenCheck()], _OPTIONS)
    folder = os.environ.get("PLUGIN_UNIX_SOCKET_DIR")
    if folder and os.name == "posix":
        path = str(Path(folder, "plugin"))
        server.add_insecure_port("unix:" + quote(path))  # gRPC reads the address as a URI
        address = f"unix|{path}"
        plain = description.plain_socket
        plain.network, plain.address = "unix", str(Path(folder, "frames"))
        _listen_plain(plain.address, partial(exchange, Session(plugin)))
    else:
        address = f"tcp|127.0.0.1:{server.add_insecure_port('127.0.0.1:0')}"
    server.start()
    return server, address


def _listen_plain(path: str, exchange: Callable[[pb.Questions], pb.Answers]) -> None:
    """Answer the frames of one connection to a Unix socket, whose folder must be private."""
    listener = socket.socket(socket.AF_UNIX)
    listener.setblocking(True)  # whatever default timeout the plugin has set
    listener.bind(path)
    listener.listen()

    def serve() -> None:
        with listener, listener.accept()[0] as connection:
            connection.setblocking(True)
            while answer_frame(connection, exchange):
                pass

    Thread(target=serve, daemon=True).start()
