"""Frames on a PlainSocket of plugin.proto, where a round trip costs far less than in grpcio."""

import socket
from collections.abc import Callable

from ._proto import plugin_pb2 as pb

_LENGTH_BYTES = 4
_READ_SIZE = 1 << 16  # holds most frames, and is small enough for the allocator to reuse


def answer_frame(connection: socket.socket, exchange: Callable[[pb.Questions], pb.Answers]) -> bool:
    """Wait for one frame, and answer it. Return False if the host has hung up."""
    try:
        frame = _receive(connection)
    except ConnectionError:
        return False
    answers = exchange(pb.Questions.FromString(frame)).SerializeToString()
    try:
        connection.sendall(len(answers).to_bytes(_LENGTH_BYTES, "little") + answers)
    except ConnectionError:
        return False
    return True


def _receive(connection: socket.socket) -> bytes:
    """Read a frame. The host sends no other until it has the answers, so none is read with it."""
    data = b""
    while len(data) < _LENGTH_BYTES:
        data += _read(connection)
    parts = [data[_LENGTH_BYTES:]]
    missing = int.from_bytes(data[:_LENGTH_BYTES], "little") - len(parts[0])
    while missing > 0:
        parts.append(_read(connection))
        missing -= len(parts[-1])
    return b"".join(parts)


def _read(connection: socket.socket) -> bytes:
    data = connection.recv(_READ_SIZE)
    if not data:
        raise ConnectionError("the host has hung up")
    return data
