"""What a job has found, and a person must accept."""

from django.conf import settings
from django.db import models

from annotation.models.documents import Document
from annotation.models.jobs import Job


class Proposal(models.Model):
    """A pair that a job has found: of documents, sentences or terms, or a synset and its words."""

    class Kind(models.TextChoices):
        """What its two sides are."""

        DOCUMENTS = "documents"
        SENTENCES = "sentences"
        TERMS = "terms"
        SYNSETS = "synsets"

    class State(models.TextChoices):
        """What has been decided."""

        OPEN = "open"
        ACCEPTED = "accepted"
        REJECTED = "rejected"

    job = models.ForeignKey(Job, models.PROTECT, related_name="proposals")
    kind = models.CharField(max_length=9, choices=Kind)
    languages = models.CharField(max_length=7, help_text="Of the first side, then of the second.")
    score = models.FloatField()
    first = models.TextField()
    second = models.TextField()
    reason = models.TextField(blank=True)
    first_document = models.ForeignKey(Document, models.PROTECT, null=True, related_name="+")
    second_document = models.ForeignKey(Document, models.PROTECT, null=True, related_name="+")
    state = models.CharField(max_length=8, choices=State, default=State.OPEN)
    decided_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )

    class Meta:
        ordering = ["-score", "id"]
        indexes = [models.Index(name="proposal_queue", fields=["kind", "state", "-score"])]

    def __str__(self) -> str:
        return f"{self.first} ↔ {self.second}"
