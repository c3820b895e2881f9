"""Turns RoBERTa's published weights into a graph that runs in 8-bit integers, with no torch."""

import shutil
from pathlib import Path

import numpy as np
import onnx
from numpy.typing import ArrayLike, NDArray
from onnx import TensorProto, helper, numpy_helper
from safetensors import safe_open

from toolchain.inference.roberta import BANDS, LONGEST_INPUT, TOKENIZER, WIDTH
from toolchain.inference.store import NETWORK
from toolchain.inference.words import Floats

WEIGHTS = "model.safetensors"

_HEADS = 12
_FIRST_POSITION = 2
"""RoBERTa numbers positions from here, after its padding."""
_EPSILON = 1e-5
_STEPS, _ZERO = 127, 128
"""A byte holds so many steps on either side of this value."""
_WEIGHT_STEPS = 64
"""With more, sums of products would overflow on some processors and not on others."""
_OUTLIERS = [77, 588]
"""Between layers, these dimensions are always far larger than the rest."""
_OUTLIER_FACTOR = 4
_OPSETS = {"": 17, "com.microsoft": 1}
_IR_VERSION = 9


def build(source: Path, target: Path) -> None:
    """Write a runnable encoder to `target`, from a folder with the weights and the tokenizer."""
    graph = _Graph(source / WEIGHTS)
    states = [graph.embeddings("pieces")]
    for layer in range(BANDS[-1][-1]):
        states.append(graph.transformer_layer(states[-1], f"encoder.layer.{layer}"))
    bands = [graph.op("Mean", *(states[layer] for layer in band)) for band in BANDS]
    target.mkdir(parents=True, exist_ok=True)
    onnx.save(graph.model("pieces", graph.op("Concat", *bands, axis=-1)), target / NETWORK)
    shutil.copyfile(source / TOKENIZER, target / TOKENIZER)


def _in_bytes(weights: Floats, axis: int, steps: int) -> tuple[NDArray[np.int8], Floats]:
    """Weights in so many steps either side of zero, and a step's size for each line of the axis."""
    sizes = np.abs(weights).max(axis=axis, keepdims=True) / steps + np.float32(1e-12)
    return np.rint(weights / sizes).astype(np.int8), sizes


class _Graph:
    """An ONNX graph in the making. Each method adds nodes, and gives the name of their result."""

    def __init__(self, weights: Path) -> None:
        self._file = safe_open(weights, "numpy")
        self._nodes: list[onnx.NodeProto] = []
        self._constants: list[TensorProto] = []

    def _weights(self, name: str) -> Floats:
        weights: Floats = self._file.get_tensor(f"roberta.{name}")  # type: ignore[no-untyped-call]
        return weights

    def constant(self, value: ArrayLike, kind: type[np.generic] = np.float32) -> str:
        name = f"constant{len(self._constants)}"
        self._constants.append(numpy_helper.from_array(np.asarray(value, kind), name))
        return name

    def op(self, operator: str, *inputs: str, **attributes: float | list[int]) -> str:
        """Add a node. An operator of onnxruntime's own is written `com.microsoft.Name`."""
        domain, _, kind = operator.rpartition(".")
        name = f"{kind}{len(self._nodes)}"
        node = helper.make_node(kind, inputs, [name], domain=domain)
        node.attribute.extend(helper.make_attribute(*pair) for pair in attributes.items())
        self._nodes.append(node)
        return name

    def embeddings(self, pieces: str) -> str:
        """The sum of each piece's vector and its position's, normalised."""
        table, steps = _in_bytes(self._weights("embeddings.word_embeddings.weight"), 1, _STEPS)
        rows = self.op("Gather", self.constant(table, np.int8), pieces)
        whole = self.op("Cast", rows, to=TensorProto.FLOAT)
        vectors = self.op("Mul", whole, self.op("Gather", self.constant(steps), pieces))
        positions = self._weights("embeddings.position_embeddings.weight")[_FIRST_POSITION:]
        positions = positions + self._weights("embeddings.token_type_embeddings.weight")
        length = self.op("Shape", pieces, start=1)
        used = self.op(
            "Slice", self.constant(positions[:LONGEST_INPUT]), self.constant([0], np.int64), length
        )
        return self._add_and_normalise(vectors, used, "embeddings")

    def transformer_layer(self, states: str, name: str) -> str:
        """Self-attention, then a feed-forward network, each with its skip connection."""
        parts = (f"{name}.attention.self.{part}" for part in ("query", "key", "value"))
        projections = self._linear(states, *parts, outliers=True)
        attended = self.op("com.microsoft.MultiHeadAttention", *projections, num_heads=_HEADS)
        (projected,) = self._linear(attended, f"{name}.attention.output.dense")
        states = self._add_and_normalise(states, projected, f"{name}.attention.output")
        (wide,) = self._linear(states, f"{name}.intermediate.dense", outliers=True)
        (narrow,) = self._linear(self.op("com.microsoft.Gelu", wide), f"{name}.output.dense")
        return self._add_and_normalise(states, narrow, f"{name}.output")

    def _add_and_normalise(self, one: str, other: str, name: str) -> str:
        scale, bias = (self._weights(f"{name}.LayerNorm.{part}") for part in ("weight", "bias"))
        total = self.op("Add", one, other)
        return self.op(
            "LayerNormalization", total, self.constant(scale), self.constant(bias), epsilon=_EPSILON
        )

    def _linear(self, states: str, *names: str, outliers: bool = False) -> list[str]:
        """Apply each of the named linear layers, in 8 bits.

        Each piece is scaled by its own largest value. That is more exact than one scale for a
        sentence, and no sentence's result can depend on another in its batch. If the states have
        `outliers`, those are shrunk and their weights grown, which leaves more steps for the rest.
        """
        factors = np.ones(self._weights(f"{names[0]}.weight").shape[1], np.float32)
        if outliers:
            factors[_OUTLIERS] = _OUTLIER_FACTOR
            states = self.op("Div", states, self.constant(factors))
        largest = self.op("ReduceMax", self.op("Abs", states), axes=[-1])
        step, zero = self.constant(1 / _STEPS), self.constant(_ZERO, np.uint8)
        small = self.op("QuantizeLinear", self.op("Div", states, largest), step, zero)
        results = []
        for name in names:
            table, steps = _in_bytes(
                (self._weights(f"{name}.weight") * factors).T, 0, _WEIGHT_STEPS
            )
            product = self.op(
                "com.microsoft.MatMulIntegerToFloat",
                small,
                self.constant(table, np.int8),
                step,
                self.constant(np.ravel(steps)),
                zero,
            )
            bias = self.constant(self._weights(f"{name}.bias"))
            results.append(self.op("Add", self.op("Mul", product, largest), bias))
        return results

    def model(self, source: str, result: str) -> onnx.ModelProto:
        """The finished model, from a batch of pieces to a vector for each."""
        shape: list[str | int] = ["sentences", "pieces"]
        graph = helper.make_graph(
            self._nodes,
            "roberta",
            [helper.make_tensor_value_info(source, TensorProto.INT64, shape)],
            [helper.make_tensor_value_info(result, TensorProto.FLOAT, [*shape, WIDTH])],
            self._constants,
        )
        opsets = [helper.make_opsetid(*opset) for opset in _OPSETS.items()]
        return helper.make_model(graph, opset_imports=opsets, ir_version=_IR_VERSION)
