"""Every layer of annotation, declared once.

The API, the editor, search, the formats, the doubts queue, the game and the adapters all read these
declarations.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Literal

from toolchain.ccg.category import canonical
from toolchain.ccg.common_categories import CATEGORIES
from toolchain.ccg.semtags import SEMANTIC_TAGS
from toolchain.errors import InputError
from toolchain.negation.notation import CUES, NO_CUE, spelled_spans
from toolchain.semantics.lambda_drt.types import spelled_term
from toolchain.semantics.signature import (
    RELATIONS,
    ROLES,
    spelled_antecedent,
    spelled_roles,
    spelled_sense,
)
from toolchain.tag.tagsets import ENTITIES, PENN, UNIVERSAL
from toolchain.text.decoding import MAX_CHARACTERS

LONGEST_VALUE = 1000
_MOST_NEAR_VALUES = 3
_NEAR_ENOUGH = 0.5
"""How alike a value of the tagset must be to a wrong one, from 0 to 1, to be suggested."""


@dataclass(frozen=True)
class Layer:
    """A layer of annotation: what its values may be, how it is shown, and what it is used for."""

    name: str
    title: str
    scope: Literal["character", "stretch", "token", "span", "link"] = "token"
    """What one value covers. A link is on a token, but is decided for the whole text."""
    tagset: Mapping[str, str] | None = None
    """Each value with its explanation, or `None` where values are free text."""
    suggestions: Mapping[str, str] | None = None
    """Where values are free: the usual ones with their explanations, for completion."""
    spelling: Callable[[str], str] = str
    """Gives a value its one spelling, or raises `InputError` if it is ill-formed."""
    conllu: str | None = None
    """A CoNLL-U column in lower case, or else a key in MISC."""
    blank: str | None = None
    """The value that says "nothing here", which pages and CoNLL-U leave out."""
    tab: str = "sentences"
    """Where the Explorer edits it."""
    key: str = ""
    """The key that edits it in the sentences tab."""
    sparse: bool = False
    """Whether few tokens have a value, so that JSON leaves it out for the others."""
    shown: bool = True
    """Whether the Explorer shows its row until told otherwise."""
    offsets: bool = False
    """Whether the numbers in its values are offsets, which move when a text is revised."""
    longest: int = LONGEST_VALUE
    own: bool = False
    """Whether a site has defined it for itself."""
    doubted: bool = False
    """Whether a sentence joins the doubts queue when the model is unsure of one of its values."""
    game: str = ""
    """The title of the game that asks about it, if there is one."""
    adapts: Literal["segmenter", "tagger", "parser"] | None = None
    """The step whose model gets an adapter when a site learns from this layer's corrections."""

    @property
    def played(self) -> bool:
        """Whether the game asks about it, so that players may vote."""
        return bool(self.game)

    @property
    def on_tokens(self) -> bool:
        """Whether tokens have it as a key."""
        return self.scope == "token" or self.own

    def check(self, value: str) -> str:
        """The value as this layer spells it. Raises `InputError` if the layer cannot take it."""
        if self.tagset is not None and value not in self.tagset:
            near = get_close_matches(
                value.upper()[:20], self.tagset, n=_MOST_NEAR_VALUES, cutoff=_NEAR_ENOUGH
            )
            advice = (
                f"Did you mean {' or '.join(near)}?"
                if near
                else f"Use one of: {' '.join(self.tagset)}"
            )
            raise InputError(f"{value[:40]!r} is not a value of the {self.name} layer. {advice}")
        if not value or value != " ".join(value.split()) or len(value) > self.longest:
            raise InputError(
                f"A {self.name} is one line of 1 to {self.longest:,} characters, "
                "with single spaces and none at the ends."
            )
        return self.spelling(value)


BOUNDARY = Layer(
    "boundary",
    "Boundary",
    scope="character",
    tab="tokens",
    adapts="segmenter",
    tagset={
        "S": "starts a sentence",
        "T": "starts a token",
        "I": "continues a token",
        "O": "is outside any token",
    },
)


