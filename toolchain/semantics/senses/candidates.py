"""The senses that a word might have: as a lemma, as the head of a multiword, or as a name."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from toolchain.analysis import Sentence
from toolchain.lexicon import wordnet
from toolchain.lexicon.morphology import base_forms, may_join, singular
from toolchain.rows import rows_of
from toolchain.text.typography import plain

NO_SENSE = "O"
NAME_TAGS = frozenset(["PER", "GPE", "GEO", "ORG", "ART", "HAP", "NTH", "CTC", "URL", "GPO"])
EVENT_TAGS = frozenset(["EXS", "ENS", "EPS", "EFS", "EXG", "EXT"])
_CONTENT_TAGS = EVENT_TAGS | {
    "CON",
    "ROL",
    "UOM",
    "COL",
    "IST",
    "SST",
    "PRI",
    "DEG",
    "INT",
    "MOR",
    "TOP",
    "LES",
}
_WORD_CLASSES = {"N": "n", "V": "v", "J": "a", "R": "r"}
_LONGEST_MULTIWORD, _FARTHEST_PARTICLE = 4, 8


class Tagged(NamedTuple):
    """What the layers below say of a word."""

    form: str
    lemma: str
    pos: str
    entity: str
    semtag: str
    category: str

    @property
    def spellings(self) -> tuple[str, str]:
        """Its lemma and its form, as WordNet would spell them."""
        lemma = wordnet_spelling(self.lemma)
        # The Mice of a fable keep their plural, being tagged as a name.
        if self.pos.startswith("NNP") and self.semtag in ("CON", "ROL"):
            lemma = singular(lemma)
        return lemma, wordnet_spelling(self.form)


def tagged_words(sentence: Sentence) -> list[Tagged]:
    """Only for a sentence that has been parsed."""
    tokens = sentence.tokens
    layers = ([token.choices[layer].value for token in tokens] for layer in Tagged._fields[1:])
    return rows_of(Tagged, zip([token.reading for token in tokens], *layers, strict=True))


@lru_cache(20_000)
def wordnet_spelling(word: str) -> str:
    return plain(word).lower().replace(" ", "_").replace("~", "_").replace('"', "'")


class Multiword(NamedTuple):
    lemma: str
    word_class: str
    parts: tuple[int, ...]
    """The indices of its words, the head among them."""


def word_classes(word: Tagged) -> str:
    """The classes to look in, most likely first."""
    tagged = _WORD_CLASSES.get(word.pos[:1], "")
    if word.semtag in EVENT_TAGS:
        return "v" + ("n" if tagged == "n" else "")
    if word.semtag in ("CON", "ROL", "UOM"):
        return "n" + ("v" if tagged == "v" else "")
    return "ra" if tagged == "r" else "arv" if tagged == "v" else "arn"


def multiwords(words: Sequence[Tagged], head: int) -> Iterator[Multiword]:
    """WordNet's lemmas of several words that this word could head, longest first."""
    word = words[head]
    classes = word_classes(word)[:2]
    word_class = classes[0]
    before = [wordnet_spelling(w.form) for w in words[max(0, head - 3) : head]]
    after = [wordnet_spelling(w.form) for w in words[head + 1 : head + _LONGEST_MULTIWORD]]
    spellings = dict.fromkeys(word.spellings)
    before = before if before and any(may_join(before[-1], each) for each in spellings) else []
    after = after if after and any(may_join(each, after[0]) for each in spellings) else []
    if word_class == "n" and before and words[head - 1].category == "n":
        before = []  # That word ends a phrase of its own: "gave the dog food".
    for others in range(max(len(before), len(after)), 0, -1):
        # A verb comes first in its phrase. A compound has its head last, unless it has an "of".
        cuts = [(others, 0)] * (word_class != "v" and others <= len(before))
        cuts += [(0, others)] * (others <= len(after) and (word_class != "n" or after[0] == "of"))
        for left, right in cuts:
            adverbial = "r" * (words[head - left].pos == "IN" and "r" not in classes)  # at last
            for spelling in spellings:
                lemma = "_".join([*before[len(before) - left :], spelling, *after[:right]])
                for found in (c for c in classes + adverbial if lemma in base_forms(c)):
                    yield Multiword(lemma, found, tuple(range(head - left, head + right + 1)))
    if word_class == "v" and "pr" in word.category:
        later = range(head + 2, min(head + _FARTHEST_PARTICLE, len(words)))
        for index in (i for i in later if words[i].category == "pr"):
            if (lemma := f"{word.spellings[0]}_{words[index].spellings[1]}") in base_forms("v"):
                yield Multiword(lemma, "v", (head, index))
            break


