"""An analysis as JSON: the shape that the command line prints and the API serves."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

import orjson

from toolchain.analysis import (
    Analysis,
    Choice,
    Constituent,
    LabelledSpan,
    Negation,
    Sentence,
    Token,
)
from toolchain.drs import Link
from toolchain.formats.source import Source
from toolchain.layers.declarations import TOKEN_LAYERS

Json = dict[str, Any]
# These three end a line for some readers, and one analysis must stay one line.
_ESCAPED_BREAKS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write the text, its sentences and the clauses of its DRS on one line."""
    drs = [
        [box, operator, *arguments] for box, operator, arguments, _ in analysis.discourse.clauses
    ]
    return json_line({"text": analysis.text, **surface_json(analysis), "drs": drs})


def add_details(written: str, details: Mapping[str, Any]) -> str:
    """Put a document's details in front of its written analysis, so that it imports again."""
    # The two objects are joined as text, which saves parsing a large analysis again.
    return json_line(dict(details)).removesuffix("}\n") + "," + written.removeprefix("{")


def surface_json(analysis: Analysis) -> Json:
    """All that an analysis says of the text's words: everything but the DRS."""
    return {
        "language": analysis.language,
        "warnings": [asdict(notice) for notice in analysis.warnings],
        "sentences": [sentence_json(sentence) for sentence in analysis.sentences],
        "links": links_json(analysis.discourse.links),
    }


def json_line(content: Json) -> str:
    """Write an object on exactly one line."""
    return orjson.dumps(content).decode().translate(_ESCAPED_BREAKS) + "\n"


def links_json(links: Iterable[Link]) -> list[Json]:
    """The links from anaphors to their antecedents."""
    return [link._asdict() for link in links]


def sentence_json(sentence: Sentence) -> Json:
    """A sentence with its tokens. What it lacks, such as negations, has no key."""
    content: Json = {"start": sentence.start, "end": sentence.end, "complete": sentence.complete}
    content["tokens"] = [_token_json(token) for token in sentence.tokens]
    if sentence.derivation is not None:
        content["derivation"] = [step._asdict() for step in sentence.derivation]
    if sentence.negations:
        content["negations"] = [negation._asdict() for negation in sentence.negations]
    if sentence.spans:
        content["spans"] = [span._asdict() for span in sentence.spans]
    if sentence.drs and sentence.drs.amendments:
        content["amendments"] = [
            LabelledSpan(each.layer, each.start, each.end, each.value)._asdict()
            for each in sentence.drs.amendments
        ]
    if sentence.marked:
        content["marked"] = sentence.marked
    return content


def _token_json(token: Token) -> Json:
    """A token with a key for each layer. A sparse layer has one only where it has a value."""
    content: Json = {"start": token.start, "end": token.end, "text": token.text}
    content |= {
        layer.name: token.value(layer.name)
        for layer in TOKEN_LAYERS
        if not layer.sparse or layer.name in token.choices
    }
    content |= {name: c.value for name, c in token.choices.items() if name not in content}
    content["confidence"] = {layer: choice.confidence for layer, choice in token.choices.items()}
    if token.form != token.text:
        content["form"] = token.form
    if token.skipped:
        content["skipped"] = token.skipped
    if token.corrected:
        content["corrected"] = token.corrected
    if token.pinned:
        content["pinned"] = token.pinned
    return content


def sentence_from_json(content: Mapping[str, Any]) -> Sentence:
    """Rebuild a sentence from what `sentence_json` gave."""
    steps = content.get("derivation")
    return Sentence(
        tuple(_token_from_json(token) for token in content["tokens"]),
        derivation=None if steps is None else tuple(Constituent(**step) for step in steps),
        negations=tuple(
            Negation(**{part: tuple(map(tuple, spans)) for part, spans in negation.items()})
            for negation in content.get("negations", ())
        ),
        spans=tuple(LabelledSpan(**span) for span in content.get("spans", ())),
        marked=tuple((first, end) for first, end in content.get("marked", ())),
    )


def _token_from_json(content: Mapping[str, Any]) -> Token:
    return Token(
        content["start"],
        content["end"],
        content["text"],
        tuple(content.get("skipped", ())),
        {layer: Choice(content[layer], p) for layer, p in content["confidence"].items()},
        tuple(content.get("corrected", ())),
        tuple(content.get("pinned", ())),
    )
