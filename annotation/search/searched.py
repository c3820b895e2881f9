"""A stored sentence as a query reads it: each token's values of each attribute."""

from collections.abc import Collection
from functools import cached_property
from typing import Any

from annotation.analyses.serialization import Blob, unpacked, unpacked_drs
from annotation.search.terms import amendment_label, concepts_of, role_fillers, single_features
from toolchain.analysis import link_to
from toolchain.constraints import Constraint
from toolchain.semantics.amendments.notation import AMENDING

OF_HEAD = "head."
"""In front of an attribute, this asks it of the token's head."""


class Searched:
    """A stored sentence, unpacked no further than a query needs."""

    def __init__(self, content: Blob, drs: Blob | None = None) -> None:
        self._sentence, self._drs = unpacked(content), drs
        self.tokens: list[dict[str, Any]] = self._sentence["tokens"]

    @cached_property
    def forms(self) -> list[str]:
        """Each token's word, on one line."""
        return [token.get("form") or token["text"] for token in self.tokens]

    @cached_property
    def heads(self) -> list[int | None]:
        """The index of each token's head; `None` for the root, and for a token that has none."""
        indices = {link_to(token["start"], token["end"]): i for i, token in enumerate(self.tokens)}
        return [indices.get(token.get("head") or "") for token in self.tokens]

    def answers(self, attribute: str) -> list[Collection[str]]:
        """What a query may call each token's values. A bundle answers to each of its features."""
        values = self.values(attribute)
        if attribute == "feats":
            return [(bundle, *single_features(bundle)) for (bundle,) in values]
        return values

    def values(self, attribute: str) -> list[Collection[str]]:
        """Each token's values of an attribute. It may have several, as of roles or concepts."""
        if attribute.startswith(OF_HEAD):
            own = self.values(attribute.removeprefix(OF_HEAD))
            return [("",) if head is None else own[head] for head in self.heads]
        if attribute == "word":
            return [(form,) for form in self.forms]
        if attribute == "head":
            return [
                (token.get("head") or "" if head is None else self.forms[head],)
                for token, head in zip(self.tokens, self.heads, strict=True)
            ]
        if attribute == "concept":
            return [concepts_of(token["sense"] or "") for token in self.tokens]
        if attribute == "role":
            drs = self._drs and unpacked_drs(self._drs)
            return self._covering([*role_fillers(drs)] if drs else [], "")
        if attribute == "negated":
            scopes = (
                span for each in self._sentence.get("negations", ()) for span in each["scope"]
            )
            return self._covering([("true", span) for span in scopes], "false")
        if attribute in AMENDING:
            told = (Constraint(**each) for each in self._sentence.get("amendments", ()))
            own_layer = (each for each in told if each.layer == attribute)
            return self._covering([(amendment_label(c), (c.start, c.end)) for c in own_layer], "")
        spans = (each for each in self._sentence.get("spans", ()) if each["layer"] == attribute)
        if labelled := [(each["value"], (each["start"], each["end"])) for each in spans]:
            return self._covering(labelled, "")
        return [(token.get(attribute) or "",) for token in self.tokens]

    def _covering(self, labelled: list[tuple[str, Any]], otherwise: str) -> list[Collection[str]]:
        """For each token, the labels of the spans that overlap it, or else `otherwise`."""
        return [
            sorted({label for label, (a, b) in labelled if a < token["end"] and token["start"] < b})
            or [otherwise]
            for token in self.tokens
        ]
