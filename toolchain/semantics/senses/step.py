"""The step that gives senses, roles and symbols."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from toolchain.analysis import Choice, Sentence
from toolchain.constraints import Constraint
from toolchain.lexicon.affixes import positive_of
from toolchain.lexicon.wordnet import lemma_of, synset_of
from toolchain.semantics.senses.candidates import (
    MULTIWORD,
    OWN,
    Candidates,
    Tagged,
    tagged_words,
)
from toolchain.semantics.senses.clues import with_clues, with_rare_idioms_marked_down
from toolchain.semantics.senses.model import Odds, SenseModel, best_of, sense_model
from toolchain.semantics.senses.multiwords import Group, disjoint, lexical_groups, sense_groups
from toolchain.semantics.senses.name_classes import name_kind, spelled_name
from toolchain.semantics.senses.names import name_head, name_spans
from toolchain.semantics.senses.sentence_candidates import all_candidates, pronoun_sense
from toolchain.semantics.senses.symbols import symbol_of
from toolchain.semantics.senses.times_of_day import on_the_24_hour_clock

_WINDOW = 200
"""The most words that the network reads at once."""
_CACHED_WORDS = 20_000


def run(sentence: Sentence, constraints: Sequence[Constraint], model: str) -> Sentence:
    """Give each word its sense, its roles and its symbol. A corrected sense informs the roles."""
    words, network = tagged_words(sentence), sense_model(model)
    given = {
        sentence.token_range(each.start, each.end)[0]: each.value
        for each in constraints
        if each.layer == "sense"
    }
    found = all_candidates(words)
    for index, value in given.items():
        found[index] = [Candidates((value,), (OWN,))] if synset_of(value) else ()
    odds, roles = _predicted(words, found, network)
    odds = list(map(with_rare_idioms_marked_down, odds))
    odds = with_clues(words, odds)
    senses = [
        best_of(own) if own else Choice(given.get(index) or pronoun_sense(word))
        for index, (word, own) in enumerate(zip(words, odds, strict=True))
    ]
    for heads in _namesakes(words):
        _share_class(senses, heads, odds, corrected=[head for head in heads if head in given])

    fixed = lexical_groups(words)
    spelled = list(sense_groups(words, [sense.value for sense in senses]))
    groups = disjoint([*fixed, *spelled])
    standing = {(group.head, group.parts) for group in groups}
    for group in spelled:
        if (group.head, group.parts) not in standing:
            senses[group.head] = _sense_alone(
                words[group.head], found[group.head], odds[group.head]
            )

    symbols = [_symbol(word, network) for word in words]
    for group in groups:
        symbols[group.head] = _group_symbol(words, group, network, group in fixed, senses)
    for index, sense in enumerate(senses):
        if positive := positive_of(sense.value):
            symbols[index] = Choice(f"not~{lemma_of(positive)}")
    on_the_24_hour_clock(words, symbols)
    return sentence.with_layers(sense=senses, roles=roles, symbol=symbols)


def _predicted(
    words: Sequence[Tagged], found: Sequence[Sequence[Candidates]], model: SenseModel
) -> tuple[list[Odds], list[Choice]]:
    """Run the network over a sentence of any length."""
    odds, roles = [], []
    for start in range(0, len(words), _WINDOW):
        window = slice(start, start + _WINDOW)
        more_odds, more_roles = model.predict(words[window], found[window])
        odds += more_odds
        roles += more_roles
    return odds, roles


def _namesakes(words: Sequence[Tagged]) -> list[list[int]]:
    """The heads of each name that comes more than once. Bailey is the Andrew Bailey before him."""
    heads = defaultdict(list)
    people: dict[str, str] = {}
    for span in name_spans(words):
        kind, name = name_kind(words, span), spelled_name(words, span)
        if kind == "PER" and len(span) > 1:
            people[words[span[-1]].spellings[1]] = name
        elif kind == "PER":
            name = people.get(name, name)
        heads[kind, name].append(name_head(words, span))
    return [indices for indices in heads.values() if len(indices) > 1]


def _share_class(
    senses: list[Choice], heads: list[int], odds: Sequence[Odds], corrected: list[int]
) -> None:
    """Give namesakes one class: a corrected one, or else the one that they favour together."""
    pooled: defaultdict[str, float] = defaultdict(float)
    for head in corrected[:1] or heads:
        total = sum(odds[head].values())
        for sense, odd in odds[head].items():
            pooled[sense] += odd / total
    for head in heads:
        if pooled and head not in corrected:
            senses[head] = best_of(pooled)


def _sense_alone(word: Tagged, found: Sequence[Candidates], odds: Odds) -> Choice:
    """The best sense of a word whose multiword overlaps another, and so gives way."""
    alone = (sense for group in found if group.evidence[0] != MULTIWORD for sense in group.senses)
    own = {sense: odds[sense] for sense in alone}
    return best_of(own) if own else Choice(pronoun_sense(word))


@lru_cache(_CACHED_WORDS)
def _symbol(word: Tagged, model: SenseModel) -> Choice:
    return Choice(symbol_of([word], word.semtag, model.symbols))


def _group_symbol(
    words: Sequence[Tagged], group: Group, model: SenseModel, fixed: bool, senses: list[Choice]
) -> Choice:
    """A name, a number or a `fixed` phrase is spelled out. A compound has its sense's lemma."""
    if fixed:
        parts = [words[index] for index in group.parts]
        return Choice(symbol_of(parts, group.semtag, model.symbols))
    return Choice(lemma_of(senses[group.head].value).replace("_", "~"))
