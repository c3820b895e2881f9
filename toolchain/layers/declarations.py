"""Every layer of annotation, declared once.

The API, the editor, search, the formats, the doubts queue, the game and the adapters all read these
declarations.
"""

from functools import partial

from toolchain.ccg.category import canonical
from toolchain.ccg.common_categories import CATEGORIES
from toolchain.ccg.semtags import SEMANTIC_TAGS
from toolchain.constraints import subject_and_answer
from toolchain.dependencies.features import FEATURES, NO_FEATURES, spelled_features
from toolchain.dependencies.relations import DEPENDENCY_RELATIONS, spelled_relation
from toolchain.dependencies.trees import spelled_head
from toolchain.errors import InputError
from toolchain.layers.layer import Layer as Layer
from toolchain.negation.notation import CUES, NO_CUE, spelled_spans
from toolchain.semantics.amendments import notation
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
    """Check a value of the `segmentation` layer."""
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
    links=True,
)

FEATS = Layer(
    "feats",
    "Features",
    suggestions=FEATURES,
    spelling=spelled_features,
    conllu="feats",
    blank=NO_FEATURES,
    key="g",
    shown=False,
    adapts="dependencies",
    edition=2,
)
HEAD = Layer(
    "head",
    "Head",
    spelling=spelled_head,
    conllu="head",
    key="h",
    offsets=True,
    links=True,
    doubted=True,
    edition=2,
)
DEPREL = Layer(
    "deprel",
    "Dependency",
    suggestions=DEPENDENCY_RELATIONS,
    spelling=spelled_relation,
    conllu="deprel",
    key="D",
    doubted=True,
    adapts="dependencies",
    edition=2,
)

_SCOPES = {
    "surface": "this noun phrase takes scope where it stands",
    "clause": "it outscopes the rest of its clause",
    "sentence": "it outscopes the whole sentence",
}
_ON_A_CUE = {"negation_scope": "Negation scope", "negated_event": "Negated event"}
_AMENDING = {
    notation.ROLE: "Amended role",
    notation.CONCEPT: "Amended concept",
    notation.BOX: "Amended box",
    notation.PLACE: "Amended place",
    notation.ATTACHMENT: "Amended attachment",
}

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
        FEATS,
        HEAD,
        DEPREL,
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
        *(
            Layer(
                name,
                title,
                "meaning",
                spelling=partial(notation.spelled_amendment, name),
                sparse=True,
                shown=False,
                offsets=True,
                keyed=name != notation.ATTACHMENT,
                edition=3,
            )
            for name, title in _AMENDING.items()
        ),
    )
}

TOKEN_LAYERS = [layer for layer in LAYERS.values() if layer.scope == "token"]
EDITION = max(layer.edition for layer in LAYERS.values())
"""The present edition of the layers. It rises with each release that adds some."""


Question = tuple[str, int, int, str]
"""A layer, a start, an end, and a subject if the layer is keyed."""


def question(layer: str, start: int, end: int, value: str = "") -> Question:
    """What a statement is about. Two with the same question are rivals.

    A boundary is the same whether it names a whole grapheme or only its first code point.
    """
    # A site's own tags have no "=", so only its keyed layers have subjects.
    is_keyed = " = " in value and (layer not in LAYERS or LAYERS[layer].keyed)
    subject = subject_and_answer(value)[0] if is_keyed else ""
    return layer, start, start if layer == BOUNDARY.name else end, subject
