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


def read_treebank(data: Path, treebank: Treebank, *, fused: bool) -> list[Words]:
    """With `fused`, "della" is one word with the tag and lemma of its first part."""
    parsed = conllu.parse(
        read_corpus_file(data / treebank.path), fields=conllu.parser.DEFAULT_FIELDS
    )
    sentences = [words for sentence in parsed if (words := _words(sentence, fused=fused))]
    if treebank.old_tags:
        sentences = [[_modernised(word) for word in words] for words in sentences]
    return sentences if treebank.spaced else [_respaced(words) for words in sentences]


def pmb_sentences(data: Path, language: str) -> list[Words]:
    """Everyday sentences, which the treebanks lack, with the tags that each word may have."""
    if not TRAINED[language].pmb_layers:
        return []
    sentences = []
    for part in ("train", "dev"):
        for block in read_corpus_file(data / f"pmb/layers/{language}/{part}.conll").split("\n\n"):
            rows = [line.split("\t") for line in block.splitlines() if not line.startswith("#")]
            words = [
                Word(form, upos=None if "~" in row[0] else _BY_SEMANTIC_TAG.get(row[3]))
                for row in rows
                for form in row[0].split("~")
                if form.strip("ø")
            ]
            sentences += [_respaced(words)] if words else []
    return sentences


def _words(sentence: conllu.TokenList, *, fused: bool) -> Words:
    words: Words = []
    whole = None
    for row in sentence:
        if not isinstance(row["id"], int):
            whole = row if row["id"][1] == "-" and fused else whole
            continue
        within = whole is not None and row["id"] <= whole["id"][2]
        if whole is not None and within and row["id"] > whole["id"][0]:
            continue
        written = whole if whole is not None and within else row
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
    upos = "AUX" if word.lemma in _DUTCH_AUXILIARIES and word.upos == "VERB" else word.upos
    return replace(word, upos=_OLD_TAGS.get(upos or "", upos), relation=None)


def _respaced(words: Words) -> Words:
    """Tokens as a typist would have spaced them."""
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
