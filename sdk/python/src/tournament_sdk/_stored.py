"""The games of a run, kept in memory because its folder may be temporary or used again."""

import json
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path

from ._table import Row

_MANIFEST, _RESULTS = "run.json", "results.jsonl"


class StoredRun:
    """A copy of a run's two files. It gives each graph the caller's name for it."""

    def __init__(self, folder: Path, graph_names: Mapping[str, str]) -> None:
        self._manifest = (folder / _MANIFEST).read_bytes()
        self._results = zlib.compress((folder / _RESULTS).read_bytes(), 1)
        self._graph_names = graph_names

    def games(self) -> list[Row]:
        """Return the games in the order of the suite's sets, graphs, trials and entrants."""
        manifest = json.loads(self._manifest)
        sets = {entry["name"]: place for place, entry in enumerate(manifest["sets"])}
        entrants = {entry["name"]: place for place, entry in enumerate(manifest["entrants"])}
        return sorted(
            self._games(),
            key=lambda g: (sets[g["set"]], g["graph"], g["trial"], entrants[g["entrant"]]),
        )

    def files(self) -> dict[str, str]:
        """Return the text of each file, by its name."""
        manifest = json.loads(self._manifest)
        for graph_set in manifest["sets"]:
            for member in graph_set.get("members", ()):
                member["name"] = self._graph_names.get(member["name"], member["name"])
        results = "".join(json.dumps(game) + "\n" for game in self._games())
        return {_MANIFEST: json.dumps(manifest), _RESULTS: results}

    def _games(self) -> Iterator[Row]:
        for line in zlib.decompress(self._results).splitlines():
            game = json.loads(line)
            if game.get("graph_name") in self._graph_names:
                game["graph_name"] = self._graph_names[game["graph_name"]]
            yield game
