"""The amendments that attach a sentence to a box other than the last one before it."""

from bisect import bisect_right
from collections.abc import Sequence

from toolchain.constraints import Constraint, Unmet
from toolchain.drs import SentenceDrs, Span
from toolchain.semantics.amendments.amended import amended_again
from toolchain.semantics.amendments.notation import ATTACHMENT, MAIN, Anchor, Slot, parsed
from toolchain.semantics.amendments.placing import Nesting
from toolchain.semantics.composition.flattening import MAIN_BOX

Site = tuple[int, str]
"""The number of a sentence, and one of its boxes by the name that its own DRS has."""

_NOT_EARLIER = "A sentence attaches to a box of an earlier sentence."
_NO_BOX = "That word opens no such box now. This applies again when it does."
_PRESUPPOSED = "A sentence cannot attach to a presupposition, nor to a box within one."
_OUTVOTED = "A later amendment attaches this sentence elsewhere."


def attachments_of(
    sentences: Sequence[tuple[Span, SentenceDrs]],
) -> tuple[dict[int, Site], list[Unmet]]:
    """The site of each sentence that is told where to attach, and the amendments that fail."""
    sites, unmet = {}, []
    for number, (_, drs) in enumerate(sentences):
        told = [each for each in drs.amendments if each.layer == ATTACHMENT]
        if not told:
            continue
        unmet += [Unmet(c, "outvoted", _OUTVOTED) for c in told if c.value != told[-1].value]
        site = _site(told[-1], sentences[:number])
        if isinstance(site, Unmet):
            unmet.append(site)
        else:
            sites[number] = site
    return sites, unmet


def _site(told: Constraint, earlier: Sequence[tuple[Span, SentenceDrs]]) -> Site | Unmet:
    (anchor,) = parsed(told).arguments
    assert isinstance(anchor, Anchor)
    number = bisect_right(earlier, anchor.word[0], key=lambda sentence: sentence[0][0]) - 1
    if number < 0 or anchor.word[1] > earlier[number][0][1]:
        return Unmet(told, "unsatisfiable", _NOT_EARLIER)
    if anchor.tag == MAIN.tag:
        return number, MAIN_BOX
    amended = amended_again(earlier[number][1])
    if Slot(anchor) not in amended.parts:
        return Unmet(told, "unmatched", _NO_BOX)
    box, nesting = amended.parts[Slot(anchor)].arguments[0], Nesting(amended.parts)
    if nesting.presupposed.intersection(nesting.around(box)):
        return Unmet(told, "unsatisfiable", _PRESUPPOSED)
    return number, box
