"""Builds the classes and constants that plugin_pb2.pyi declares.

The module that protoc would write here refuses any protobuf runtime older than
that protoc. A compiled descriptor loads under all of them, and a pool of its own
cannot clash with another library's plugin.proto.
"""

import pkgutil

from google.protobuf import descriptor_pb2, descriptor_pool, message_factory

_compiled = descriptor_pb2.FileDescriptorSet.FromString(
    pkgutil.get_data(__name__, "plugin.binpb") or b""
)
_pool = descriptor_pool.DescriptorPool()
DESCRIPTOR = _pool.AddSerializedFile(_compiled.file[0].SerializeToString())

for _name, _message in DESCRIPTOR.message_types_by_name.items():
    globals()[_name] = message_factory.GetMessageClass(_message)
for _enum in DESCRIPTOR.enum_types_by_name.values():
    globals().update({value.name: value.number for value in _enum.values})
