"""How a sentence's dependency tree steers its derivation."""

from collections.abc import Sequence
from typing import NamedTuple

from toolchain.analysis import Token
from toolchain.ccg.attachment import PHRASE_RELATIONS, Dependencies, SpanTable
from toolchain.ccg.tree import Tree
from toolchain.dependencies.trees import head_indices

_ATTACHING = PHRASE_RELATIONS | {"advmod", "amod", "compound", "nummod", "root", "dep"}
"""The relations that say something of constituents. Those of function words do not."""
_LEAST_CONFIDENCE = 0.7
"""A predicted head that is less sure than this is left to the parser's own judgement."""


class Steering(NamedTuple):
    """The spans that go against the tree; `None` where it has nothing to say."""

    doubted: SpanTable | None = None
    """Against its predicted heads."""
    forbidden: SpanTable | None = None
    """Against its corrected heads."""

    def is_followed_by(self, trees: Sequence[Tree]) -> bool:
        """Whether a derivation goes against no corrected head."""
        forbidden = self.forbidden
        return forbidden is None or not any(
            forbidden[span] for tree in trees for span in tree.brackets()
        )


def steering(tokens: Sequence[Token]) -> Steering:
    """What the heads of these tokens ask of their derivation. A head outside them is ignored."""
    if not all("head" in token.choices for token in tokens):  # A phrase needs all its words.
        return Steering()
    indices = head_indices(tokens)
    heads = [indices.get(token.value("head") or "") for token in tokens]
    tree = Dependencies(heads, [token.value("deprel") for token in tokens])
    sure = [
        index
        for index in tree.phrase_heads()
        if heads[index] is not None and tokens[index].choices["head"].confidence > _LEAST_CONFIDENCE
    ]
    corrected = [
        index
        for index, token in enumerate(tokens)
        if "head" in token.overruled and _attaches(tree, index)
    ]
    return Steering(
        *(tree.brackets(each).ruled_out() if each else None for each in (sure, corrected))
    )


def _attaches(tree: Dependencies, index: int) -> bool:
    """Whether a word's head says something of constituents.

    A preposition that someone attaches to an earlier word stands for its phrase.
    """
    relation, head = tree.relations[index], tree.heads[index]
    opens_phrase = relation in ("case", "mark") and head < index
    return head >= 0 and (relation in _ATTACHING or opens_phrase or not relation)
