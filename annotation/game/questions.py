"""The multiple-choice questions that a sentence gives."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from django.core.exceptions import ImproperlyConfigured

from annotation.analyses.serialization import unpacked_drs, unpacked_sentence
from annotation.history.bow_entries import Excerpt
from annotation.models import Document
from toolchain.analysis import Sentence, Token
from toolchain.drs import Mention
from toolchain.layers.declarations import LAYERS, Layer
from toolchain.lexicon import wordnet
from toolchain.lexicon.morphology import base_forms, singular
from toolchain.semantics.signature import NO_ANTECEDENT

_MOST_OPTIONS = 4
_SENTENCES_SHOWN = 3
_NAME_CLASSES = {"B-PER": "A person", "B-ORG": "An organisation", "B-LOC": "A place"}
_NOUN_OR_VERB = {"NN": "VB", "NNS": "VBZ", "VB": "NN", "VBP": "NN", "VBZ": "NNS"}
_PRONOUNS = frozenset("he him his she her it its they them their".split())


class Passage(NamedTuple):
    """A sentence with those just before it."""

    document: Document
    sentences: list[Sentence]
    mentions: list[Mention]

    @classmethod
    def ending_at(cls, document: Document, offset: int) -> "Passage | None":
        """Load the sentence at an offset, with those before it. `None` if there is none."""
        rows = document.sentences.filter(start__lte=offset).order_by("-start")[:_SENTENCES_SHOWN]
        blobs = list(rows.values_list("content", "drs"))[::-1]
        meanings = filter(None, (unpacked_drs(drs) for _, drs in blobs))
        sentences = [unpacked_sentence(content) for content, _ in blobs]
        mentions = [mention for drs in meanings for mention in drs.mentions]
        return cls(document, sentences, mentions) if sentences else None


@dataclass(frozen=True)
class Question:
    """A question about one token, whose answer is a value on a layer."""

    document: Document
    layer: str
    token: Token
    prompt: str
    options: dict[str, str]
    """Each value with what a player reads, in an order that does not give the answer away."""
    excerpt: Excerpt


Asked = tuple[str, dict[str, str]] | None
"""A prompt with its options, or `None` if there is nothing to ask about a token."""


def _sense(passage: Passage, token: Token) -> Asked:
    """Ask which sense a word has, among the chosen one and WordNet's first few."""
    match = wordnet.SENSE.fullmatch(token.value("sense") or "")
    if (
        not match
        or match["lemma"] != (token.value("lemma") or "").lower()
        or match["lemma"] == "be"
    ):
        return None
    glosses = {
        sense: synset.gloss.partition('; "')[0]
        for sense in [match[0], *wordnet.senses(match["lemma"], match["word_class"])]
        # WordNet files names under common words: Grass, the writer.
        if (synset := wordnet.synset_of(sense)) and match["lemma"] in synset.lemmas
    }
    offered = dict(sorted(list(glosses.items())[:_MOST_OPTIONS]))
    return ("What does this word mean here?", offered) if len(offered) > 1 else None


def _name_class(passage: Passage, token: Token) -> Asked:
    """Ask what kind of thing a name stands for."""
    if token.value("entity") not in _NAME_CLASSES:
        return None
    return "What does this name stand for?", _NAME_CLASSES | {"O": "None of these"}


def _noun_or_verb(passage: Passage, token: Token) -> Asked:
    """Ask for the word class of a word that WordNet has as both a noun and a verb."""
    tag, word = token.value("pos") or "", singular(token.form.lower())
    if tag not in _NOUN_OR_VERB or not all(word in base_forms(kind) for kind in "nv"):
        return None
    noun, verb = sorted([tag, _NOUN_OR_VERB[tag]])
    return "Is this word a noun or a verb here?", {noun: "A noun", verb: "A verb"}


def _antecedent(passage: Passage, token: Token) -> Asked:
    """Ask which of the latest mentions a pronoun refers to."""
    # A coordination is mentioned by its conjunction, which makes no sense as an answer.
    joins = {t.start for s in passage.sentences for t in s.tokens if t.value("upos") == "CCONJ"}
    earlier = [
        m
        for m in passage.mentions
        if m.end < token.start and m.kind != "pronoun" and m.start not in joins
    ]
    is_anaphor = any(m.start == token.start and m.kind == "pronoun" for m in passage.mentions)
    if token.form.lower() not in _PRONOUNS or not is_anaphor or len(earlier) < 2:
        return None
    latest = {passage.document.text[m.start : m.end]: f"{m.start}:{m.end}" for m in earlier}
    options = {value: words for words, value in list(latest.items())[-_MOST_OPTIONS - 1 :]}
    return "Who or what does this word refer to?", options | {NO_ANTECEDENT: "None of these"}


Asker = Callable[[Passage, Token], Asked]

# Games are offered in this order.
_ASKERS: dict[str, Asker] = {
    "sense": _sense,
    "entity": _name_class,
    "pos": _noun_or_verb,
    "antecedent": _antecedent,
}


def askers_for(layers: Mapping[str, Layer]) -> dict[str, Asker]:
    """For each layer that declares a game, the function that makes its questions."""
    played = {name for name, layer in layers.items() if layer.played}
    if missing := played - _ASKERS.keys():
        raise ImproperlyConfigured(
            f"The {min(missing)} layer declares a game, but {__name__} has no question for it."
        )
    return {name: asker for name, asker in _ASKERS.items() if name in played}


KINDS = askers_for(LAYERS)


def questions_in(passage: Passage, layer: str) -> Iterator[Question]:
    """Yield the questions on a layer that the last sentence of a passage gives."""
    sentence, text = passage.sentences[-1], passage.document.text
    opening = passage.sentences[0].start if layer == "antecedent" else sentence.start
    for index, token in enumerate(sentence.tokens):
        if asked := KINDS[layer](passage, token):
            end = _end_of_name(sentence, index) if layer == "entity" else token.end
            shown = Excerpt(
                text[opening : token.start], text[token.start : end], text[end : sentence.end]
            )
            yield Question(passage.document, layer, token, *asked, shown)


def _end_of_name(sentence: Sentence, first: int) -> int:
    """The offset at which the name that starts with a token ends."""
    end = sentence.tokens[first].end
    for token in sentence.tokens[first + 1 :]:
        if not (token.value("entity") or "").startswith("I-"):
            break
        end = token.end
    return end
