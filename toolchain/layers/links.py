"""Labelled links from a span to others, as a kind of layer.

A BOW is on the span that the link starts from, and its value is `TARGET = LABEL`. Links to
different targets are different questions, and labels for one target are rivals. The roles of a DRS
are written in the same way, with a tag that picks a referent of each word.
"""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from toolchain.analysis import link_target, link_to
from toolchain.constraints import Constraint, subject_and_answer
from toolchain.drs import Span
from toolchain.errors import InputError
from toolchain.layers.layer import Layer
from toolchain.layers.site_defined import NOTHING


class LabelledLink(NamedTuple):
    """What a BOW on a layer of links says. The label `NOTHING` says that there is no link."""

    source: Span
    target: Span
    label: str

    def constraint(self, layer: str) -> Constraint:
        return Constraint(layer, *self.source, f"{link_to(*self.target)} = {self.label}")


def link_in(constraint: Constraint) -> LabelledLink:
    """Read a constraint on a layer of links. Raises `InputError` if its value is no link."""
    subject, label = subject_and_answer(constraint.value)
    if (target := link_target(subject)) is None:
        raise InputError("A link is its target's offsets and a label, such as “4:9 = Cause”.")
    return LabelledLink((constraint.start, constraint.end), target, label)


def link_layer(name: str, title: str, labels: Mapping[str, str], *, own: bool = False) -> Layer:
    """Declare a layer of links that have these labels."""
    spelling = partial(_spelled_link, frozenset([*labels, NOTHING]))
    return Layer(
        name,
        title,
        "span",
        suggestions=labels,
        spelling=spelling,
        sparse=True,
        offsets=True,
        keyed=True,
        own=own,
    )


def _spelled_link(labels: frozenset[str], value: str) -> str:
    link = link_in(Constraint("", 0, 1, value))
    if link.label not in labels:
        raise InputError(f"{link.label[:40]!r} is not one of: {' '.join(sorted(labels))}")
    return link.constraint("").value
