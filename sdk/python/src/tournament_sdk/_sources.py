"""The files that decide how a plugin plays.

The host hashes them, so that an edited plugin never inherits stored scores. An extra
file only costs a replay, but a missing one gives a wrong result, so in doubt a file is
listed. This leaves out only the standard library and what was installed from a package index.
"""

import importlib.util
import inspect
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from ._plugin import Plugin

# An import inside a function has not run yet when the host asks, so the text is searched.
_IMPORT = re.compile(rb"\bfrom[ \t]+(\w+)[\w.]*[ \t]+import\b|\bimport[ \t]+([\w., \t]+)")


def source_files(plugin: Plugin) -> list[str]:
    """Return the absolute paths of the plugin's script, its own modules and its data."""
    packages = _own_packages(plugin)
    finder = _Finder(packages)
    for name, module in list(sys.modules.items()):
        file = inspect.getattr_static(module, "__file__", None)  # wakes no lazy module
        if isinstance(file, str) and (name == "__main__" or finder.is_own(file)):
            finder.add(Path(file).absolute())
    for name in packages:
        finder.follow(name)
    finder.follow_imports()
    data = (Path(file).absolute() for file in plugin.files)
    return sorted(map(str, {*finder.files, *data}))


class _Finder:
    """Collects source files, and those that they import."""

    def __init__(self, own_packages: set[str]) -> None:
        self.files: set[Path] = set()
        self._unread: list[Path] = []
        self._followed: set[str] = set()
        self._own_packages = own_packages | set(_locally_installed())
        standard = Path(os.__file__).parent, Path(sys.base_exec_prefix, "DLLs")
        self._standard = tuple(f"{folder}{os.sep}" for folder in standard)

    def is_own(self, path: str) -> bool:
        if installed := re.search(r"(?:site|dist)-packages[/\\](\w+)", path):
            return installed[1] in self._own_packages
        return not path.startswith(self._standard)

    def add(self, path: Path) -> None:
        # A module in a zip archive has a path that goes on below the archive's.
        file = next((p for p in (path, *path.parents) if p.is_file()), None)
        if file and file not in self.files:
            self.files.add(file)
            if file.suffix == ".py":
                self._unread.append(file)

    def follow(self, name: str) -> None:
        """Add a top-level module, or the whole of a package, without running it."""
        if name in self._followed:
            return
        self._followed.add(name)
        try:
            spec = importlib.util.find_spec(name)
        except (ImportError, ValueError):
            return
        if spec and spec.origin and spec.has_location and self.is_own(spec.origin):
            self.add(Path(spec.origin).absolute())
        for folder in filter(self.is_own, (spec and spec.submodule_search_locations) or ()):
            for file in Path(folder).absolute().rglob("*.py"):
                self.add(file)

    def follow_imports(self) -> None:
        while self._unread:
            for source, names in _IMPORT.findall(self._unread.pop().read_bytes()):
                for name in re.findall(rb"(?:^|,)\s*(\w+)", source or names):
                    self.follow(name.decode())


def _own_packages(plugin: Plugin) -> set[str]:
    """Name the packages that count wherever they are installed: the SDK's and the plugin's."""
    player = plugin.strategy or plugin.solver
    player = getattr(player, "func", player)  # inside a functools.partial
    modules = [getattr(part, "__module__", "") for part in getattr(player, "__mro__", [player])]
    modules += [__name__, sys.modules["__main__"].__package__]
    return {module.partition(".")[0] for module in modules if module}


def _locally_installed() -> Iterator[str]:
    """Name the packages that pip took from a folder or a repository, not from an index."""
    for folder in sys.path:
        for origin in Path(folder).glob("*.dist-info/direct_url.json"):
            if (record := origin.with_name("RECORD")).is_file():
                yield from re.findall(r"^\w+", record.read_text("utf-8"), re.MULTILINE)
