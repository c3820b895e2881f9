"""Wordnets of other languages: the Open Multilingual Wordnet's tables, and WN-LMF."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

import regex
from lxml import etree
from lxml.etree import SubElement

from toolchain.assistants.wordnet_translation.e_sets import ESet, adjective_clusters
from toolchain.drawing.svg import xml_text
from toolchain.errors import InputError
from toolchain.formats import xml
from toolchain.lexicon.wordnet import Synset
from toolchain.text.languages import language_of

Wordnet = Mapping[Synset, ESet]

_ROW = regex.compile(r"(?m)^(\d{8}-[nvars])\t(?:\w+:)?lemma\t(.+)")
_RELATIONS = {"@": "hypernym", "~": "hyponym", "&": "similar", "!": "antonym"}
_DOCTYPE = (
    '<!DOCTYPE LexicalResource SYSTEM "http://globalwordnet.github.io/schemas/WN-LMF-1.1.dtd">\n'
)


def read_omw(content: str) -> dict[str, list[str]]:
    """Read the ids of each lemma's synsets. Lemmas are put in lower case, with `_` for a space."""
    synsets = defaultdict(list)
    for synset, lemma in _ROW.findall(content):
        if "GAP!" not in lemma:
            synsets["_".join(lemma.lower().split())].append(synset.replace("s", "a"))
    if not synsets:
        raise InputError("No line is a synset, `lemma` and a word, with tabs between them.")
    return dict(synsets)


def write_omw(wordnet: Wordnet, language: str) -> Iterator[str]:
    """Write an Open Multilingual Wordnet table, with a row for each word of each synset."""
    code = language_of(language).three_letter_code or language
    yield f"# Translated WordNet\t{code}\t-\tas its dictionaries allow\n"
    yield from (
        f"{synset.id}\t{code}:lemma\t{word}\n" for synset, own in wordnet.items() for word in own
    )


def write_lmf(wordnet: Wordnet, language: str) -> Iterator[str]:
    """Write WN-LMF, with the English definitions and the relations among translated synsets."""
    root, name = etree.Element("LexicalResource"), f"gmb-{language}"
    about = {"label": "Translated WordNet", "email": "", "license": "as its dictionaries allow"}
    lexicon = SubElement(root, "Lexicon", about, id=name, language=language, version="1")
    senses = defaultdict(list)
    for synset, own in wordnet.items():
        for word in own:
            senses[word, synset.word_class].append(synset)
    for number, ((word, word_class), synsets) in enumerate(senses.items(), start=1):
        entry = SubElement(lexicon, "LexicalEntry", id=f"{name}-w{number}")
        SubElement(entry, "Lemma", writtenForm=xml_text(word), partOfSpeech=word_class)
        for synset in synsets:
            SubElement(
                entry, "Sense", id=f"{name}-w{number}-{synset.id}", synset=f"{name}-{synset.id}"
            )
    for synset in wordnet:
        element = SubElement(
            lexicon, "Synset", id=f"{name}-{synset.id}", ili="", partOfSpeech=synset.word_class
        )
        SubElement(element, "Definition", language="en").text = synset.definition
        for symbol, relation in _RELATIONS.items():
            for other in dict.fromkeys(synset.related(symbol)):
                if other in wordnet:
                    target = f"{name}-{other.id}"
                    SubElement(element, "SynsetRelation", relType=relation, target=target)
    yield xml.DECLARATION + _DOCTYPE + xml.written(root)


class WordnetWriter(NamedTuple):
    """A format in which a translated wordnet can be downloaded."""

    write: Callable[[Wordnet, str], Iterator[str]]
    title: str
    media_type: str


WRITERS = {
    "omw": WordnetWriter(write_omw, "OMW table", "text/tab-separated-values"),
    "lmf": WordnetWriter(write_lmf, "WN-LMF", "application/xml"),
    "clusters": WordnetWriter(
        lambda wordnet, _: adjective_clusters(wordnet), "Adjective clusters", "text/plain"
    ),
}
