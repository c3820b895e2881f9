"""Warnings about text that the toolchain can analyse, but probably not well."""

from collections.abc import Iterator

import regex

from toolchain.analysis import Notice, Sentence
from toolchain.neural.store import has_model
from toolchain.steps import STEPS

LONG_SENTENCE = 150
LONG_TOKEN = 200

_MISREAD = regex.compile("\ufffd|Ã[\u0080-¿]|â€")


def language_warnings(text: str, language: str) -> list[Notice]:
    missing = [
        layer for step in STEPS if not has_model(step.model(language)) for layer in step.gives
    ]
    if not missing:
        return []
    message = (
        f"There is no model for {', '.join(missing)} in “{language}”. They can be set by hand."
    )
    return [Notice("no-model", message, 0, len(text))]


def sentence_warnings(sentence: Sentence) -> Iterator[Notice]:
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
