"""Routes that show meanings: of a whole document, of a constituent, and of a word."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import orjson
from django.http import Http404, HttpResponse
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.analyses.stored import shared_answer
from annotation.api.support.paging import whole_list
from annotation.api.support.parsing import valid
from annotation.api.support.requested_analysis import AtSerializer, Shown
from toolchain.analysis import Sentence
from toolchain.drawing.frames import first_words, term_row, unit_frames
from toolchain.drs import SentenceDrs, Unit
from toolchain.lexicon import wordnet
from toolchain.semantics.causes import amended_clauses
from toolchain.semantics.inspection import lexical_term, meaning_at, wanted_type
from toolchain.semantics.senses.candidates import tagged_words
from toolchain.semantics.senses.editor_options import choosable_senses
from toolchain.text.decoding import MAX_CHARACTERS


class RangeQuerySerializer(AtSerializer):
    """The stretch of a document whose meaning is wanted."""

    start = serializers.IntegerField(default=0, help_text="Only sentences that start from here.")
    end = serializers.IntegerField(default=MAX_CHARACTERS, help_text="And before here.")


class ConstituentQuerySerializer(AtSerializer):
    """The word or constituent whose meaning is wanted."""

    start = serializers.IntegerField(min_value=0)
    end = serializers.IntegerField(min_value=1)
    category = serializers.CharField(required=False, help_text="Where several cover those offsets.")


class SensesQuerySerializer(serializers.Serializer[Any]):
    """The token whose senses are wanted."""

    start = serializers.IntegerField(min_value=0, help_text="Of a token.")
    lemma = serializers.CharField(
        required=False, max_length=100, help_text="Look up this one instead."
    )


def _json(content: dict[str, Any]) -> HttpResponse:
    return HttpResponse(orjson.dumps(content), "application/json")


def _sentence_with_meaning(request: Request, pk: int, offset: int) -> Sentence:
    sentence = Shown(request, pk).sentence(offset)
    if sentence is None or sentence.tokens[0].value("sense") is None:
        raise Http404(f"There is no meaning at offset {offset}.")
    return sentence


class DiscourseView(APIView):
    """The meaning of a document."""

    @extend_schema(
        parameters=[RangeQuerySerializer],
        responses=inline_serializer("Discourse", {"units": serializers.ListField()}),
    )
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The resolved DRS as nested boxes, a unit a sentence."""
        query = valid(RangeQuerySerializer, request.query_params)
        shown, wanted = Shown(request, pk), range(query["start"], query["end"])

        def draw() -> dict[str, Any]:
            return {"units": list(_drawn(shown.discourse().units, shown.meanings(wanted)))}

        return _json(draw() if shown.past else shared_answer(shown.document, wanted, draw))


def _drawn(units: Sequence[Unit], meanings: Mapping[int, SentenceDrs]) -> Iterator[dict[str, Any]]:
    """The boxes of each unit whose sentence's own DRS is given, as JSON."""
    introduced = first_words(units)
    for unit in (unit for unit in units if unit.start in meanings):
        amended = amended_clauses(unit, meanings[unit.start])
        presupposed, main = unit_frames(unit, introduced, amended)
        yield {
            "start": unit.start,
            "end": unit.end,
            "anchor": unit.anchor,
            "relation": unit.relation,
            "parent": unit.clauses[0].box if unit.relation else None,
            "reattached": unit.site is not None,
            "presupposed": presupposed,
            "box": main,
        }


class MeaningView(APIView):
    """The meaning of a part of a sentence."""

    @extend_schema(
        parameters=[ConstituentQuerySerializer],
        responses=inline_serializer(
            "Meaning",
            {
                "term": serializers.CharField(),
                "drawing": serializers.DictField(),
                "entry": serializers.CharField(
                    allow_null=True, help_text="For a word: its term with placeholders."
                ),
                "type": serializers.CharField(
                    allow_null=True, help_text="For a word: the type that its term must have."
                ),
            },
        ),
    )
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The partial, unresolved meaning of a word or a constituent."""
        query = valid(ConstituentQuerySerializer, request.query_params)
        sentence = _sentence_with_meaning(request, pk, query["start"])
        first, end = sentence.token_range(query["start"], query["end"])
        term = meaning_at(sentence, first, end, query.get("category"))
        entry = kind = None
        if end - first == 1:
            entry, kind = str(lexical_term(sentence, first)), str(wanted_type(sentence, first))
        return _json({"term": str(term), "drawing": term_row(term), "entry": entry, "type": kind})


class SensesView(APIView):
    """The senses to choose from for a token."""

    @extend_schema(
        parameters=[SensesQuerySerializer],
        responses=inline_serializer(
            "Senses",
            {"results": serializers.ListField(), "next": serializers.URLField(allow_null=True)},
        ),
    )
    def get(self, request: Request, pk: int) -> Response:
        """The senses that a token might have, each with its synonyms, gloss and examples."""
        query = valid(SensesQuerySerializer, request.query_params)
        sentence = _sentence_with_meaning(request, pk, query["start"])
        index = sentence.token_range(query["start"], query["start"] + 1)[1] - 1
        found = choosable_senses(tagged_words(sentence), index, query.get("lemma"))
        if "lemma" not in query:  # The token's present sense is always offered.
            found = [*found, sentence.tokens[index].value("sense") or ""]
        results = [
            {
                "sense": sense,
                "synonyms": [lemma.replace("_", " ") for lemma in synset.lemmas],
                "gloss": synset.gloss,
            }
            for sense in dict.fromkeys(found)
            if (synset := wordnet.synset_of(sense))
        ]
        return whole_list(results)
