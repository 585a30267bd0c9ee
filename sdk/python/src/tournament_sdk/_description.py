"""A plugin's answer to Describe."""

from collections.abc import Iterable

from ._plugin import Param, Plugin
from ._proto import plugin_pb2 as pb


def describe(plugin: Plugin, files: Iterable[str] = ()) -> pb.Description:
    """Describe a plugin, with the files that decide how it plays."""
    return pb.Description(
        name=plugin.name,
        version=plugin.version,
        description=plugin.description,
        kind="KIND_STRATEGY" if plugin.solver is None else "KIND_SOLVER",
        params=map(_describe_param, plugin.params),
        files=files,
        later_params=True,
    )


def _describe_param(param: Param) -> pb.Param:
    match param.default:
        case bool():
            default = pb.Value(bool_value=param.default)
        case int():
            default = pb.Value(int_value=param.default)
        case float():
            default = pb.Value(float_value=param.default)
        case str():
            default = pb.Value(text_value=param.default)
    return pb.Param(
        name=param.name,
        description=param.description,
        default_value=default,
        min=param.min,
        max=param.max,
        choices=param.choices,
    )
