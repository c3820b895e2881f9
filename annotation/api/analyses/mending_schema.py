"""The shapes of the answers about mending a meaning."""

from typing import Any

from rest_framework import serializers

from annotation.api.editing.bows import DraftSerializer


class CauseSerializer(serializers.Serializer[Any]):
    """A word's value on a layer, which has a share in a part of a DRS."""

    layer = serializers.CharField()
    start = serializers.IntegerField()
    end = serializers.IntegerField()


class PartSerializer(serializers.Serializer[Any]):
    """A referent or a box."""

    name = serializers.CharField(help_text="Its variable, which holds for this revision only.")
    words = serializers.CharField(help_text="What to call it.")
    detail = serializers.CharField(help_text="A referent's concept, or a box's first words.")
    own = serializers.BooleanField(help_text="False if it is from an earlier sentence.")
    causes = CauseSerializer(many=True, help_text="The likeliest first.")


class ConditionSerializer(serializers.Serializer[Any]):
    """A condition."""

    name = serializers.CharField(help_text="Such as `b1 Agent e1 x1`, as `discourse/` has it.")
    words = serializers.CharField(help_text="Such as `Agent(voted, council)`.")
    box = serializers.CharField()
    operator = serializers.CharField()
    arguments = serializers.ListField(child=serializers.CharField())
    causes = CauseSerializer(many=True, help_text="The likeliest first.")


class CausesSerializer(serializers.Serializer[Any]):
    """The parts of a sentence's DRS."""

    conditions = ConditionSerializer(many=True)
    referents = PartSerializer(many=True)
    boxes = PartSerializer(many=True)


class DrsChangeSerializer(serializers.Serializer[Any]):
    """A condition that comes, goes or moves, with words for its variables."""

    condition = serializers.CharField()
    box = serializers.CharField(help_text="Where it would be, or where it is if it would go.")


class PreviewSerializer(serializers.Serializer[Any]):
    """What some BOWs would do to the DRSs of their sentences."""

    bows = DraftSerializer(many=True, help_text="As they would be stored.")
    refusal = serializers.CharField(allow_null=True, help_text="Why one would not be applied.")
    gained = DrsChangeSerializer(many=True, source="changes.gained")
    lost = DrsChangeSerializer(many=True, source="changes.lost")
    moved = DrsChangeSerializer(many=True, source="changes.moved")
    elsewhere = serializers.IntegerField(
        source="changes.elsewhere", help_text="How many other sentences' DRSs would change."
    )
    warnings = serializers.ListField(
        child=serializers.CharField(), help_text="Those that the sentences would gain."
    )
