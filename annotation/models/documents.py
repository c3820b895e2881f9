"""The tables of documents: their details and progress, their texts, and who may see them."""

from typing import Any

from django.conf import settings
from django.db import models
from django.db.models import F, Q, QuerySet
from django.urls import reverse
from django.utils import timezone

from annotation.models.work import Leased
from annotation.validators import validate_language, validate_line, validate_metadata
from bows.prepared_queries import prepared
from toolchain.steps import CONVENTIONS
from toolchain.text.languages import DEFAULT_LANGUAGE


class Status(models.TextChoices):
    """What the experts have decided about a document. Releases hold the accepted ones."""

    UNCATEGORIZED = "uncategorized"
    ACCEPTED = "accepted"
    POSTPONED = "postponed"
    REJECTED = "rejected"


class Grade(models.TextChoices):
    """Whether annotation is the models' own (bronze), corrected (silver) or approved (gold)."""

    BRONZE = "bronze"
    SILVER = "silver"
    GOLD = "gold"


class Stage(models.TextChoices):
    """How far a blind copy has come."""

    OPEN = "open"
    DONE = "done", "handed in"
    MERGED = "merged", "adjudicated"
    DROPPED = "dropped"


BLIND = (Stage.OPEN, Stage.DONE)
"""The stages before adjudication."""


class Queue(models.TextChoices):
    """The workers' two queues. Edits have their own, so that they never wait behind bulk work."""

    EDITS = "edits"
    BULK = "bulk"


class Document(Leased):
    """A text's details, and how far its analysis has come.

    Workers change this row all the time, so others must save only the fields that they mean.
    """

    title = models.CharField(max_length=300, blank=True, validators=[validate_line])
    subcorpus = models.CharField(
        max_length=100, blank=True, db_index=True, validators=[validate_line]
    )
    language = models.CharField(
        max_length=35, default=DEFAULT_LANGUAGE, validators=[validate_language]
    )
    convention = models.CharField(
        max_length=3, choices=[(name, name) for name in CONVENTIONS], default=CONVENTIONS[0]
    )
    status = models.CharField(max_length=13, choices=Status, default=Status.UNCATEGORIZED)
    metadata = models.JSONField(default=dict, blank=True, validators=[validate_metadata])
    length = models.PositiveIntegerField(editable=False, help_text="In code points.")
    created_at = models.DateTimeField(auto_now_add=True)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False, related_name="+"
    )
    binned = models.BooleanField(default=False, editable=False)
    replaced_by = models.ForeignKey(
        "self", models.PROTECT, null=True, editable=False, related_name="earlier_versions"
    )
    first_version = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        editable=False,
        related_name="+",
        help_text="For a later version, and for a blind copy.",
    )
    left_behind = models.JSONField(
        default=list, editable=False, help_text="The earlier version's BOWs whose text changed."
    )

    # Only in a copy for blind annotation.
    copy_of = models.ForeignKey(
        "self", models.PROTECT, null=True, editable=False, related_name="copies"
    )
    annotator = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False, related_name="+"
    )
    stage = models.CharField(max_length=7, choices=Stage, blank=True, editable=False)

    # What is asked for.
    revision = models.PositiveIntegerField(default=1, editable=False)
    forced_revision = models.PositiveIntegerField(default=0, editable=False)
    queue = models.CharField(max_length=5, choices=Queue, blank=True, editable=False)
    queued_at = models.DateTimeField(default=timezone.now, editable=False)

    # What has been published.
    processed_revision = models.PositiveIntegerField(default=0, editable=False)
    processed_at = models.DateTimeField(null=True, editable=False)
    toolchain_version = models.CharField(max_length=16, blank=True, editable=False, db_index=True)
    notes = models.JSONField(null=True, editable=False)
    sentence_count = models.PositiveIntegerField(default=0, editable=False)
    token_count = models.PositiveIntegerField(default=0, editable=False)
    warning_count = models.PositiveIntegerField(default=0, editable=False)
    grade = models.CharField(max_length=6, choices=Grade, default=Grade.BRONZE, editable=False)
    grades = models.JSONField(default=dict, editable=False, help_text="By layer, if not bronze.")

    class Meta:
        indexes = [
            models.Index(name="document_size", fields=["token_count", "id"]),
            models.Index(name="document_queue", fields=["queue", "queued_at"]),
        ]
        constraints = [
            models.CheckConstraint(
                name="processed_revision_exists", condition=Q(processed_revision__lte=F("revision"))
            )
        ]

    def __str__(self) -> str:
        return self.title or f"Document {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("document", args=[self.pk])

    @property
    def text(self) -> str:
        """The text, which is read from its own table when it is first needed."""
        return self.stored_text.content

    @property
    def behind(self) -> bool:
        """Whether the stored analysis is older than the latest revision."""
        return self.processed_revision < self.revision

    @property
    def lineage(self) -> int:
        """The id of its first version, which all its versions and blind copies share."""
        return self.first_version_id or self.pk

    @property
    def is_closed(self) -> bool:
        """Whether it takes no more BOWs: it has a newer version, or is a copy that is not open."""
        return bool(self.replaced_by_id) or self.stage not in ("", Stage.OPEN)

    def refresh_progress(self) -> None:
        """Read again what workers and other people's edits change."""
        for row in _progress(self.pk):
            vars(self).update(zip(_PROGRESS, row, strict=True))

    def memo_holds(self, version: str) -> bool:
        """Whether the next run may keep the stored sentences that no BOW has touched."""
        forced = self.forced_revision > self.processed_revision
        return self.toolchain_version == version and not forced


_PROGRESS = (
    *("revision", "processed_revision", "processed_at", "error"),
    *("notes", "warning_count", "grade", "replaced_by_id", "stage"),
)


@prepared
def _progress(document: int) -> QuerySet[Document, Any]:
    return Document.objects.filter(pk=document).values_list(*_PROGRESS)


class Text(models.Model):
    """A document's text, in its own table so that a new revision does not rewrite it."""

    document = models.OneToOneField(
        Document, models.CASCADE, primary_key=True, related_name="stored_text"
    )
    digest = models.CharField(max_length=64, db_index=True)
    content = models.TextField()

    def __str__(self) -> str:
        return self.content[:40]


class Original(models.Model):
    """The sentences of an imported file in its own notation."""

    document = models.OneToOneField(Document, models.CASCADE, primary_key=True, related_name="+")
    notation = models.CharField(max_length=20)
    content = models.BinaryField(help_text="Compressed JSON.")

    def __str__(self) -> str:
        return f"{self.notation} of document {self.document_id}"


class Restriction(models.Model):
    """Limits a subcorpus to the members of some groups."""

    subcorpus = models.CharField(max_length=100, unique=True)
    groups = models.ManyToManyField(
        "auth.Group", blank=True, help_text="Only their members, and admins, see the subcorpus."
    )

    class Meta:
        verbose_name = "limited subcorpus"
        verbose_name_plural = "limited subcorpora"

    def __str__(self) -> str:
        return self.subcorpus
