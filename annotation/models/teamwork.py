"""What people do besides correcting, and what workers note down for them."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from annotation.models.documents import Document


class Change(models.Model):
    """A line of the feed of recent changes."""

    document = models.ForeignKey(Document, models.CASCADE, related_name="changes")
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    revision = models.PositiveIntegerField(null=True, help_text="The one that it made, if any.")
    summary = models.CharField(max_length=200)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.summary


class Comment(models.Model):
    """An expert's remark on a document or on a span of it."""

    document = models.ForeignKey(Document, models.PROTECT, related_name="comments")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    start = models.PositiveIntegerField(null=True, help_text="Null for the whole document.")
    end = models.PositiveIntegerField(null=True)
    text = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.text[:40]


class Finding(models.Model):
    """A place that needs an expert's ruling."""

    class Kind(models.TextChoices):
        """The review queue that it belongs to."""

        CONFLICT = "conflict"
        DRIFT = "drift", "a model would change an approved value"

    document = models.ForeignKey(Document, models.CASCADE, related_name="findings")
    kind = models.CharField(max_length=8, choices=Kind, db_index=True)
    layer = models.CharField(max_length=40)
    start = models.PositiveIntegerField()
    end = models.PositiveIntegerField()
    approved = models.TextField(blank=True)
    predicted = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"{self.kind} on {self.layer} at {self.start}"


class Doubt(models.Model):
    """The confidence of a sentence's least certain value on a layer."""

    key = models.BigIntegerField(db_index=True, help_text="The sentence's.")
    document = models.ForeignKey(Document, models.CASCADE, related_name="+", db_index=False)
    layer = models.CharField(max_length=40)
    confidence = models.FloatField(db_index=True)

    def __str__(self) -> str:
        return f"{self.layer} in sentence {self.key}"


class Score(models.Model):
    """A player's points in one document."""

    document = models.ForeignKey(Document, models.CASCADE, related_name="scores")
    player = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    answers = models.PositiveIntegerField()
    points = models.FloatField()

    def __str__(self) -> str:
        return f"{self.points:.0f} points"
