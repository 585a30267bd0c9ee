"""Runs the circuits of `tournament surgery --stim` through sinter, with BP+LSD from ldpc."""

from __future__ import annotations

import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt
import sinter
import stim
from ldpc.bplsd_decoder import BpLsdDecoder
from ldpc.ckt_noise.dem_matrices import detector_error_model_to_check_matrices

Bytes = npt.NDArray[np.uint8]

BASES = ("x", "z")


def surgery_circuits(flags: Sequence[str]) -> tuple[dict[str, stim.Circuit], str]:
    """Runs `tournament surgery --stim`. Returns the circuit of each basis, and surgery.json."""
    with tempfile.TemporaryDirectory() as folder:
        command = ["tournament", "surgery", *flags, "--stim", "--out", folder]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            raise SystemExit(done.stderr)
        circuits = {basis: stim.Circuit.from_file(Path(folder, f"{basis}.stim")) for basis in BASES}
        return circuits, Path(folder, "surgery.json").read_text()


def with_detectors_of(basis: str, circuit: stim.Circuit) -> stim.Circuit:
    """Keeps the detectors of the checks of one type, which is their second coordinate.

    Those of the other type see an error that flips an observable only if it is a Y error.
    Without them the error model is far smaller, and decoding is far quicker.
    """
    kept = stim.Circuit()
    for instruction in circuit.flattened():
        is_detector = instruction.name == "DETECTOR"
        if not is_detector or instruction.gate_args_copy()[1] == BASES.index(basis):
            kept.append(instruction)
    return kept


def task(basis: str, circuit: stim.Circuit, **labels: Any) -> sinter.Task:  # noqa: ANN401
    """Returns the task for one circuit. The basis and the labels come back with its counts."""
    circuit = with_detectors_of(basis, circuit)
    return sinter.Task(
        circuit=circuit,
        detector_error_model=circuit.detector_error_model(),
        json_metadata={"basis": basis, **labels},
    )


def collect(
    tasks: Iterable[sinter.Task], shots: int, workers: int, resume: Path | None = None
) -> list[sinter.TaskStats]:
    """Decodes so many shots of each task. A shot fails if any observable is wrong."""
    stats: list[sinter.TaskStats] = sinter.collect(
        tasks=tasks,
        decoders=["bplsd"],
        custom_decoders={"bplsd": BpLsd()},
        max_shots=shots,
        num_workers=workers,
        save_resume_filepath=resume,
    )
    return stats


class BpLsd(sinter.Decoder):  # type: ignore[misc]
    """Belief propagation, with localised statistics decoding where that does not converge."""

    def compile_decoder_for_dem(self, *, dem: stim.DetectorErrorModel) -> CompiledBpLsd:
        return CompiledBpLsd(dem)


class CompiledBpLsd(sinter.CompiledDecoder):  # type: ignore[misc]
    """The decoder for one error model."""

    def __init__(self, dem: stim.DetectorErrorModel) -> None:
        matrices = detector_error_model_to_check_matrices(dem, allow_undecomposed_hyperedges=True)
        self.detectors = dem.num_detectors
        self.observables = matrices.observables_matrix
        self.decoder = BpLsdDecoder(
            matrices.check_matrix,
            error_channel=list(matrices.priors),
            bp_method="minimum_sum",
            ms_scaling_factor=0.8,
            schedule="serial",
            max_iter=12,
            lsd_method="lsd_cs",
            lsd_order=4,
        )

    def decode_shots_bit_packed(self, *, bit_packed_detection_event_data: Bytes) -> Bytes:
        shots = np.unpackbits(
            bit_packed_detection_event_data, axis=1, count=self.detectors, bitorder="little"
        )
        flips = [self.observables @ self.decoder.decode(shot) % 2 for shot in shots]
        return np.packbits(np.array(flips, dtype=np.uint8), axis=1, bitorder="little")
