"""The step that gives senses, roles and symbols."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from toolchain.analysis import Choice, Sentence
from toolchain.ccg.category import parse
from toolchain.constraints import Constraint
from toolchain.lexicon.affixes import positive_of
from toolchain.semantics.composition.frames import roles_needed
from toolchain.semantics.senses.candidates import NO_SENSE, Tagged, tagged_words
from toolchain.semantics.senses.model import SenseModel, sense_model
from toolchain.semantics.senses.multiwords import disjoint, lexical_groups, sense_groups
from toolchain.semantics.senses.symbols import PRONOUNS, symbol_of

_WINDOW = 200
_MISFIT_COST, _SEEN_WITH_SENSE_BONUS = 12.0, 2.5
_PRONOUN_SENSES = {
    "male": "male.n.02",
    "female": "female.n.02",
    "entity": "entity.n.01",
    "person": "person.n.01",
}


def run(sentence: Sentence, constraints: Sequence[Constraint], model: str) -> Sentence:
    words, network = tagged_words(sentence), sense_model(model)
    given = {(c.layer, sentence.token_range(c.start, c.end)[0]): c.value for c in constraints}
    windows = [
        network.predict(words[start : start + _WINDOW]) for start in range(0, len(words), _WINDOW)
    ]
    likely = [senses for window, _ in windows for senses in window]
    senses = [sense or _unlisted_sense(word) for word, sense in zip(words, likely, strict=True)]
    for (layer, index), value in given.items():
        if layer == "sense":
            senses[index] = Choice(value)

    symbols = [_symbol(word, network) for word in words]
    fixed = lexical_groups(words)
    for group in disjoint([*fixed, *sense_groups(words, [sense.value for sense in senses])]):
        for index in set(group.parts) - {group.head}:
            senses[index] = Choice(
                given.get(("sense", index), NO_SENSE), senses[group.head].confidence
            )
        spelled = symbol_of([words[index] for index in group.parts], group.semtag, network.symbols)
        symbols[group.head] = Choice(
            spelled if group in fixed else senses[group.head].value[:-5].replace("_", "~")
        )
    for index, sense in enumerate(senses):
        if positive := positive_of(sense.value):
            symbols[index] = Choice(f"not~{positive[:-5]}")

    role_scores = np.concatenate([scores for _, scores in windows])
    return sentence.with_layers(
        sense=senses, roles=_roles(words, senses, role_scores, network), symbol=symbols
    )


@lru_cache(20_000)
def _unlisted_sense(word: Tagged) -> Choice:
    """Of the words that WordNet has nothing for, only a pronoun has one."""
    pronominal = word.pos in ("PRP", "PRP$") or word.category.startswith(("np", "s:wq"))
    pronoun = PRONOUNS.get(word.form.lower(), "") if pronominal and word.semtag != "NIL" else ""
    determiner = word.category == "np/n" and word.pos != "PRP$"
    return Choice(NO_SENSE if determiner else _PRONOUN_SENSES.get(pronoun, NO_SENSE))


@lru_cache(20_000)
def _symbol(word: Tagged, model: SenseModel) -> Choice:
    return Choice(symbol_of([word], word.semtag, model.symbols))


def _roles(
    words: Sequence[Tagged], senses: Sequence[Choice], scores: np.ndarray, model: SenseModel
) -> list[Choice]:
    """The best list that has a role for each of the category's slots, and that suits the sense."""
    needed = np.array([_roles_needed(word.category, word.semtag) for word in words])[:, None]
    seen = [
        index * scores.shape[1] + column
        for index, sense in enumerate(senses)
        for column in model.roles_seen.get(sense.value, ())
    ]
    scores.flat[seen] += _SEEN_WITH_SENSE_BONUS
    scores -= np.float32(_MISFIT_COST) * ((needed >= 0) & (needed != model.role_counts))
    odds = np.exp(scores - scores.max(axis=1, keepdims=True))
    return model.role_lists.likeliest(odds / odds.sum(axis=1, keepdims=True))


@lru_cache(4096)
def _roles_needed(category: str, semtag: str) -> int:
    """Negative where any number will do."""
    return -1 if (needed := roles_needed(parse(category), semtag)) is None else needed
