"""The messages of plugin.proto. `make proto` writes plugin.binpb and plugin_pb2.pyi."""
