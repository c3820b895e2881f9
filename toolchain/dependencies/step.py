"""The step that gives morphological features and a dependency tree."""

from collections.abc import Sequence
from dataclasses import replace

from toolchain.analysis import Choice, Sentence
from toolchain.constraints import Constraint
from toolchain.dependencies.choosing import Parse, parsed
from toolchain.dependencies.held import Held, held_in
from toolchain.dependencies.long_sentences import (
    JOINING_RELATION,
    LONGEST_WINDOW,
    held_within,
    joined,
    windows,
)
from toolchain.dependencies.relations import ROOT_RELATION
from toolchain.dependencies.trees import ROOT, ROOT_HEAD, head_indices
from toolchain.inference.store import has_model


def run(sentence: Sentence, constraints: Sequence[Constraint], model: str) -> Sentence:
    """Give a sentence the best tree that has its corrected heads and relations.

    Without a model, the corrections are only checked against each other.
    """
    held, unmet = held_in(sentence, [each for each in constraints if each.layer != "feats"])
    if unmet:
        sentence = replace(sentence, unmet=(*sentence.unmet, *unmet))
    if not has_model(model):
        return _with_implied_root(sentence, held)
    given = {each.start: each.value for each in constraints if each.layer == "feats"}
    features = [given.get(token.start) for token in sentence.tokens]
    if len(sentence.tokens) <= LONGEST_WINDOW:
        parse = parsed(sentence.tokens, held, features, model)
    else:
        parse = _parsed_in_windows(sentence, held, features, model)
    return sentence.with_layers(feats=parse.features, head=parse.heads, deprel=parse.relations)


def _with_implied_root(sentence: Sentence, held: Held) -> Sentence:
    """Give the root its head and its relation, if the corrections leave only one word for it."""
    roots = held.possible_roots()
    if len(roots) > 1 or all(head is None for head in held.heads):
        return sentence
    return sentence.with_values(
        {("head", roots[0]): ROOT_HEAD, ("deprel", roots[0]): ROOT_RELATION}
    )


def _parsed_in_windows(
    sentence: Sentence, held: Held, features: Sequence[str | None], model: str
) -> Parse:
    """Parse a long sentence in pieces. The arcs that join them have no confidence."""
    whole = Parse([], [], [], [])
    for window in windows(sentence.tokens):
        part = parsed(sentence.tokens[window], held_within(held, window), features[window], model)
        whole.tree.extend(head if head == ROOT else window.start + head for head in part.tree)
        whole.heads.extend(part.heads)
        whole.relations.extend(part.relations)
        whole.features.extend(part.features)
    tree, values = joined(held, whole.tree), list(head_indices(sentence.tokens))
    for word, (head, suggested) in enumerate(zip(tree, whole.tree, strict=True)):
        if head == suggested:
            continue
        relation = JOINING_RELATION if suggested == ROOT else whole.relations[word].value
        whole.heads[word] = Choice(values[head + 1], 0.0)
        whole.relations[word] = Choice(ROOT_RELATION if head == ROOT else relation, 0.0)
    return whole._replace(tree=tree)
