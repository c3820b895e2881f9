"""Amends a sentence's DRS once it is composed, before its mentions are found."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from toolchain.analysis import Sentence
from toolchain.constraints import Constraint
from toolchain.drs import SentenceDrs, Span
from toolchain.semantics.amendments.amended import Amended, Composed
from toolchain.semantics.amendments.applying import applied
from toolchain.semantics.amendments.notation import CONCEPT, parsed
from toolchain.semantics.amendments.placing import Nesting


def amended(
    sentence: Sentence, drs: SentenceDrs, constraints: Sequence[Constraint]
) -> tuple[Sentence, SentenceDrs, Amended]:
    """The DRS under the amendments that hold, and the sentence with those that do not."""

    def words(span: Span) -> str | None:
        if not sentence.start <= span[0] < sentence.end:
            return None
        return " ".join(
            token.form for token in sentence.tokens[slice(*sentence.token_range(*span))]
        )

    result, held, unmet = applied(Composed(drs.clauses, drs.anchor), constraints, words)
    if held:
        drs = replace(drs, clauses=tuple(result.clauses), composed=drs.clauses, amendments=held)
    return replace(sentence, unmet=(*sentence.unmet, *unmet)), drs, result


def anaphors(drs: Amended, before: Collection[str]) -> set[str]:
    """The referents that presupposed boxes are about, of which `before` were so when composed.

    A box that has none of those is about its first referent.
    """
    nesting, found = Nesting(drs.parts), set()
    for box in nesting.presupposed:
        own = [referent for referent, home in nesting.homes.items() if home == box]
        found.update([each for each in own if each in before] or own[:1])
    return found


def with_corrected_concepts(drs: SentenceDrs, result: Amended) -> SentenceDrs:
    """Mark the mentions whose concepts were amended, so that resolution leaves them alone."""
    told = {parsed(each).slot.anchor for each in drs.amendments if each.layer == CONCEPT}
    mentions = (
        each._replace(corrected=True) if result.anchors[each.referent] in told else each
        for each in drs.mentions
    )
    return replace(drs, mentions=tuple(mentions))
