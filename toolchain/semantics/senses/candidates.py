"""The senses that a word might have, by itself or as the head of a multiword."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from toolchain.analysis import Sentence
from toolchain.ccg.category import arguments, is_modifier, parse, target
from toolchain.lexicon import wordnet
from toolchain.lexicon.morphology import base_forms, may_join, singular
from toolchain.lexicon.peoples import is_creed
from toolchain.rows import rows_of
from toolchain.text.typography import plain

NO_SENSE = "O"
NAME_TAGS = frozenset("PER GPE GEO ORG ART HAP NTH CTC URL GPO".split())
EVENT_TAGS = frozenset("EXS ENS EPS EFS EXG EXT".split())
NOUN_TAGS = frozenset("CON ROL UOM".split())
PROPERTY_TAGS = frozenset("COL IST SST PRI DEG INT MOR TOP LES".split())
CONTENT_TAGS = EVENT_TAGS | NOUN_TAGS | PROPERTY_TAGS
NAME_TAG_OF_ENTITY = {"PER": "PER", "ORG": "ORG", "LOC": "GPE"}

CLASS_OF_POS = {"NN": "n", "VB": "v", "JJ": "a", "RB": "r", "CD": "a"}
"""WordNet's word class for the first two letters of a Penn tag."""
_FALLBACK_CLASSES = {"n": "nav", "v": "van", "a": "avnr", "r": "ran"}
"""Where to look when WordNet lacks a word in its own class."""
_AUXILIARY_COMPLEMENTS = {"be": ("ng", "pss", "pt"), "have": ("pt",), "do": ("b",)}
"""The forms of the verb phrases before which these verbs are auxiliaries."""
_LONGEST_MULTIWORD, _FARTHEST_PARTICLE = 4, 8
_LAYERS = ("lemma", "pos", "entity", "semtag", "category")
_CACHED = 30_000


class Tagged(NamedTuple):
    """What the layers below say of a word. What a corpus does not say is empty."""

    form: str
    lemma: str
    pos: str
    entity: str
    semtag: str
    category: str
    corrected: tuple[str, ...] = ()
    """The layers on which a constraint decided."""

    @property
    def spellings(self) -> tuple[str, str]:
        """Its lemma and its form, as WordNet would spell them."""
        lemma = wordnet_spelling(self.lemma)
        # The Mice of a fable keep their plural, being tagged as a name.
        if self.pos.startswith("NNP") and "lemma" not in self.corrected:
            lemma = singular(lemma)
        return lemma, wordnet_spelling(self.form)


class Candidates(NamedTuple):
    """Senses that were found in one way, such as all those of one lemma."""

    senses: tuple[str, ...]
    evidence: tuple[str, ...]
    """How they were found, as features for the network. The first says of what kind they are."""


OWN, MULTIWORD, NAME_CLASS = "own", "multiword", "class"


class Multiword(NamedTuple):
    """One of WordNet's lemmas of several words, as found in a sentence."""

    lemma: str
    word_class: str
    parts: tuple[int, ...]
    """The indices of its words, the head among them."""


def tagged_words(sentence: Sentence) -> list[Tagged]:
    """The words of a sentence that has been parsed."""
    tokens = sentence.tokens
    layers = ([token.choices[layer].value for token in tokens] for layer in _LAYERS)
    forms, corrected = [token.reading for token in tokens], [token.overruled for token in tokens]
    return list(map(_reconciled, rows_of(Tagged, zip(forms, *layers, corrected, strict=True))))


def _reconciled(word: Tagged) -> Tagged:
    """Let other layers overrule a predicted semantic tag on whether a word is a name."""
    if "semtag" in word.corrected:
        return word
    if word.semtag not in NAME_TAGS:
        named = NAME_TAG_OF_ENTITY.get(word.entity[2:]) if "entity" in word.corrected else None
        return word._replace(semtag=named) if named and word.pos.startswith("NN") else word
    # An adjective may open a sentence, and in lower case it may be taken for an entity.
    signs = word.form.islower(), word.entity == "O"
    common = any(signs) if word.pos == "JJ" else all(signs) and word.pos in ("NN", "NNS")
    common = common and _is_common_word(word.spellings[0], CLASS_OF_POS[word.pos[:2]])
    if common or (word.semtag == "GPO" and is_creed(word.spellings[0])):
        return word._replace(semtag="IST" if word.pos == "JJ" else "CON")
    return word


