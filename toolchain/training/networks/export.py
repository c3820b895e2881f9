"""From a torch module to a small ONNX file."""

import io
import logging
import warnings
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import onnx
import torch
from onnx import helper, numpy_helper
from onnxruntime.quantization import QuantType, quantize_dynamic

from toolchain.inference.store import NETWORK
from toolchain.inference.words import Floats, Ints

_SMALLEST_QUANTISED = 4096


def export(model: torch.nn.Module, example: Mapping[str, Floats | Ints], folder: Path) -> None:
    """Store the network. `example` is one sequence, in the order of `forward`'s arguments."""
    buffer = io.BytesIO()
    with warnings.catch_warnings(action="ignore"):
        torch.onnx.export(
            model.eval(),
            tuple(torch.from_numpy(rows)[None] for rows in example.values()),
            buffer,
            input_names=list(example),
            dynamic_axes={name: {1: f"{name}_length"} for name in example},
            opset_version=17,
            dynamo=False,
        )
    store(onnx.load_from_string(buffer.getvalue()), folder)


def store(network: onnx.ModelProto, folder: Path) -> None:
    """Products are done in 8 bits, which is several times faster.

    Their scale follows the input, which is always one sentence alone. Weights use only 7 bits,
    since with 8 some processors overflow and others do not.
    """
    folder.mkdir(parents=True, exist_ok=True)
    logging.disable(logging.WARNING)  # It advises a step that these small graphs do not need.
    try:
        quantize_dynamic(
            network,
            folder / NETWORK,
            ["LSTM", "MatMul"],
            per_channel=True,
            weight_type=QuantType.QInt8,
            reduce_range=True,
        )
    finally:
        logging.disable(logging.NOTSET)
    network = onnx.load(folder / NETWORK)
    _quantise(network.graph)
    onnx.save(network, folder / NETWORK)


def _quantise(graph: onnx.GraphProto) -> None:
    """Store the other weights as bytes too. They become floats again on loading."""
    for tensor in list(graph.initializer):
        weights = numpy_helper.to_array(tensor)
        if weights.dtype != np.float32 or weights.size < _SMALLEST_QUANTISED:
            continue
        name = tensor.name
        scale = np.abs(weights).max(axis=-1, keepdims=True) / 127 + np.float32(1e-12)
        stored = np.round(weights / scale).astype(np.int8)
        tensor.CopyFrom(numpy_helper.from_array(stored, f"{name}.bytes"))
        graph.initializer.append(numpy_helper.from_array(scale, f"{name}.scale"))
        cast = helper.make_node(
            "Cast", [f"{name}.bytes"], [f"{name}.steps"], to=onnx.TensorProto.FLOAT
        )
        graph.node.insert(0, cast)
        graph.node.insert(1, helper.make_node("Mul", [f"{name}.steps", f"{name}.scale"], [name]))
