"""Corpora that mark the names of persons, organisations and places."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import regex

from toolchain.corpora import pmb
from toolchain.corpora.words import Word, Words, entity_tags, read_corpus_file

_PLAIN_CLASSES = {name: name for name in ("PER", "ORG", "LOC")}
_CROSSNER_CLASSES = {
    fine: name
    for name, types in {
        "PER": "person politician writer musicalartist scientist researcher",
        "ORG": "organisation politicalparty band university",
        "LOC": "location country",
        "?": "academicjournal magazine conference astronomicalobject",
    }.items()
    for fine in types.split()
}
_UNSURE_TAGS = ("B-?", "I-?")
_WNUT_CLASSES = {"person": "PER", "location": "LOC", "corporation": "ORG", "group": "ORG"}
_SEMCOR_CLASSES = {"person": "PER", "location": "LOC", "group": "ORG"}
_PMB_CLASSES = {"PER": "PER", "GPE": "LOC", "GEO": "LOC", "ORG": "ORG"}
_SEMCOR_TOKEN = regex.compile(r"<(?:wf|punc)([^>]*)>([^<]+)<")
TITLES = frozenset(
    "Mr. Mrs. Ms. Miss Dr. Sir Prof. Professor President Vice Gov. Governor Sen. Senator Rep. "
    "Gen. General Col. Colonel Capt. Captain Lt. Judge Mayor Rev. Secretary Premier Prime Minister "
    "Chairman King Queen Pope Sheriff Lieutenant Sergeant Coach Aunt Uncle Father "
    "Mr Mrs Ms Dr".split()
)


def without_titles(words: Words) -> Words:
    """Corpora differ on whether "Mr." is part of a name. Here it never is."""
    words = list(words)
    for index, following in enumerate(words[1:]):
        if (
            words[index].entity == "B-PER"
            and words[index].form in TITLES
            and following.entity == "I-PER"
        ):
            words[index] = replace(words[index], entity="O")
            words[index + 1] = replace(following, entity="B-PER")
    return words


def _blocks(path: Path) -> Iterator[list[list[str]]]:
    for block in regex.split(r"\n\s*\n", read_corpus_file(path).strip()):
        rows = [line.split() for line in block.splitlines() if not line.startswith(("# ", "-DOC"))]
        if rows:
            yield rows


def _tagged(forms: list[str], classes: list[str | None], begins: list[bool]) -> Words:
    words, previous = [], None
    for form, entity_class, begin in zip(forms, classes, begins, strict=True):
        prefix = "B" if begin or entity_class != previous else "I"
        words.append(Word(form, entity=f"{prefix}-{entity_class}" if entity_class else "O"))
        previous = entity_class
    return words


def wikigold(data: Path) -> list[Words]:
    return _columns(data / "ner/wikigold/wikigold.conll.txt", _PLAIN_CLASSES)


def wnut(data: Path) -> list[Words]:
    return _columns(data / "ner/wnut17/wnut17train.conll", _WNUT_CLASSES)


def broad_twitter_corpus(data: Path) -> list[Words]:
    """The tweets that mention no account, since the corpus takes those for names."""
    tweets = _columns(data / "ner/btc/all.iob.xz", _PLAIN_CLASSES)
    return [words for words in tweets if not any(word.form[0] in "@#" for word in words)]


def crossner(data: Path) -> list[Words]:
    """Sentences from Wikipedia, with their fine types gathered into our classes."""
    sentences = _columns(data / "ner/crossner/all.iob.xz", _CROSSNER_CLASSES)
    return [
        [replace(word, entity=None) if word.entity in _UNSURE_TAGS else word for word in words]
        for words in sentences
    ]


def _columns(path: Path, classes: dict[str, str]) -> list[Words]:
    """Read words and their tags. A type that `classes` does not list is no entity of ours."""
    return [
        _tagged(
            [row[0] for row in rows],
            [classes.get(row[-1][2:]) for row in rows],
            [row[-1].startswith("B") for row in rows],
        )
        for rows in _blocks(path)
    ]


def pmb_names(data: Path) -> list[Words]:
    """The PMB's sentences with names, among them those of books, wars and other things."""
    sentences = []
    for words in pmb.training_documents(data).values():
        tokens = [
            (form, word.semtag, not n) for word in words for n, form in enumerate(word.form.split())
        ]
        forms, tags, begins = map(list, zip(*tokens, strict=True))
        if {"GPE", "GEO", "ORG", "ART", "HAP", "NTH", "GPO"}.intersection(tags):
            sentences.append(_tagged(forms, [_PMB_CLASSES.get(tag) for tag in tags], begins))
    return sentences


def uner_pud(data: Path) -> list[Words]:
    return _universal_ner(data / "ner/uner-pud/dev.iob2")


def uner_ewt(data: Path) -> list[Words]:
    return _universal_ner(data / "ner/uner-ewt/dev.iob2.xz")


def _universal_ner(path: Path) -> list[Words]:
    blocks = _blocks(path)
    return [[Word(" ".join(row[1:-3]), entity=row[-3]) for row in rows] for rows in blocks]


def semcor_names(data: Path) -> list[Words]:
    """The sentences that hold a name, from the two parts of SemCor that mark them."""
    sentences = []
    for part in ("brown1", "brown2"):
        for sentence in read_corpus_file(data / f"semcor/{part}.sgml.xz").split("</s>"):
            if " pn=" in sentence:
                tokens = _SEMCOR_TOKEN.findall(sentence)
                sentences.append([word for token in tokens for word in _semcor_words(*token)])
    return sentences


def _semcor_words(attributes: str, joined: str) -> Words:
    forms = [form for form in joined.split("_") if form]
    name = regex.search(r" pn=(\w+)", attributes)
    tags: list[str | None] = ["O"] * len(forms)
    if name and name[1] in _SEMCOR_CLASSES:
        first = next(
            (i for i, f in enumerate(forms) if name[1] != "person" or f not in TITLES), None
        )
        if first is not None:
            tags[first:] = entity_tags(_SEMCOR_CLASSES[name[1]], len(forms) - first)
    elif not name and joined[0].isupper() and "cmd=ignore" not in attributes:
        tags = [None] * len(forms)  # Names that WordNet lists have a sense instead of a class.
    return [Word(form, entity=tag) for form, tag in zip(forms, tags, strict=True)]