def candidates(words: Sequence[Tagged], index: int) -> dict[str, str]:
    """A content word's possible senses, each with the way in which it was found."""
    word = words[index]
    verb = word.pos.startswith("VB") and word.lemma not in ("be", "have", "do")
    if word.semtag not in _CONTENT_TAGS and not (word.pos[:2] in ("NN", "JJ") or verb):
        return {}
    found: dict[str, str] = {}
    for multiword in multiwords(words, index):
        following = words[multiword.parts[-1]].category if multiword.word_class == "v" else ""
        found |= dict.fromkeys(
            wordnet.senses(multiword.lemma, multiword.word_class), f"multiword {following[:2]}"
        )
    closes_up = not word.form[:2].isupper()  # "UN-backed" is not "unbacked".
    for sense, way in _own_senses(word.spellings, word_classes(word), closes_up).items():
        found.setdefault(sense, way)
    return found


@lru_cache(20_000)
def _own_senses(spellings: tuple[str, str], classes: str, closes_up: bool) -> dict[str, str]:
    found: dict[str, str] = {}
    for rank, word_class in enumerate(classes):
        for way, spelling in zip(("lemma", "form"), spellings, strict=True):
            for variant in dict.fromkeys(
                [spelling, spelling.replace("-", "_"), *[spelling.replace("-", "")] * closes_up]
            ):
                for sense in wordnet.senses(variant, word_class):
                    found.setdefault(sense, f"{way} {rank}")
    return found


@lru_cache(10_000)
def kinds_of_name(name: str) -> list[set[str]]:
    """For each thing that WordNet knows by this name, all that it is a kind of."""
    named = (
        synset
        for synset in wordnet.synsets(name, "n")
        if any(lemma[0].isupper() for lemma in synset.lemmas)
    )
    return [{above.offset for above in synset.ancestors()} for synset in named]


@lru_cache(5000)
def name_candidates(name: str, classes: tuple[str, ...]) -> dict[str, str]:
    """The classes that names of this kind have had, marked where WordNet or the name agrees."""
    kinds = kinds_of_name(name)

    def way(sense: str) -> str:
        synset = wordnet.synset_of(sense)
        if sense.partition(".")[0] in name.split("_"):
            return "name says so"
        agreeing = (rank for rank, kind in enumerate(kinds) if synset and synset.offset in kind)
        return next((f"name known {min(rank, 1)}" for rank in agreeing), "name")

    return {sense: way(sense) for sense in classes}


@lru_cache(30_000)
def sense_features(sense: str) -> tuple[str, ...]:
    """What a sense shares with others, so that a rare one can be judged by its kin."""
    synset = wordnet.synset_of(sense)
    if synset is None:
        return (sense,)
    lemma, word_class, number = sense.rsplit(".", 2)
    counts = _counts(lemma, word_class)
    total = sum(counts.values())
    share = round(8 * (counts.get(sense, 0) + 0.3) / (total + 0.3 * len(counts) + 1e-9))
    above = [
        f"{kin.word_class}{kin.offset}"
        for kin in (synset, *(synset.ancestors() or synset.related("&"))[:3])
    ]
    evidence = min(total.bit_length(), 6)
    return (
        sense,
        f"file {synset.lexicographer_file}",
        f"rank {word_class} {min(int(number), 8)}",
        f"share {share} {evidence // 2}",
        *above,
    )


@lru_cache(100)
def _counts(lemma: str, word_class: str) -> dict[str, int]:
    keyed = wordnet.sense_keys(lemma).values()
    return {sense: count for sense, count in keyed if f".{word_class}." in sense}
