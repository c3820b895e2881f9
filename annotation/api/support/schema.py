"""The shape of an analysis, for the OpenAPI schema only: analyses are served as stored."""

from typing import Any

from rest_framework import serializers

from toolchain.layers.declarations import TOKEN_LAYERS, Layer


class SpanSerializer(serializers.Serializer[Any]):
    """A span of a text, in code points. The end is exclusive."""

    start = serializers.IntegerField()
    end = serializers.IntegerField()


class WarningSerializer(SpanSerializer):
    """Something that a run had to remark on a span."""

    code = serializers.CharField()
    message = serializers.CharField()


def _described(layer: Layer) -> str:
    """What the schema says of a token's key."""
    if layer.links:
        return f"{layer.title}: the offsets of another token, as `START:END`, or `root`."
    return layer.title


class TokenSerializer(SpanSerializer):
    """A token, with its value on each layer."""

    text = serializers.CharField()
    form = serializers.CharField(required=False, help_text="The word on one line, if not `text`.")
    skipped = serializers.ListField(child=serializers.IntegerField(), required=False)
    confidence = serializers.DictField(child=serializers.FloatField(), help_text="By layer.")
    corrected = serializers.ListField(child=serializers.CharField(), required=False)
    pinned = serializers.ListField(
        child=serializers.CharField(),
        required=False,
        help_text="Those of `corrected` that an approval holds and that nobody has changed.",
    )

    def get_fields(self) -> dict[str, Any]:
        layers = {
            layer.name: serializers.CharField(
                allow_null=True, required=not layer.sparse, help_text=_described(layer)
            )
            for layer in TOKEN_LAYERS
        }
        return super().get_fields() | layers


class ConstituentSerializer(serializers.Serializer[Any]):
    """A node of a CCG derivation."""

    rule = serializers.CharField()
    category = serializers.CharField()
    first = serializers.IntegerField(help_text="The index of its first token.")
    end = serializers.IntegerField(help_text="The index after its last token.")


class NegationSerializer(serializers.Serializer[Any]):
    """A negation's cue, its scope and the negated event."""

    cue = serializers.ListField(help_text="The `[start, end]` of each word or affix.")
    scope = serializers.ListField()
    event = serializers.ListField()


class SentenceSerializer(SpanSerializer):
    """An analysed sentence."""

    complete = serializers.BooleanField(help_text="Whether one derivation spans the sentence.")
    tokens = TokenSerializer(many=True)
    derivation = ConstituentSerializer(many=True, required=False, help_text="Children come first.")
    marked = serializers.ListField(required=False, help_text="The `[first, end]` of each span BOW.")
    spans = serializers.ListField(required=False, help_text="Those of the site's own layers.")
    amendments = serializers.ListField(required=False, help_text="Those that its DRS has.")
    negations = NegationSerializer(many=True, required=False)


class LinkSerializer(SpanSerializer):
    """An anaphor and its antecedent."""

    antecedent = serializers.ListField(
        allow_null=True, help_text="Its `[start, end]`, if it is bound."
    )
    corrected = serializers.BooleanField()
    confidence = serializers.FloatField(
        required=False, allow_null=True, help_text="How likely it is, if the model chose it."
    )


class AnalysisSerializer(serializers.Serializer[Any]):
    """A document's analysis at one revision."""

    revision = serializers.IntegerField()
    language = serializers.CharField()
    warnings = WarningSerializer(many=True)
    sentences = SentenceSerializer(many=True)
    links = LinkSerializer(many=True)


class ProgressSerializer(serializers.Serializer[Any]):
    """How far the work on a document has come."""

    revision = serializers.IntegerField()
    processed_revision = serializers.IntegerField()
    processed_at = serializers.DateTimeField(allow_null=True)
    warning_count = serializers.IntegerField()
    grade = serializers.CharField()
    error = serializers.CharField(help_text="Why the analysis failed; empty if it did not.")
    stalled = serializers.BooleanField(help_text="Work is waiting and no worker is running.")


class ChangesSerializer(ProgressSerializer):
    """A document's progress, with what has changed since a revision."""

    sentences = SentenceSerializer(many=True, required=False)
    rivals = serializers.ListField(
        required=False, help_text="For each of those sentences, each token's next best values."
    )
    warnings = WarningSerializer(many=True, required=False, help_text="On those sentences.")
    links = LinkSerializer(many=True, required=False)
    approved = serializers.DictField(
        child=serializers.ListField(child=serializers.ListField(child=serializers.IntegerField())),
        required=False,
        help_text="The approved layers, each with the spans whose values people have corrected.",
    )
    unsatisfiable = serializers.DictField(
        child=serializers.CharField(), required=False, help_text="The reason, by BOW id."
    )
    starts = serializers.ListField(
        child=serializers.IntegerField(), required=False, help_text="Of all present sentences."
    )


class WordSerializer(SpanSerializer):
    """A span with its text."""

    text = serializers.CharField()


class PassageSerializer(serializers.Serializer[Any]):
    """One side of an aligned pair."""

    sentences = serializers.ListField(help_text="The `[start, end]` of each.")
    tokens = WordSerializer(many=True)


class WordLinkSerializer(serializers.Serializer[Any]):
    """A link between a word of each side."""

    first = serializers.IntegerField(help_text="An index into that side's tokens.")
    second = serializers.IntegerField()
    confidence = serializers.FloatField()
    corrected = serializers.BooleanField()


class AlignedPairSerializer(serializers.Serializer[Any]):
    """Sentences that translate each other, with the links between their words."""

    first = PassageSerializer()
    second = PassageSerializer()
    state = serializers.CharField(help_text="`paired` or `approved`, if a BOW made it.")
    links = WordLinkSerializer(many=True, help_text="COWAL's.")
    yawa = serializers.ListField(help_text="The `[first, second]` of each link.")
    meba = serializers.ListField()
    unlinked = serializers.ListField(help_text="The links that BOWs rule out.")
    warning = serializers.CharField()


class AlignmentSerializer(serializers.Serializer[Any]):
    """A translation's progress and, once it is aligned, its pairs."""

    latest = serializers.IntegerField(help_text="The translation's revision.")
    error = serializers.CharField()
    stalled = serializers.BooleanField()
    revision = serializers.IntegerField(required=False, help_text="That of these pairs.")
    count = serializers.IntegerField(required=False)
    pairs = AlignedPairSerializer(many=True, required=False)
