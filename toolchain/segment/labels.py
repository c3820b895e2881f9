"""Converts between a string of labels and the sentences and tokens that it describes.

Each code point has one label: S starts a sentence, T starts a token, I continues a token, and O is
outside any token. "Al ran." is labelled "SIOTIIT".
"""

from collections.abc import Iterable, Sequence

import regex

from toolchain.analysis import Sentence, Token

VISIBLE_LABELS = "STI"
"""The labels that a model chooses among, in the order of its scores."""
SENTENCE, TOKEN, INSIDE = range(len(VISIBLE_LABELS))

_TOKEN_LABELS = regex.compile("[ST](?:[IO]*I)?")
"""A token may skip code points, such as a line break, but it does not end on one."""


def sentence_spans(labels: str) -> list[tuple[int, int]]:
    """Find where each sentence starts and ends, leaving out the white space after it."""
    starts = [match.start() for match in regex.finditer("S", labels)]
    return [
        (start, start + len(labels[start:following].rstrip("O")))
        for start, following in zip(starts, [*starts[1:], len(labels)], strict=False)
    ]


def tokens_of(text: str, labels: str, offset: int) -> list[Token]:
    """Cut a stretch of text into tokens. `offset` is where the stretch starts in its document."""
    tokens = []
    for match in _TOKEN_LABELS.finditer(labels):
        start, end = match.span()
        skipped: tuple[int, ...] = ()
        if "O" in match[0]:
            skipped = tuple(offset + at for at in range(start, end) if labels[at] == "O")
        tokens.append(Token(offset + start, offset + end, text[start:end], skipped))
    return tokens


def labels_of(length: int, sentences: Iterable[Sentence]) -> str:
    """Label a whole text of `length` code points, given its sentences."""
    labels = ["O"] * length
    for sentence in sentences:
        labels[sentence.start : sentence.end] = sentence_labels(sentence)
    return "".join(labels)


def sentence_labels(sentence: Sentence) -> str:
    """Label the code points from a sentence's start to its end."""
    first = sentence.start
    labels = ["O"] * (sentence.end - first)
    for token in sentence.tokens:
        labels[token.start - first : token.end - first] = "T" + "I" * (token.end - token.start - 1)
        for offset in token.skipped:
            labels[offset - first] = "O"
    return "S" + "".join(labels[1:])


def joined_words(sentences: Sequence[Sequence[str]]) -> tuple[str, str]:
    """Make a text and its labels from words that are already cut, with a space between each two."""
    text = " ".join(" ".join(words) for words in sentences)
    labels = []
    for words in sentences:
        as_tokens = "O".join("T" + "I" * (len(word) - 1) for word in words)
        labels.append("S" + as_tokens[1:])
    return text, "O".join(labels)
