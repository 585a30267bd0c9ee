"""Measures whether a cycle basis of lower participation makes a measurement fail less often.

    python3 examples/circuits/participation.py --counts counts.csv --plot participation.png

It takes about 25 minutes of CPU time. A second run with the same file of counts decodes only
what is missing. docs/circuits.md gives the method and the result.
"""

from __future__ import annotations

import argparse
import itertools
import json
from pathlib import Path

import decoding
import numpy as np
import numpy.typing as npt
import scipy.stats
import sinter
from matplotlib.figure import Figure

Floats = npt.NDArray[np.float64]

FLAGS = ["--code", "90_8_10", "--rounds", "6", "--error-rate", "0.0045"]
OPERATORS = {"light": "0", "heavy": "0,3,4,7"}
ENTRANTS = ["v0", "v3", "exchange"]


def parse_arguments() -> argparse.Namespace:
    """Reads the command line."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--seeds", type=int, default=12, help="for each operator and entrant")
    parser.add_argument("--shots", type=int, default=300, help="for each seed and basis")
    parser.add_argument("--workers", type=int, default=1, help="the number of processes")
    parser.add_argument("--counts", type=Path, help="a CSV file that keeps the counts")
    parser.add_argument("--plot", type=Path, required=True, help="the picture to write")
    arguments = parser.parse_args()
    if arguments.seeds < 2:
        parser.error("an interval needs --seeds of 2 or more")
    return arguments


def tasks_for(operator: str, entrant: str, seed: int) -> list[sinter.Task]:
    """Returns a task for each basis. With one seed, all entrants get the same graph."""
    flags = [*FLAGS, "--index", OPERATORS[operator], "--with", entrant, "--seed", str(seed)]
    circuits, text = decoding.surgery_circuits(flags)
    record = json.loads(text)
    labels = {
        "operator": operator,
        "entrant": entrant,
        "seed": seed,
        "weight": len(record["operator"]),
        "participation": record["cost"]["max_participation"],
        "degree": record["cost"]["max_qubit_degree"],
        "check_weight": record["cost"]["max_check_weight"],
    }
    return [decoding.task(basis, circuit, **labels) for basis, circuit in circuits.items()]


class Cell:
    """The counts of one entrant on one operator."""

    def __init__(self, stats: list[sinter.TaskStats], operator: str, entrant: str) -> None:
        self.stats = [
            s
            for s in stats
            if s.json_metadata["operator"] == operator and s.json_metadata["entrant"] == entrant
        ]

    def rates(self) -> Floats:
        """Returns the share of shots that failed for each seed, over both bases."""
        by_seed = sinter.group_by(self.stats, key=lambda s: s.json_metadata["seed"])
        groups = [by_seed[seed] for seed in sorted(by_seed)]
        return np.array([sum(s.errors for s in g) / sum(s.shots for s in g) for g in groups])

    def mean(self, label: str) -> float:
        """Returns the mean of a label over the seeds."""
        return float(np.mean([s.json_metadata[label] for s in self.stats]))


def half_interval(values: Floats) -> float:
    """Returns half the width of Student's 95% interval for the mean of one value a seed.

    It covers the luck of the shots, and that of the graphs, bases and schedules.
    """
    return float(scipy.stats.t.ppf(0.975, len(values) - 1) * scipy.stats.sem(values))


def print_table(stats: list[sinter.TaskStats]) -> None:
    """Prints the failure rates, and their differences from v0's on the same seeds."""
    print("| operator | entrant | participation | qubit degree | check weight ", end="")
    print("| failures, % | less v0's, points |\n|---|---|--:|--:|--:|--:|--:|")
    for operator, entrant in itertools.product(OPERATORS, ENTRANTS):
        cell = Cell(stats, operator, entrant)
        percent = 100 * cell.rates()
        change = percent - 100 * Cell(stats, operator, "v0").rates()
        cells = [operator, entrant]
        cells += [f"{cell.mean(name):.1f}" for name in ("participation", "degree", "check_weight")]
        cells.append(f"{percent.mean():.1f} ± {half_interval(percent):.1f}")
        cells.append(
            "" if entrant == "v0" else f"{change.mean():+.1f} ± {half_interval(change):.1f}"
        )
        print("|", " | ".join(cells), "|")


def plot(stats: list[sinter.TaskStats], path: Path) -> None:
    """Draws each seed's failure rate, and the mean with its interval."""
    figure = Figure(figsize=(8, 3.6), layout="constrained")
    panels = figure.subplots(1, len(OPERATORS), sharey=True)
    for axes, operator in zip(panels, OPERATORS, strict=True):
        cells = [Cell(stats, operator, entrant) for entrant in ENTRANTS]
        for place, cell in enumerate(cells):
            percent = 100 * cell.rates()
            axes.plot(np.full(len(percent), place - 0.12), percent, ".", color="0.65")
            axes.errorbar(place, percent.mean(), half_interval(percent), fmt="o", capsize=4)
        labels = [
            f"{entrant}\nμ = {cell.mean('participation'):.1f}"
            for entrant, cell in zip(ENTRANTS, cells, strict=True)
        ]
        axes.set_xticks(range(len(cells)), labels)
        axes.set_xlim(-0.5, len(cells) - 0.5)
        axes.set_title(f"{operator} operator, of weight {cells[0].mean('weight'):.0f}")
        axes.grid(axis="y", alpha=0.3)
    panels[0].set_ylim(bottom=0)
    panels[0].set_ylabel("shots that failed, %")
    figure.savefig(path, dpi=100)


def main() -> None:
    """Runs the experiment."""
    arguments = parse_arguments()
    runs = itertools.product(OPERATORS, ENTRANTS, range(1, arguments.seeds + 1))
    tasks = [task for run in runs for task in tasks_for(*run)]
    stats = decoding.collect(tasks, arguments.shots, arguments.workers, arguments.counts)
    print_table(stats)
    plot(stats, arguments.plot)


if __name__ == "__main__":
    main()
