"""An analysis as JSON: the shape that the command line prints and the API serves."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

import orjson

from toolchain.analysis import Analysis, Choice, Sentence, Token
from toolchain.formats.source import Source
from toolchain.layers import TOKEN_LAYERS

Json = dict[str, Any]


def write(analysis: Analysis, source: Source | None = None) -> str:
    content = {
        "text": analysis.text,
        "language": analysis.language,
        "warnings": [asdict(notice) for notice in analysis.warnings],
        "sentences": [sentence_json(sentence) for sentence in analysis.sentences],
    }
    # These three end a line for some readers, and one analysis must stay one line.
    line = (
        orjson.dumps(content).decode().translate({c: f"\\u{c:04x}" for c in (0x85, 0x2028, 0x2029)})
    )
    return line + "\n"


def sentence_json(sentence: Sentence) -> Json:
    tokens = [_token_json(token) for token in sentence.tokens]
    return {"start": sentence.start, "end": sentence.end, "complete": False, "tokens": tokens}


def _token_json(token: Token) -> Json:
    content: Json = {"start": token.start, "end": token.end, "text": token.text}
    content |= {layer.name: token.value(layer.name) for layer in TOKEN_LAYERS}
    content["confidence"] = {layer: choice.confidence for layer, choice in token.choices.items()}
    if token.form != token.text:
        content["form"] = token.form
    if token.skipped:
        content["skipped"] = token.skipped
    if token.corrected:
        content["corrected"] = token.corrected
    return content


def sentence_from_json(content: Mapping[str, Any]) -> Sentence:
    return Sentence(tuple(_token_from_json(token) for token in content["tokens"]))


def _token_from_json(content: Mapping[str, Any]) -> Token:
    return Token(
        content["start"],
        content["end"],
        content["text"],
        tuple(content.get("skipped", ())),
        {layer: Choice(content[layer], p) for layer, p in content["confidence"].items()},
        tuple(content.get("corrected", ())),
    )
