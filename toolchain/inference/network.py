"""Runs a stored network."""

import onnxruntime

from toolchain.inference.store import NETWORK, model_folder
from toolchain.inference.words import Floats, Ints


class Network:
    def __init__(self, name: str) -> None:
        options = onnxruntime.SessionOptions()
        # Documents run side by side in workers; threads inside one would only compete.
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.enable_mem_pattern = False
        self._session = onnxruntime.InferenceSession(
            model_folder(name) / NETWORK, options, providers=["CPUExecutionProvider"]
        )

    def __call__(self, **inputs: Floats | Ints) -> list[Floats]:
        """Run one sequence, never a batch, so that a result cannot depend on its company."""
        outputs = self._session.run(None, {name: rows[None] for name, rows in inputs.items()})
        return [output[0] for output in outputs]
