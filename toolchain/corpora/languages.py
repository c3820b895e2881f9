"""Reads the treebanks and PMB layers that `toolchain.text.languages` names."""

from dataclasses import replace
from pathlib import Path

import conllu

from toolchain.corpora.words import Word, Words, read_corpus_file
from toolchain.text.languages import TRAINED, Treebank

TRAINING = {code: training.treebanks for code, training in TRAINED.items()}
KEPT_FOR_SCORES = {code: training.kept_for_scores for code, training in TRAINED.items()}

# Version 2 of Universal Dependencies drew these lines elsewhere, so either side is allowed.
_OLD_TAGS = {
    "CONJ": "CCONJ|SCONJ",
    "SCONJ": "SCONJ|ADP",
    "ADP": "ADP|SCONJ",
    "AUX": "AUX|VERB",
    "PRON": "PRON|DET|ADV",
    "DET": "DET|PRON",
    "NUM": "NUM|ADJ",
    "PUNCT": "PUNCT|SYM",
    "PROPN": "PROPN|X|NOUN|ADJ|NUM|SYM",
    "X": None,
}
_DUTCH_AUXILIARIES = {"zijn", "hebben", "worden", "kunnen", "moeten", "zullen", "mogen"}

# What a semantic tag of the PMB says of the part of speech.
_BY_SEMANTIC_TAG = {
    semtag: upos
    for semtags, upos in {
        "CON ROL UOM": "NOUN",
        "PER GPE GEO ORG": "PROPN",
        "EXS ENS EPS EXG EXT": "VERB|AUX|ADJ",
        "NOW PST FUT": "AUX|VERB",
        "IST COL": "ADJ|ADV|VERB",
        "PRO REF": "PRON",
        "HAS": "DET|PRON|ADP",
        "REL": "ADP|ADV|SCONJ|PRON",
    }.items()
    for semtag in semtags.split()
}
_NO_SPACE_BEFORE, _NO_SPACE_AFTER = ",.;:?!)]»%", "([«"
_PMB_TOKEN, _PMB_SEMANTIC_TAG = 0, 3
"""The columns of a PMB layers file that are used."""


def read_treebank(data: Path, treebank: Treebank, *, fused: bool) -> list[Words]:
    """Read the sentences of a treebank, with present-day tags and with their spacing.

    With `fused`, "della" is one word, with the tag and lemma of its first part.
    """
    parsed = conllu.parse(
        read_corpus_file(data / treebank.path), fields=conllu.parser.DEFAULT_FIELDS
    )
    sentences = [words for sentence in parsed if (words := _words(sentence, fused=fused))]
    if treebank.old_tags:
        sentences = [[_modernised(word) for word in words] for words in sentences]
    return sentences if treebank.spaced else [_respaced(words) for words in sentences]


def pmb_sentences(data: Path, language: str) -> list[Words]:
    """Read the PMB's everyday sentences, which the treebanks lack, if the language has them.

    A word's `upos` lists the tags that its semantic tag allows.
    """
    if not TRAINED[language].pmb_layers:
        return []
    sentences = []
    for part in ("train", "dev"):
        for block in read_corpus_file(data / f"pmb/layers/{language}/{part}.conll").split("\n\n"):
            rows = [line.split("\t") for line in block.splitlines() if not line.startswith("#")]
            if words := [word for row in rows for word in _pmb_words(row)]:
                sentences.append(_respaced(words))
    return sentences


def _pmb_words(row: list[str]) -> Words:
    """The words of a PMB token. `~` joins several, whose tags are unknown, and `ø` is none."""
    forms = row[_PMB_TOKEN].split("~")
    return [
        Word(form, upos=_BY_SEMANTIC_TAG.get(row[_PMB_SEMANTIC_TAG]) if len(forms) == 1 else None)
        for form in forms
        if form.strip("ø")
    ]


def _words(sentence: conllu.TokenList, *, fused: bool) -> Words:
    """The words of a parsed sentence. With `fused`, a range takes the place of its words."""
    words: Words = []
    whole = None
    for row in sentence:
        if not isinstance(row["id"], int):
            if fused and row["id"][1] == "-":
                whole = row
            continue
        written = row
        if whole is not None:
            first, _, last = whole["id"]
            if first < row["id"] <= last:
                continue
            if row["id"] <= last:
                written = whole
        # Dutch lemmas mark the parts of a compound, and MarkIT has none for punctuation.
        lemma = row["form"] if row["upos"] == "PUNCT" else row["lemma"].replace("_", "")
        space_after = (written["misc"] or {}).get("SpaceAfter") != "No"
        words.append(
            Word(
                written["form"],
                space_after,
                upos=row["upos"],
                lemma=lemma or None,
                relation=row["deprel"].split(":")[0],
            )
        )
    return words


def _modernised(word: Word) -> Word:
    """A word of an old treebank, with every present-day tag that its own may stand for."""
    upos = "AUX" if word.lemma in _DUTCH_AUXILIARIES and word.upos == "VERB" else word.upos
    return replace(word, upos=_OLD_TAGS.get(upos or "", upos), relation=None)


def _respaced(words: Words) -> Words:
    """Space tokens as a typist would have, for a corpus that does not record its spacing."""
    spaced, quoting = [], False
    for word, following in zip(words, [*(each.form for each in words[1:]), "¶"], strict=True):
        quoting ^= word.form == '"'
        opens = word.form in _NO_SPACE_AFTER or (word.form == '"' and quoting)
        elided = len(word.form) > 1 and word.form.endswith(("'", "’")) and word.form != "po'"
        closes = following in _NO_SPACE_BEFORE or (following == '"' and quoting)
        spaced.append(
            replace(word, space_after=following == "¶" or not (opens or elided or closes))
        )
    return spaced
