"""Finds the tournament command."""

from __future__ import annotations

import base64
import hashlib
import os
import shutil
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from ._errors import TournamentError

_DISTRIBUTION = "cyclebasis-tournament"


def find_command() -> str:
    """Return the path of the command that came in this package's wheel, or else of one on PATH."""
    for path in _installed():
        return str(path)
    if found := shutil.which("tournament"):
        return str(Path(found).absolute())
    raise TournamentError(
        "the tournament command is not on PATH. Install the wheel of a release for this platform, "
        'which holds it, with "pip install --force-reinstall WHEEL"; '
        'or run "make install" in a clone, and put the bin folder of Go on PATH'
    )


def _installed() -> Iterator[Path]:
    """Yield the files that have the hash which the wheel has recorded for its command.

    After pip install --target, the recorded path leads out of the install, where there may be
    another file of that name. The command is then in a folder beside the package.
    """
    from importlib import metadata  # which is slow to import

    for distribution in metadata.distributions(name=_DISTRIBUTION):
        for file in distribution.files or ():
            if file.name not in ("tournament", "tournament.exe") or file.hash is None:
                continue
            for place in (file, Path(file.parent.name, file.name)):
                path = Path(os.path.normpath(str(distribution.locate_file(place)))).absolute()
                if not path.is_file():
                    continue
                if _hash(path, file.hash.mode, path.stat().st_mtime_ns) == file.hash.value:
                    yield path


@cache
def _hash(path: Path, algorithm: str, _modified: int) -> str:
    """Return a file's hash as a wheel records it. The time of its last change is for the cache."""
    digest = hashlib.new(algorithm, path.read_bytes()).digest()
    return base64.urlsafe_b64encode(digest).rstrip(b"=").decode()
