"""Runs a stored network."""

from pathlib import Path

import onnxruntime

from toolchain.inference.store import NETWORK, model_folder
from toolchain.inference.words import Floats, Ints


def open_session(file: Path) -> onnxruntime.InferenceSession:
    """Load an ONNX file, to run on one thread."""
    options = onnxruntime.SessionOptions()
    # Documents run side by side in workers; threads inside one would only compete.
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    # Sentences differ in length, so memory that is planned or pooled for one is wasted.
    options.enable_mem_pattern = options.enable_cpu_mem_arena = False
    return onnxruntime.InferenceSession(file, options, providers=["CPUExecutionProvider"])


class Network:
    """The network of the named model."""

    def __init__(self, name: str) -> None:
        self._session = open_session(model_folder(name) / NETWORK)

    def __call__(self, **inputs: Floats | Ints) -> list[Floats]:
        """Run one sequence, never a batch, so that a result cannot depend on its company."""
        outputs = self._session.run(None, {name: rows[None] for name, rows in inputs.items()})
        return [output[0] for output in outputs]
