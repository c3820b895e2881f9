"""The shapes of the answers about mending a meaning."""

from dataclasses import asdict
from typing import Any

from rest_framework import serializers

from annotation.api.editing.bows import DraftSerializer
from annotation.api.support.parsing import ExactText
from annotation.history.previews import Preview
from toolchain.semantics.gestures import GESTURES, Gesture

_LONGEST_NAME = 1000


class _Name(ExactText):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=_LONGEST_NAME, **options)


class CauseSerializer(serializers.Serializer[Any]):
    """A word's value on a layer, which has a share in a part of a DRS."""

    layer = serializers.CharField()
    start = serializers.IntegerField()
    end = serializers.IntegerField()


class AmendedSerializer(serializers.Serializer[Any]):
    """An amendment without which a part of a DRS would not be as it is."""

    id = serializers.IntegerField(allow_null=True, help_text="That of its BOW.")
    words = serializers.CharField()


class _TracedSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(help_text="Such as `x1`, `b2` or `b2 Agent e1 x1`.")
    words = serializers.CharField(help_text="Such as `council` or `Agent(voted, council)`.")
    span = serializers.ListField(
        child=serializers.IntegerField(), allow_null=True, help_text="The offsets of its word."
    )
    box = serializers.CharField(allow_null=True, help_text="Where it stands.")
    causes = CauseSerializer(many=True, help_text="The likeliest first.")
    amendments = AmendedSerializer(many=True)


class PartSerializer(_TracedSerializer):
    """A referent or a box."""

    detail = serializers.CharField(help_text="A referent's concept, or a box's first words.")
    own = serializers.BooleanField(help_text="False if it is from an earlier sentence.")
    target_of = serializers.ListField(
        child=serializers.CharField(),
        help_text="Which of `move`, `attach` and `add_role` can lead to it from this sentence.",
    )
    added = serializers.BooleanField(help_text="True for a referent that an amendment added.")
    reaches_back = serializers.BooleanField(
        help_text="Whether a role can lead from it to what only an earlier sentence mentions."
    )


class ConditionSerializer(_TracedSerializer):
    """A condition."""

    operator = serializers.CharField()
    arguments = serializers.ListField(child=serializers.CharField())


class LabelsSerializer(serializers.Serializer[Any]):
    """The labels that an amendment may give, each with its meaning."""

    roles = serializers.DictField(child=serializers.CharField())
    boxes = serializers.DictField(child=serializers.CharField())


class CausesSerializer(serializers.Serializer[Any]):
    """The parts of a sentence's DRS."""

    revision = serializers.IntegerField(help_text="For which the names hold.")
    conditions = ConditionSerializer(many=True)
    referents = PartSerializer(many=True)
    boxes = PartSerializer(many=True)
    labels = LabelsSerializer()


class GestureSerializer(serializers.Serializer[Gesture]):
    """A change to a DRS, in the names that `causes/` gave."""

    revision = serializers.IntegerField(min_value=1, help_text="As `causes/` gave it.")
    gesture = serializers.ChoiceField(list(GESTURES))
    subject = _Name(help_text="The name of a condition, a referent or a box.")
    label = _Name(required=False, help_text="A role, a sense or a box's operator.")  # type: ignore[assignment]
    first = _Name(required=False, help_text="A referent, or a constant in double quotes.")
    second = _Name(required=False, help_text="Likewise.")
    box = _Name(required=False, help_text="Where the subject is to go or to attach.")
    word = _Name(required=False, help_text="As `START:END`: whose a new box or referent is.")


class DrsChangeSerializer(serializers.Serializer[Any]):
    """A condition that comes, goes or moves, with words for its variables."""

    condition = serializers.CharField()
    box = serializers.CharField(help_text="Where it would be, or where it is if it would go.")
    name = serializers.CharField(allow_null=True, help_text="Its present name, if it has one.")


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
    term = serializers.SerializerMethodField()

    def get_term(self, preview: Preview) -> dict[str, Any] | None:
        """For a BOW on a word's term: a drawing of that word's meaning."""
        return asdict(preview.term) if preview.term else None
