"""Examples of senses and roles as plain JSON values, to keep them on disk."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from toolchain.semantics.senses.candidates import Candidates
from toolchain.semantics.senses.slots import Slot
from toolchain.training.senses.examples import Example

Taught = list[tuple[list[str], Example]]
"""Sentences, each as its forms and its example."""


def packed(corpora: Mapping[str, Taught]) -> dict[str, Any]:
    """Words share their candidates and their slots, so those are listed once and numbered."""
    candidates: dict[tuple[Candidates, ...], int] = {}
    slots: dict[tuple[Slot, ...], int] = {}
    rows = {
        name: [
            (
                forms,
                [candidates.setdefault(tuple(own), len(candidates)) for own in each.candidates],
                each.priors.tobytes().hex(),
                each.right.tobytes().hex(),
                [slots.setdefault(own, len(slots)) for own in each.slots],
                each.roles,
            )
            for forms, each in taught
        ]
        for name, taught in corpora.items()
    }
    return {"candidates": list(candidates), "slots": list(slots), "rows": rows}


def unpacked(stored: Mapping[str, Any]) -> dict[str, Taught]:
    """The corpora that were `packed`."""
    candidates = [
        tuple(Candidates(tuple(senses), tuple(evidence)) for senses, evidence in own)
        for own in stored["candidates"]
    ]
    slots = [tuple(Slot(*fields) for fields in own) for own in stored["slots"]]
    return {
        name: [
            (
                forms,
                Example(
                    [candidates[number] for number in own_candidates],
                    np.frombuffer(bytes.fromhex(priors), np.float32),
                    np.frombuffer(bytes.fromhex(right), np.bool_),
                    [slots[number] for number in own_slots],
                    roles,
                ),
            )
            for forms, own_candidates, priors, right, own_slots, roles in rows
        ]
        for name, rows in stored["rows"].items()
    }
