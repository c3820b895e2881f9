"""Every layer of annotation, declared once. The API, the editor and the formats read this."""

from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Literal

from toolchain.errors import InputError
from toolchain.tag.tagsets import ENTITIES, PENN, UNIVERSAL

LONGEST_VALUE = 200


@dataclass(frozen=True)
class Layer:
    name: str
    title: str
    scope: Literal["character", "token"] = "token"
    """What one value covers."""
    tagset: Mapping[str, str] | None = None
    """Each value with its explanation, or `None` where values are free text."""
    conllu: str | None = None
    """A CoNLL-U column in lower case, or else a key in MISC."""
    blank: str | None = None
    """The value that says "nothing here", which pages and CoNLL-U leave out."""
    key: str = ""
    """The key that edits it in the Explorer."""
    shown: bool = True
    """Whether the Explorer shows its row until told otherwise."""
    played: bool = False
    """Whether the game asks about it, so that players may vote."""

    def check(self, value: str) -> None:
        """Raise `InputError` unless this layer can take the value."""
        if self.tagset is not None and value not in self.tagset:
            near = get_close_matches(value.upper()[:20], self.tagset, n=3, cutoff=0.5)
            advice = (
                f"Did you mean {' or '.join(near)}?"
                if near
                else f"Use one of: {' '.join(self.tagset)}"
            )
            raise InputError(f"{value[:40]!r} is not a value of the {self.name} layer. {advice}")
        if not value or value != " ".join(value.split()) or len(value) > LONGEST_VALUE:
            raise InputError(
                f"A {self.name} is one line of 1 to {LONGEST_VALUE} characters, "
                "with single spaces and none at the ends."
            )


BOUNDARY = Layer(
    "boundary",
    "Boundary",
    scope="character",
    tagset={
        "S": "starts a sentence",
        "T": "starts a token",
        "I": "continues a token",
        "O": "is outside any token",
    },
)

LAYERS = {
    layer.name: layer
    for layer in (
        BOUNDARY,
        Layer("pos", "Part of speech", tagset=PENN, conllu="xpos", key="p", played=True),
        Layer("upos", "Universal POS", tagset=UNIVERSAL, conllu="upos", key="u", shown=False),
        Layer("lemma", "Lemma", conllu="lemma", key="l"),
        Layer("entity", "Entity", tagset=ENTITIES, conllu="NE", blank="O", key="e", played=True),
    )
}

TOKEN_LAYERS = [layer for layer in LAYERS.values() if layer.scope == "token"]


def question(layer: str, start: int, end: int) -> tuple[str, int, int]:
    """What a statement is about. Two with the same question are rivals.

    A boundary is the same whether it names a whole grapheme or only its first code point.
    """
    return layer, start, start if layer == BOUNDARY.name else end
