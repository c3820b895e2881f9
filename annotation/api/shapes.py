"""The shape of an analysis, for the OpenAPI schema only: analyses are served as stored."""

from typing import Any

from rest_framework import serializers

from toolchain.layers import TOKEN_LAYERS


class SpanSerializer(serializers.Serializer[Any]):
    start = serializers.IntegerField()
    end = serializers.IntegerField()


class WarningSerializer(SpanSerializer):
    code = serializers.CharField()
    message = serializers.CharField()


class TokenSerializer(SpanSerializer):
    text = serializers.CharField()
    form = serializers.CharField(required=False, help_text="The word on one line, if not `text`.")
    skipped = serializers.ListField(child=serializers.IntegerField(), required=False)
    confidence = serializers.DictField(child=serializers.FloatField(), help_text="By layer.")
    corrected = serializers.ListField(child=serializers.CharField(), required=False)

    def get_fields(self) -> dict[str, Any]:
        layers = {
            layer.name: serializers.CharField(allow_null=True, help_text=layer.title)
            for layer in TOKEN_LAYERS
        }
        return super().get_fields() | layers


class SentenceSerializer(SpanSerializer):
    complete = serializers.BooleanField(help_text="Whether one derivation spans the sentence.")
    tokens = TokenSerializer(many=True)


class AnalysisSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField()
    language = serializers.CharField()
    warnings = WarningSerializer(many=True)
    sentences = SentenceSerializer(many=True)


class ProgressSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField()
    processed_revision = serializers.IntegerField()
    processed_at = serializers.DateTimeField(allow_null=True)
    warning_count = serializers.IntegerField()
    error = serializers.CharField(help_text="Why the analysis failed; empty if it did not.")
    stalled = serializers.BooleanField(help_text="Work is waiting and no worker is running.")


class ChangesSerializer(ProgressSerializer):
    sentences = SentenceSerializer(many=True, required=False)
    rivals = serializers.ListField(
        required=False, help_text="For each of those sentences, each token's next best values."
    )
    starts = serializers.ListField(
        child=serializers.IntegerField(), required=False, help_text="Of all present sentences."
    )
