"""Lists the changes between two copies of tournament_sdk that could break a caller.

Usage: python_api.py RELEASED_FOLDER TODAYS_FOLDER. It exits with 1 if there are any.
"""

import dis
import importlib
import inspect
import sys
from collections.abc import Iterator
from inspect import Parameter
from pathlib import Path
from types import ModuleType
from typing import Any

POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
VARIADIC = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


def load(folder: Path) -> ModuleType:
    for name in [name for name in sys.modules if name.startswith(folder.name)]:
        del sys.modules[name]
    sys.path.insert(0, str(folder.parent))
    module = importlib.import_module(folder.name)
    assert Path(module.__file__ or "").parent == folder, f"imported {module.__file__}"
    return module


def attributes(cls: type) -> set[str]:
    """Return the public names of an instance, including those that __init__ assigns."""
    names = set(dir(cls))
    for base in cls.__mro__:
        names |= set(inspect.get_annotations(base))
        if inspect.isfunction(base.__init__):
            steps = dis.get_instructions(base.__init__)
            names |= {step.argval for step in steps if step.opname == "STORE_ATTR"}
    return {name for name in names if not name.startswith("_")}


def signature_changes(name: str, old: Any, new: Any) -> Iterator[str]:
    before, after = inspect.signature(old).parameters, inspect.signature(new).parameters
    for position, (key, was) in enumerate(before.items()):
        now = after.get(key)
        if now is None:
            yield f"{name} has lost the parameter {key}"
        elif now.kind not in (was.kind, Parameter.POSITIONAL_OR_KEYWORD):
            yield f"{name}: {key} has become {now.kind.description}"
        elif was.kind in POSITIONAL and list(after).index(key) != position:
            yield f"{name}: {key} has moved"
        elif was.default is not was.empty and repr(now.default) != repr(was.default):
            yield f"{name}: the default of {key} is no longer {was.default!r}"
    for key, now in after.items():
        if key not in before and now.default is now.empty and now.kind not in VARIADIC:
            yield f"{name} requires the new parameter {key}"


def class_changes(name: str, old: type, new: type) -> Iterator[str]:
    bases = {base.__name__ for base in new.__mro__}
    for base in old.__mro__:
        if base.__name__ not in bases and not base.__name__.startswith("_"):
            yield f"{name} is no longer a {base.__name__}"
    abstract = getattr(old, "__abstractmethods__", ())
    for method in getattr(new, "__abstractmethods__", ()):
        if method not in abstract:
            yield f"a subclass of {name} must define the new method {method}"
    kept = attributes(new)
    # The SDK builds these two itself, from private types.
    constructor = set() if name in ("Game", "Graph") else {"__init__"}
    for key in sorted(attributes(old) | constructor):
        was, now = getattr(old, key, None), getattr(new, key, None)
        if key not in kept | constructor:
            yield f"{name}.{key} is gone"
        elif inspect.isfunction(now) and isinstance(was, property):
            yield f"{name}.{key} has become a method"
        else:
            yield from changes(f"{name}.{key}", was, now)


def changes(name: str, old: Any, new: Any) -> Iterator[str]:
    if inspect.isclass(old) and inspect.isclass(new):
        yield from class_changes(name, old, new)
    elif inspect.isfunction(old) and callable(new):
        yield from signature_changes(name, old, new)
    elif inspect.isclass(old) or inspect.isfunction(old):
        yield f"{name} has become a {type(new).__name__}"


def main() -> None:
    released = load(Path(sys.argv[1]))
    exported = {name: getattr(released, name) for name in released.__all__}
    today = load(Path(sys.argv[2]))
    found = [f"{name} is gone" for name in exported if name not in today.__all__]
    for name in exported.keys() & set(today.__all__):
        found += changes(name, exported[name], getattr(today, name))
    sys.exit("\n".join(sorted(found)) or None)


if __name__ == "__main__":
    main()