def _is_common_word(lemma: str, word_class: str) -> bool:
    """Whether WordNet writes a lemma's first sense in lower case: "same", but not "french"."""
    return any(lemma in synset.lemmas for synset in wordnet.synsets(lemma, word_class)[:1])


@lru_cache(_CACHED)
def wordnet_spelling(word: str) -> str:
    """A word in lower case, with underscores for spaces and none for emphasis."""
    bare = plain(word).strip("_*") or word
    return bare.lower().replace(" ", "_").replace("~", "_").replace('"', "'")


def word_classes(word: Tagged) -> str:
    """The word classes to look in, most likely first. Empty for a function word."""
    return _word_classes(word.pos[:2], word.semtag, word.category, "pos" in word.corrected)


@lru_cache(_CACHED)
def _word_classes(pos: str, semtag: str, category: str, pos_corrected: bool) -> str:
    """The Penn tag decides, unless the semantic tag and the category agree on another class."""
    tagged = CLASS_OF_POS.get(pos)
    if pos == "CD" and semtag not in CONTENT_TAGS:
        return "na" if category in ("n", "np") else "an"
    if tagged and (pos_corrected or not category):
        return _FALLBACK_CLASSES[tagged]
    result, modifies = target(parse(category or "n")), is_modifier(parse(category or "n"))
    if semtag in EVENT_TAGS and (not tagged or (result.base == "s" and result.feature != "adj")):
        tagged = "v"
    elif semtag in NOUN_TAGS and (not tagged or (result.base == "n" and not modifies)):
        tagged = "n"
    elif semtag in PROPERTY_TAGS and (tagged in (None, "v") or result.feature == "adj"):
        tagged = "r" if modifies and (result.base == "s" or tagged == "r") else "a"
    return _FALLBACK_CLASSES[tagged] if tagged else ""


def is_auxiliary(word: Tagged) -> bool:
    """Whether it is "be", "have" or "do" before another verb, for which WordNet has no sense."""
    forms = _AUXILIARY_COMPLEMENTS.get(word.lemma)
    if not forms or not word.category or word.semtag in EVENT_TAGS:
        return False
    sought = [stage.argument for stage in arguments(parse(word.category))]
    return any(target(each).feature in forms for each in sought)


def multiwords(words: Sequence[Tagged], head: int) -> Iterator[Multiword]:
    """WordNet's lemmas of several words that this word could head, longest first."""
    word = words[head]
    word_class = word_classes(word)[:1]
    if not word_class:
        return
    yield from _unbroken_multiwords(words, head, word_class)
    if word_class == "v" and "pr" in word.category:
        later = range(head + 2, min(head + _FARTHEST_PARTICLE, len(words)))
        particle = next((index for index in later if words[index].category == "pr"), None)
        if particle is not None:
            lemma = f"{word.spellings[0]}_{words[particle].spellings[1]}"
            if lemma in base_forms("v"):
                yield Multiword(lemma, "v", (head, particle))


