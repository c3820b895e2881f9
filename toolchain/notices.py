"""Warnings about text that the toolchain can analyse, but probably not well."""

from collections.abc import Iterator

import regex

from toolchain.analysis import Notice, Sentence
from toolchain.inference.store import UNICODE_RULES
from toolchain.layers.declarations import TOKEN_LAYERS
from toolchain.steps import CONVENTIONS, segmenter_for, unmodelled

LONG_SENTENCE = 150
LONG_TOKEN = 200

_MISREAD = regex.compile("\ufffd|Ã[\u0080-¿]|â€")


def language_warnings(text: str, language: str) -> list[Notice]:
    """A warning that names the missing layers, if texts of a language get no meaning."""
    lacking = unmodelled(language)
    if "sense" not in lacking:
        return []
    missing = [
        layer.title.lower() for layer in TOKEN_LAYERS if layer.name in lacking and not layer.sparse
    ]
    message = (
        f"“{language}” has no model for {', '.join(missing)} or meaning. Values can be set by hand."
    )
    if segmenter_for(language, CONVENTIONS[0]) == UNICODE_RULES:
        message += " Tokens and sentences follow Unicode’s rules."
    return [Notice("no-model", message, 0, len(text))]


def sentence_warnings(sentence: Sentence) -> Iterator[Notice]:
    """Yield a warning for each sign that a sentence was cut or decoded wrongly."""
    if len(sentence.tokens) > LONG_SENTENCE:
        message = (
            f"This sentence has {len(sentence.tokens):,} tokens. A sentence break may be missing."
        )
        yield Notice("long-sentence", message, sentence.start, sentence.end)
    if long := next((token for token in sentence.tokens if len(token.text) > LONG_TOKEN), None):
        message = f"This token has {len(long.text):,} characters, so it is hardly a word."
        yield Notice("long-token", message, long.start, long.end)
    if _MISREAD.search("".join(token.text for token in sentence.tokens)):
        message = "This sentence has characters that look like a misread encoding."
        yield Notice("misread-encoding", message, sentence.start, sentence.end)
