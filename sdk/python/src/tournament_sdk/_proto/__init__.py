"""The messages of plugin.proto.

`make proto` writes plugin.binpb and plugin_pb2.pyi. The last line of the stub is
added to protoc's output, which would not pass `mypy --strict` in a plugin's folder.
"""
