"""The analysis that a request asks to see: the stored one, or that of an earlier revision."""

from typing import Any

from rest_framework import serializers
from rest_framework.request import Request

from annotation.analyses.serialization import unpacked_drs
from annotation.analyses.stored import stored_discourse, stored_sentence
from annotation.api.support.parsing import valid
from annotation.api.support.permissions import document_for
from annotation.history.at_revision import analysis_at
from toolchain.analysis import Sentence
from toolchain.drs import Discourse, SentenceDrs


class AtSerializer(serializers.Serializer[Any]):
    """The parameter that asks for an earlier revision."""

    at = serializers.IntegerField(required=False, help_text="As of just this revision.")


class Shown:
    """The document that a request names, and as `past` its analysis at revision `at`, if asked."""

    def __init__(self, request: Request, pk: int) -> None:
        self.document = document_for(request, pk)
        self.at: int | None = valid(AtSerializer, request.query_params).get("at")
        self.past = None if self.at is None else analysis_at(self.document, self.at)

    def sentence(self, offset: int) -> Sentence | None:
        """The sentence that holds an offset, if any does."""
        if self.past is None:
            stored = stored_sentence(self.document, offset)
            candidates = [stored] if stored else []
        else:
            candidates = list(self.past.sentences)
        return next((each for each in candidates if each.start <= offset < each.end), None)

    def meanings(self, starts: range) -> dict[int, SentenceDrs]:
        """The unresolved DRSs of the sentences that start in a range, by their starts."""
        if self.past is None:
            rows = self.document.sentences.filter(start__gte=starts.start, start__lt=starts.stop)
            found = {start: unpacked_drs(drs) for start, drs in rows.values_list("start", "drs")}
        else:
            found = {each.start: each.drs for each in self.past.sentences if each.start in starts}
        return {start: drs for start, drs in found.items() if drs}

    def discourse(self) -> Discourse:
        """The resolved DRS of the revision that is shown."""
        return stored_discourse(self.document) if self.past is None else self.past.discourse