def _spelled_labels(value: str) -> str:
    if value.strip("STIO"):
        raise InputError("A segmentation is one of S, T, I and O for each character.")
    return value


SEGMENTATION = Layer(
    "segmentation",
    "Segmentation",
    "stretch",
    spelling=_spelled_labels,
    longest=MAX_CHARACTERS,
    tab="tokens",
)
"""The boundaries of a whole stretch at once, as an import or a tool gives them."""

SPAN = Layer("span", "Constituent", "span", {"constituent": "these words form one constituent"})

ANTECEDENT = Layer(
    "antecedent",
    "Antecedent",
    "link",
    spelling=spelled_antecedent,
    key="n",
    game="Pointers",
    offsets=True,
)
_SCOPES = {
    "surface": "this noun phrase takes scope where it stands",
    "clause": "it outscopes the rest of its clause",
    "sentence": "it outscopes the whole sentence",
}
_ON_A_CUE = {"negation_scope": "Negation scope", "negated_event": "Negated event"}

SPELLING = Layer(
    "spelling", "Spelling", conllu="CorrectForm", key="o", sparse=True, shown=False, longest=100
)

LAYERS = {
    layer.name: layer
    for layer in (
        BOUNDARY,
        SEGMENTATION,
        SPELLING,
        Layer(
            "pos",
            "Part of speech",
            tagset=PENN,
            conllu="xpos",
            key="p",
            doubted=True,
            game="Twins",
            adapts="tagger",
        ),
        Layer(
            "upos",
            "Universal POS",
            tagset=UNIVERSAL,
            conllu="upos",
            key="u",
            shown=False,
            adapts="tagger",
        ),
        Layer("lemma", "Lemma", conllu="lemma", key="l"),
        Layer(
            "entity",
            "Entity",
            tagset=ENTITIES,
            conllu="NE",
            blank="O",
            key="e",
            doubted=True,
            game="Names",
            adapts="tagger",
        ),
        Layer(
            "semtag",
            "Semantic tag",
            tagset=SEMANTIC_TAGS,
            conllu="Sem",
            key="s",
            shown=False,
            adapts="parser",
        ),
        Layer(
            "category",
            "Category",
            suggestions=CATEGORIES,
            spelling=canonical,
            conllu="Cat",
            key="c",
            doubted=True,
            adapts="parser",
        ),
        SPAN,
        Layer(
            "sense",
            "Sense",
            spelling=spelled_sense,
            conllu="Sense",
            blank="O",
            key="w",
            doubted=True,
            game="Senses",
        ),
        Layer(
            "roles",
            "Roles",
            spelling=spelled_roles,
            suggestions=ROLES,
            conllu="Roles",
            blank="[]",
            key="r",
        ),
        Layer("symbol", "Symbol", key="y", shown=False),
        Layer("scope", "Scope", tagset=_SCOPES, key="q", sparse=True, shown=False),
        Layer("relation", "Relation", tagset=RELATIONS, key="x", sparse=True, shown=False),
        Layer("term", "Lambda term", spelling=spelled_term, key="t", sparse=True, shown=False),
        ANTECEDENT,
        Layer("cue", "Negation cue", tagset=CUES, blank=NO_CUE, sparse=True, tab="negation"),
        *(
            Layer(name, title, spelling=spelled_spans, sparse=True, offsets=True, tab="negation")
            for name, title in _ON_A_CUE.items()
        ),
    )
}

TOKEN_LAYERS = [layer for layer in LAYERS.values() if layer.scope == "token"]


def question(layer: str, start: int, end: int) -> tuple[str, int, int]:
    """What a statement is about. Two with the same question are rivals.

    A boundary is the same whether it names a whole grapheme or only its first code point.
    """
    return layer, start, start if layer == BOUNDARY.name else end
