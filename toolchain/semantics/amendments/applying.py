"""Decides which of a sentence's amendments hold, and says why the others do not."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from toolchain.constraints import Constraint, Unmet
from toolchain.drs import Span
from toolchain.semantics.amendments.amended import Amended, Composed, IllFormedError
from toolchain.semantics.amendments.notation import (
    ATTACHMENT,
    PLACE,
    ROLE,
    Amendment,
    Anchor,
    parsed,
)
from toolchain.semantics.amendments.wording import named

_UNMATCHED = "The meaning lacks {} now. This applies again when it is back."
_NO_CONDITION = "The meaning lacks this condition now. This applies again when it is back."
_OTHER_SENTENCE = "It names a word of another sentence. Only an attachment can do that."


class Outcome(NamedTuple):
    """An amended DRS, with the constraints that hold in it and those that do not."""

    drs: Amended
    held: tuple[Constraint, ...]
    unmet: list[Unmet]


def applied(
    composed: Composed, constraints: Sequence[Constraint], words: Callable[[Span], str | None]
) -> Outcome:
    """Amend a DRS. Where two amendments cannot both hold, the earlier one does.

    `words` gives the text of a span, or `None` if that is outside the sentence. Attachments are
    held for the resolver to try.
    """
    told = {each: parsed(each) for each in constraints if each.layer != ATTACHMENT}
    unmet = list(_unmatched(composed, told, words))
    for each in unmet:
        del told[each.constraint]
    # An added referent that is given another concept is still older than its roles.
    order = sorted(told, key=lambda constraint: not told[constraint].creates)
    drs, refused = _most_that_hold(composed, [told[each] for each in order])
    for constraint, amendment in told.items():
        if error := refused.get(amendment):
            reason = error.reason.format(*(named(thing, words) for thing in error.things))
            unmet.append(Unmet(constraint, "unsatisfiable", reason))
    failed = {each.constraint for each in unmet}
    return Outcome(drs, tuple(each for each in constraints if each not in failed), unmet)


def _most_that_hold(
    composed: Composed, amendments: list[Amendment]
) -> tuple[Amended, dict[Amendment, IllFormedError]]:
    """The DRS under the amendments that can hold, and the fault of each of the others.

    Some hold only together, so the longest run from the first one is taken before single ones.
    """
    for count in range(len(amendments), -1, -1):
        with suppress(IllFormedError):
            drs = Amended(composed, amendments[:count])
            break
    held, waiting = amendments[:count], amendments[count:]
    while True:
        refused = {}
        for amendment in waiting:
            try:
                drs = Amended(composed, [*held, amendment])
                held.append(amendment)
            except IllFormedError as error:
                refused[amendment] = error
        if len(refused) == len(waiting):
            return drs, refused
        waiting = list(refused)


def _needs(amendment: Amendment) -> list[Anchor]:
    """The referents and boxes without which an amendment says nothing."""
    anchor, other, _ = amendment.slot
    if amendment.creates or (amendment.layer == ROLE and amendment.arguments):
        needed = amendment.arguments
    elif amendment.layer == PLACE:  # A role keeps its slot when it is pointed away from its ends.
        needed = amendment.arguments if other else (anchor, *amendment.arguments)
    else:
        needed = (anchor, other)
    return [each for each in needed if isinstance(each, Anchor)]


def _unmatched(
    composed: Composed, told: dict[Constraint, Amendment], words: Callable[[Span], str | None]
) -> Iterator[Unmet]:
    """The amendments that are about something which neither the words nor an amendment give."""
    known = _known(composed, told.values())
    stated = (a for a in told.values() if a.layer != PLACE and known.issuperset(_needs(a)))
    slots = {*composed.parts, *(amendment.slot for amendment in stated)}
    for constraint, amendment in told.items():
        lacking = [anchor for anchor in _needs(amendment) if anchor not in known]
        if any(words(anchor.word) is None for anchor in lacking):
            yield Unmet(constraint, "unmatched", _OTHER_SENTENCE)
        elif lacking:
            yield Unmet(constraint, "unmatched", _UNMATCHED.format(named(lacking[0], words)))
        elif amendment.layer == PLACE and amendment.slot.number and amendment.slot not in slots:
            yield Unmet(constraint, "unmatched", _NO_CONDITION)


def _known(composed: Composed, amendments: Collection[Amendment]) -> set[Anchor]:
    """The anchors that the words give, and those that amendments add to them."""
    known = set(composed.anchors.values())
    while added := {
        each.slot.anchor
        for each in amendments
        if each.creates and each.slot.anchor not in known and known.issuperset(_needs(each))
    }:
        known |= added
    return known
