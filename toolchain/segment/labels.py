"""Between a string of S, T, I and O labels and the tokens that it describes."""

from collections.abc import Iterable, Sequence

import regex

from toolchain.analysis import Sentence, Token

_TOKEN = regex.compile("[ST](?:[IO]*I)?")


def sentence_spans(labels: str) -> list[tuple[int, int]]:
    """Where each sentence starts and ends."""
    starts = [match.start() for match in regex.finditer("S", labels)]
    return [
        (start, start + len(labels[start:following].rstrip("O")))
        for start, following in zip(starts, [*starts[1:], len(labels)], strict=False)
    ]


def tokens_of(text: str, labels: str, offset: int) -> list[Token]:
    """The tokens of a stretch of text that starts at `offset` in its document."""
    tokens = []
    for match in _TOKEN.finditer(labels):
        start, end = match.span()
        skipped = (
            [offset + at for at in range(start, end) if labels[at] == "O"]
            if "O" in match[0]
            else []
        )
        tokens.append(Token(offset + start, offset + end, text[start:end], tuple(skipped)))
    return tokens


def labels_of(length: int, sentences: Iterable[Sentence]) -> str:
    labels = ["O"] * length
    for sentence in sentences:
        labels[sentence.start : sentence.end] = sentence_labels(sentence)
    return "".join(labels)


def sentence_labels(sentence: Sentence) -> str:
    first = sentence.start
    labels = ["O"] * (sentence.end - first)
    for token in sentence.tokens:
        labels[token.start - first : token.end - first] = "T" + "I" * (token.end - token.start - 1)
        for offset in token.skipped:
            labels[offset - first] = "O"
    return "S" + "".join(labels[1:])


def joined_words(sentences: Sequence[Sequence[str]]) -> tuple[str, str]:
    """A text and its labels, from words that are already cut."""
    labels = (
        "S" + "O".join("T" + "I" * (len(word) - 1) for word in words)[1:] for words in sentences
    )
    return " ".join(" ".join(words) for words in sentences), "O".join(labels)
