"""Any layer of an analysis in one shape, the BOWs' own: a value for each of some spans."""

from toolchain.analysis import Analysis, link_to
from toolchain.constraints import Constraint
from toolchain.drs import Span
from toolchain.layers.declarations import SPAN, Layer
from toolchain.semantics.amendments.notation import ATTACHMENT
from toolchain.semantics.signature import NO_ANTECEDENT


def values_on(analysis: Analysis, layer: Layer) -> dict[Span, str]:
    """The values that an analysis has on a layer, by the span that a BOW would name.

    For boundaries, these are only the characters that start a token. A word's amendments are
    joined by semicolons, and `claims_on` has them apart.
    """
    sentences = analysis.sentences
    if layer.scope in ("character", "stretch"):
        return {
            (token.start, token.start + 1): "T" if index else "S"
            for sentence in sentences
            for index, token in enumerate(sentence.tokens)
        }
    if layer.scope == "link":
        last_words = {token.end: token.start for s in sentences for token in s.tokens}
        links = analysis.discourse.links
        # A word that two conjuncts share is bound to its own copy, which no BOW can say.
        shared = {link.end for link in links if link.antecedent == (link.start, link.end)}
        return {
            (last_words.get(link.end, link.start), link.end): (
                link_to(*link.antecedent) if link.antecedent else NO_ANTECEDENT
            )
            for link in links
            if link.end not in shared
        }
    if layer.scope == "meaning":
        joined: dict[Span, str] = {}
        for each in claims_on(analysis, layer):
            span = each.start, each.end
            joined[span] = f"{joined[span]}; {each.value}" if span in joined else each.value
        return joined
    if layer.name == SPAN.name:
        return {
            (sentence.tokens[step.first].start, sentence.tokens[step.end - 1].end): "constituent"
            for sentence in sentences
            for step in sentence.derivation or ()
            if step.end - step.first > 1
        }
    if layer.scope == "span":
        marks = (mark for sentence in sentences for mark in sentence.spans)
        return {(mark.start, mark.end): mark.value for mark in marks if mark.layer == layer.name}
    return {
        (token.start, token.end): value
        for sentence in sentences
        for token in sentence.tokens
        if (value := token.value(layer.name) or layer.blank)
    }


def claims_on(analysis: Analysis, layer: Layer) -> list[Constraint]:
    """A constraint for each value that an analysis has on a layer, in the text's order."""
    if layer.scope != "meaning":
        return [Constraint(layer.name, *span, v) for span, v in values_on(analysis, layer).items()]
    meanings = [sentence.drs for sentence in analysis.sentences if sentence.drs]
    claims = []
    for drs, unit in zip(meanings, analysis.discourse.units, strict=True):
        own = [each for each in drs.amendments if each.layer == layer.name]
        if layer.name == ATTACHMENT:  # A sentence has one, which the resolver may have refused.
            own = own[-1:] if unit.site else []
        claims += sorted((each.start, each.end, each.value) for each in own)
    return [Constraint(layer.name, *claim) for claim in claims]


def differences(
    before: Analysis, after: Analysis, layer: Layer
) -> list[tuple[Span, str | None, str | None]]:
    """Each span whose value on a layer has changed, with its old value and its new one."""
    old, new = values_on(before, layer), values_on(after, layer)
    spans = sorted(old.keys() | new.keys())
    return [
        (span, old.get(span), new.get(span)) for span in spans if old.get(span) != new.get(span)
    ]
