"""The step that finds each negation's cue, scope and event."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from toolchain.analysis import Negation, Sentence, Token
from toolchain.constraints import Constraint, Unmet
from toolchain.drs import Span
from toolchain.negation.amended_boxes import amended_negations
from toolchain.negation.clause_bounds import Clauses
from toolchain.negation.cues import Cue, affixal_cues, word_cues
from toolchain.negation.dependency_bounds import Dependents
from toolchain.negation.events import event_before, event_in_graph, polished_event
from toolchain.negation.negated_boxes import NegatedBoxes
from toolchain.negation.notation import (
    CONTINUES,
    NO_CUE,
    cue_from_value,
    cue_value,
    spans_from_value,
    spans_value,
)
from toolchain.negation.scope import is_word, polished_scope


def run(sentence: Sentence, constraints: Sequence[Constraint], model: str) -> Sentence:
    """Run the step as the pipeline does. It uses no model."""
    return with_negations(sentence, constraints)


def with_negations(
    sentence: Sentence,
    constraints: Sequence[Constraint] = (),
    *,
    polish: bool = True,
    use_graph: bool = True,
) -> Sentence:
    """The sentence with its negations, and with the values of the three negation layers.

    Without `polish`, there is only what the graph itself has. Without `use_graph`, there is only
    what the rules over words and tags find. Both serve as controls in the evaluation.
    """
    tokens = sentence.tokens
    told = {(c.layer, sentence.token_range(c.start, c.end)[0]): c for c in constraints}
    amended = amended_negations(sentence)
    candidates = amended.cues([*word_cues(tokens), *affixal_cues(tokens, strict=not polish)])
    if not candidates and not told:
        return sentence
    graph, clauses = NegatedBoxes(sentence), Clauses(tokens)
    boxes = graph.by_token() if use_graph else {}
    found = [cue for cue in candidates if polish or any(index in boxes for index in cue.tokens)]
    cues, unmet = _corrected(found, told, tokens)

    negations, values = [], {}
    for cue in cues:
        # A person has said what an amended box holds, so no rule bounds its scope.
        is_amended = not amended.rescoped.isdisjoint(cue.tokens)
        by_rule = polish and not is_amended
        parts = _scope_and_event(cue, sentence, clauses, graph, boxes, polish=by_rule)
        if is_amended and not parts["negated_event"] and (box := boxes.get(cue.tokens[0])):
            parts["negated_event"] = _spans(tokens, cue, event_before(graph, box, cue))
        for layer in parts:
            if given := told.pop((layer, cue.tokens[0]), None):
                spans = spans_from_value(given.value)
                if all(sentence.start <= start and end <= sentence.end for start, end in spans):
                    parts[layer] = spans
                else:
                    unmet.append(
                        Unmet(given, "unsatisfiable", "It reaches outside the cue's sentence.")
                    )
            values[layer, cue.tokens[0]] = spans_value(parts[layer])
        values |= {("cue", index): CONTINUES for index in cue.tokens[1:]}
        values["cue", cue.tokens[0]] = cue_value(cue, tokens[cue.tokens[0]])
        negations.append(Negation(_cue_spans(tokens, cue), *parts.values()))
    reason = "This word is not the start of a negation cue now. It applies again when it is."
    unmet += [
        Unmet(given, "unmatched", reason) for (layer, _), given in told.items() if layer != "cue"
    ]
    return replace(
        sentence.with_values(values), negations=tuple(negations), unmet=(*sentence.unmet, *unmet)
    )


def _scope_and_event(
    cue: Cue,
    sentence: Sentence,
    clauses: Clauses,
    graph: NegatedBoxes,
    boxes: Mapping[int, str],
    *,
    polish: bool,
) -> dict[str, tuple[Span, ...]]:
    """A cue's scope and event before any correction, by the names of their layers."""
    tokens = sentence.tokens
    own_boxes = [boxes[index] for index in cue.tokens if index in boxes]
    scope = {index for box in own_boxes for index in graph.scope(box)}
    if polish:
        scope = Dependents(sentence).bounded(cue, polished_scope(clauses, cue, scope))
    scope = {index for index in scope if is_word(tokens[index])}.difference(cue.tokens)
    if polish:
        event = polished_event(clauses, cue, scope)
    else:
        event = event_in_graph(graph, own_boxes[0] if own_boxes else None, cue, scope)
    if cue.affix:  # The stem of "unhappy" is in the scope of its own prefix.
        scope.add(cue.tokens[0])
    return {
        "negation_scope": _spans(tokens, cue, scope),
        "negated_event": _spans(tokens, cue, event),
    }


def _corrected(
    found: list[Cue], told: Mapping[tuple[str, int], Constraint], tokens: Sequence[Token]
) -> tuple[list[Cue], list[Unmet]]:
    """The cues after the `cue` layer's corrections, and those corrections that cannot be met.

    A word is in one cue at most.
    """
    values = {
        index: CONTINUES if n else cue_value(cue, tokens[index])
        for cue in reversed(found)
        for n, index in enumerate(cue.tokens)
    }
    owners = {index: cue.tokens[0] for cue in found for index in cue.tokens[1:]}
    cues: dict[int, Cue] = {}
    unmet = []
    for index in sorted({*values, *(index for layer, index in told if layer == "cue")}):
        given = told.get(("cue", index))
        value = given.value if given else values[index]
        if value == CONTINUES and cues:
            first = owners[index] if owners.get(index) in cues else max(cues)
            cues[first] = cues[first]._replace(tokens=(*cues[first].tokens, index))
        elif value != NO_CUE and (cue := cue_from_value(value, index, tokens[index])):
            cues[index] = cue
        elif value != NO_CUE and given:
            reason = (
                "There is no cue before it to continue."
                if value == CONTINUES
                else "The word has no such affix."
            )
            unmet.append(Unmet(given, "unsatisfiable", reason))
    return list(cues.values()), unmet


def _cue_spans(tokens: Sequence[Token], cue: Cue) -> tuple[Span, ...]:
    """A span for each of a cue's tokens, or just for its affix."""
    spans = [(tokens[index].start, tokens[index].end) for index in cue.tokens]
    if cue.affix:
        start = tokens[cue.tokens[0]].start
        spans[0] = start + cue.affix[0], start + cue.affix[1]
    return tuple(spans)


def _spans(tokens: Sequence[Token], cue: Cue, indices: set[int]) -> tuple[Span, ...]:
    """A span for each word. Of a word with a negative affix, only the stem counts."""

    def span(index: int) -> Span:
        start, end = tokens[index].start, tokens[index].end
        if not cue.affix or index != cue.tokens[0]:
            return start, end
        affix_start, affix_end = cue.affix
        is_prefix = affix_start == 0
        return (start + affix_end, end) if is_prefix else (start, start + affix_start)

    return tuple(map(span, sorted(indices)))
