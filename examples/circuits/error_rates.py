"""Plots how often a logical measurement fails, against the physical error rate.

    python3 -m pip install stim sinter ldpc matplotlib
    python3 examples/circuits/error_rates.py --plot rates.png -- --code 90_8_10 --index 0

The flags after "--" go to `tournament surgery`, which must be on PATH.
"""

from __future__ import annotations

import argparse
from pathlib import Path

import decoding
import sinter
from matplotlib.figure import Figure


def parse_arguments() -> argparse.Namespace:
    """Reads the command line."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--rates", default="0.002,0.003,0.004", help="the physical error rates")
    parser.add_argument("--shots", type=int, default=1000, help="for each rate and basis")
    parser.add_argument("--workers", type=int, default=1, help="the number of processes")
    parser.add_argument("--plot", type=Path, required=True, help="the picture to write")
    parser.add_argument("flags", nargs="+", help="the flags for tournament surgery")
    return parser.parse_args()


def plot(stats: list[sinter.TaskStats], path: Path) -> None:
    """Draws a curve for each basis, with sinter's band of likely rates around it."""
    figure = Figure(figsize=(6, 4), layout="constrained")
    axes = figure.subplots()
    sinter.plot_error_rate(
        ax=axes,
        stats=stats,
        x_func=lambda s: s.json_metadata["rate"],
        group_func=lambda s: f"{s.json_metadata['basis']}.stim",
    )
    axes.loglog()
    axes.set(xlabel="physical error rate", ylabel="share of shots with a wrong observable")
    axes.grid(which="both", alpha=0.3)
    axes.legend()
    figure.savefig(path, dpi=120)


def main() -> None:
    """Writes the circuits for each rate, decodes them, and prints and plots the counts."""
    arguments = parse_arguments()
    tasks = []
    for rate in arguments.rates.split(","):
        circuits, _ = decoding.surgery_circuits([*arguments.flags, "--error-rate", rate])
        for basis, circuit in circuits.items():
            if circuit.num_observables > 0:
                tasks.append(decoding.task(basis, circuit, rate=float(rate)))
    stats = decoding.collect(tasks, arguments.shots, arguments.workers)
    for s in sorted(stats, key=lambda s: (s.json_metadata["rate"], s.json_metadata["basis"])):
        rate, basis = s.json_metadata["rate"], s.json_metadata["basis"]
        print(f"{basis}.stim at error rate {rate}: {s.errors} of {s.shots} shots failed")
    plot(stats, arguments.plot)


if __name__ == "__main__":
    main()