def _unbroken_multiwords(
    words: Sequence[Tagged], head: int, word_class: str
) -> Iterator[Multiword]:
    """Those whose words stand side by side, with the head first or last."""
    # A verb's form may spell another verb: "saw wood" is no phrase of "see".
    spellings = dict.fromkeys(words[head].spellings[: 1 if word_class == "v" else None])
    reach = _LONGEST_MULTIWORD - 1
    before = [wordnet_spelling(word.form) for word in words[max(0, head - reach) : head]]
    after = [wordnet_spelling(word.form) for word in words[head + 1 : head + 1 + reach]]
    # A verb comes first in its phrase. A compound has its head last, unless it has an "of".
    if word_class == "v" or not (before and any(may_join(before[-1], s) for s in spellings)):
        before = []
    elif word_class == "n" and words[head - 1].category == "n":
        before = []  # That word ends a phrase of its own: "gave the dog food".
    joins = after and any(may_join(spelling, after[0]) for spelling in spellings)
    if not joins or (word_class == "n" and after[0] != "of"):
        after = []
    for others in range(max(len(before), len(after)), 0, -1):
        for left, right in ((others, 0), (0, others)):
            if left > len(before) or right > len(after):
                continue
            if words[head - left].form[:1].isdigit() and words[head].pos == "NNS":
                continue  # The number counts: "15 minutes".
            adverbial = words[head - left].pos == "IN" and word_class != "r"  # "at last"
            for spelling in spellings:
                lemma = "_".join([*before[len(before) - left :], spelling, *after[:right]])
                for each in (word_class, "r") if adverbial else (word_class,):
                    if lemma not in base_forms(each) or (right and _describes_one(lemma, each)):
                        continue
                    if not (each == "v" and _is_transparent(lemma, words[head + right])):
                        yield Multiword(lemma, each, tuple(range(head - left, head + right + 1)))


def _is_transparent(lemma: str, last: Tagged) -> bool:
    """Whether a verb and its preposition mean what the verb does: "talk about", not "look for"."""
    if last.pos not in ("IN", "TO") or last.category == "pr":
        return False
    verb, first = lemma.partition("_")[0], wordnet.synsets(lemma, "v")[0]
    return any(verb in synset.lemmas for synset in (first, *first.ancestors()))


def _describes_one(lemma: str, word_class: str) -> bool:
    """Whether a lemma only picks out an individual, as "capital of France" does.

    Such a phrase means what its words do, and as one concept it would swallow the name in it.
    """
    return all(synset.related("@i") for synset in wordnet.synsets(lemma, word_class))


def candidates(words: Sequence[Tagged], index: int) -> list[Candidates]:
    """A word's possible senses: those of each multiword that it could head, then its own."""
    if is_auxiliary(words[index]):
        return []
    found = [_of_multiword(multiword, words) for multiword in multiwords(words, index)]
    return [*found, *own_candidates(words[index])]


def _of_multiword(multiword: Multiword, words: Sequence[Tagged]) -> Candidates:
    """A verb is more often one with "up" than with "in", and nearly always with a particle."""
    evidence = [MULTIWORD, f"{MULTIWORD} {multiword.word_class}"]
    if multiword.word_class == "v":
        last = words[multiword.parts[-1]]
        evidence[1] = f"verb with {last.spellings[1]}"
        if last.category == "pr":
            evidence.append("particle")
    senses = wordnet.senses(multiword.lemma, multiword.word_class)
    return Candidates(tuple(senses), tuple(evidence))


def own_candidates(word: Tagged) -> tuple[Candidates, ...]:
    """The senses of the word alone, in the first of its classes in which WordNet has it."""
    lemma, form = word.spellings
    # "UN-backed" is not "unbacked".
    closes_up = not word.form[:2].isupper()
    return _own(lemma, lemma if "lemma" in word.corrected else form, word_classes(word), closes_up)


@lru_cache(_CACHED)
def _own(lemma: str, form: str, classes: str, closes_up: bool) -> tuple[Candidates, ...]:
    """A form may have senses that its lemma lacks ("glasses"), but "found" is no other verb."""
    for word_class in classes:
        senses = _spelled_senses(lemma, word_class, closes_up)
        if form != lemma and (word_class != "v" or not senses):
            senses += _spelled_senses(form, word_class, closes_up)
        if senses:
            return (Candidates(tuple(dict.fromkeys(senses)), (OWN,)),)
    return ()


def _spelled_senses(spelling: str, word_class: str, closes_up: bool) -> list[str]:
    """The senses of the first way of writing a word's hyphens that WordNet has."""
    variants = [spelling, spelling.replace("-", "_"), spelling.removesuffix(".")]
    if closes_up:
        variants.append(spelling.replace("-", ""))
    known = (variant for variant in variants if variant in base_forms(word_class))
    return wordnet.senses(next(known, ""), word_class)
