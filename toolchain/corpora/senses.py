"""Corpora with WordNet 3.0 senses."""

from collections import defaultdict
from pathlib import Path

import regex

from toolchain.corpora.words import Word, Words, read_corpus_file
from toolchain.formats import xml
from toolchain.lexicon.morphology import WORD_CLASSES, lemmas_of
from toolchain.lexicon.wordnet import Synset, all_synsets, sense_keys, senses

PLAIN_TOKEN = regex.compile(r"\w+(?=n't)|n't|'\w{1,2}\b|\w+(?:[-.]\w+)*|\S")
"""Cuts plain English into words, well enough for snippets that come without tokens."""
_TOKEN = regex.compile(r"<(?:wf|punc)([^>]*)>([^<]+)<")
_NAF_CLASSES = {"N": "n", "V": "v", "G": "a", "A": "r"}
_KEY = regex.compile(r"lemma=(\S+) wnsn=\S+ lexsn=([^\s;]+)")


def _sense(key: str) -> str | None:
    """The sense with a key such as `dog%1:05:00::`, if WordNet 3.0 has it."""
    sense, _ = sense_keys(key.partition("%")[0]).get(key, (None, 0))
    return sense


def semcor(data: Path, part: str) -> list[Words]:
    """The sentences of "brown1", "brown2" or "brownv". In the last, only verbs have senses."""
    return [sentence for document in semcor_documents(data, part) for sentence in document]


def semcor_documents(data: Path, part: str) -> list[list[Words]]:
    """The sentences that have a sense, text by text."""
    texts = read_corpus_file(data / f"semcor/{part}.sgml.xz").split("</contextfile>")
    documents = (map(_semcor_words, text.split("</s>")) for text in texts if text.strip())
    return [[words for words in each if any(word.sense for word in words)] for each in documents]


def _semcor_words(sentence: str) -> Words:
    """Every word of a multiword has its sense. Names and keys that do not resolve have none."""
    words = []
    for attributes, joined in _TOKEN.findall(sentence):
        key = None if " pn=" in attributes else _KEY.search(attributes)
        sense = _sense(f"{key[1]}%{key[2]}") if key else None
        words += [Word(form, sense=sense) for form in joined.split("_") if form]
    return words


def wordnet_examples() -> list[Words]:
    """The examples in WordNet's glosses. The word that is shown has its sense, if ambiguous."""
    sentences = []
    for word_class in WORD_CLASSES:
        for synset in all_synsets(word_class):
            for example in synset.examples:
                words = [_example_word(form, synset) for form in PLAIN_TOKEN.findall(example)]
                if sum(word.sense is not None for word in words) == 1:
                    sentences.append(words)
    return sentences


def _example_word(form: str, synset: Synset) -> Word:
    """A word of a synset's example, with a sense if it is a form of one of the synset's lemmas."""
    for lemma in lemmas_of(form.lower(), synset.word_class):
        if lemma in synset.lemmas and len(senses(lemma, synset.word_class)) > 1:
            return Word(form, sense=synset.sense_of(lemma))
    return Word(form)


def semeval2007(data: Path) -> list[Words]:
    """An instance has a lemma, a word class as `pos`, and its senses joined by spaces."""
    folder = data / "wsd-semeval2007"
    rows = map(str.split, read_corpus_file(folder / "semeval2007.gold.key.txt").splitlines())
    gold = {name: " ".join(filter(None, map(_sense, keys))) for name, *keys in rows}
    corpus = xml.parse(read_corpus_file(folder / "semeval2007.data.xml"))
    return [
        [
            Word(
                word.text or "",
                lemma=word.get("lemma"),
                pos=word.get("pos", " ")[0].lower(),
                sense=gold.get(word.get("id", "")),
            )
            for word in sentence
        ]
        for sentence in corpus.iter("sentence")
    ]


def semeval2010(data: Path) -> list[Words]:
    """Content words have a lemma and a word class as `pos`; instances the ids of their synsets."""
    sentences: defaultdict[tuple[int, str], Words] = defaultdict(list)
    for number in (1, 2, 3):
        root = xml.parse(read_corpus_file(data / f"wsd-semeval2010/en{number}.naf"))
        forms = {word.get("id"): word for word in root.iter("wf")}
        for term in root.iter("term"):
            form = forms[next(term.iter("target")).get("id")]
            gold = [
                each.get("reference", "")[7:]
                for each in term.iterfind("*/externalRef[@reftype='sense']")
            ]
            word_class = gold[0][-1] if gold else _NAF_CLASSES.get(term.get("pos", ""))
            word = Word(
                form.text or "",
                pos=word_class,
                lemma=term.get("lemma", "").lower(),
                sense=" ".join(gold) or None,
            )
            sentences[number, form.get("sent", "")].append(word)
    return list(sentences.values())
