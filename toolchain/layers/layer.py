"""The record that declares a layer. `declarations.py` holds one for each."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Literal

from toolchain.analysis import link_target
from toolchain.errors import InputError

LONGEST_VALUE = 1000
_MOST_NEAR_VALUES = 3
_NEAR_ENOUGH = 0.5
"""How alike a value of the tagset must be to a wrong one, from 0 to 1, to be suggested."""


@dataclass(frozen=True)
class Layer:
    """A layer of annotation: what its values may be, how it is shown, and what it is used for."""

    name: str
    title: str
    scope: Literal["character", "stretch", "token", "span", "link", "meaning"] = "token"
    """What one value covers. With `link` it is on a token, but is decided for the whole text.

    With `meaning` it is on whole tokens, but amends their sentence's DRS.
    """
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
    links: bool = False
    """Whether a value links its span to one other, as `START:END`, or is a word such as `root`."""
    keyed: bool = False
    """Whether a span may have many values `SUBJECT = ANSWER`. Those with one subject are rivals."""
    longest: int = LONGEST_VALUE
    own: bool = False
    """Whether a site has defined it for itself."""
    doubted: bool = False
    """Whether a sentence joins the doubts queue when the model is unsure of one of its values."""
    game: str = ""
    """The title of the game that asks about it, if there is one."""
    adapts: Literal["segmenter", "tagger", "dependencies", "parser"] | None = None
    """The step whose model gets an adapter when a site learns from this layer's corrections."""
    edition: int = 1
    """The edition of the layers that brought it. An approval of an earlier one need not have it."""

    @property
    def played(self) -> bool:
        """Whether the game asks about it, so that players may vote."""
        return bool(self.game)

    @property
    def on_tokens(self) -> bool:
        """Whether tokens have it as a key."""
        return self.scope == "token" or self.own

    def linked_words(self, value: str, text: str) -> str:
        """The words of a text that a value links to; empty if it is no link."""
        target = link_target(value) if self.links else None
        return text[slice(*target)] if target else ""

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
