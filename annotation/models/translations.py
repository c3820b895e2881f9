"""Documents that translate each other, and what the aligners know."""

from django.conf import settings
from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils import timezone

from annotation.models.documents import Document, Queue
from annotation.models.work import Leased
from bows.models import Batch


class Translation(Leased):
    """Two documents that translate each other.

    It has a log and revisions of its own, and goes through the cycle as a document does.
    """

    first = models.ForeignKey(Document, models.PROTECT, related_name="+")
    second = models.ForeignKey(Document, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    linked = models.BooleanField(default=True, help_text="Unlinking keeps the corrections.")
    projects = models.BooleanField(default=True, help_text="From English to the other side.")
    projections = models.ForeignKey(Batch, models.PROTECT, null=True, related_name="+")

    revision = models.PositiveIntegerField(default=1)
    queue = models.CharField(max_length=5, choices=Queue, blank=True, db_index=True)
    queued_at = models.DateTimeField(default=timezone.now)
    processed_revision = models.PositiveIntegerField(default=0)
    pair_count = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(name="linked_once", fields=["first", "second"]),
            models.CheckConstraint(name="two_documents", condition=~Q(first=F("second"))),
        ]

    def __str__(self) -> str:
        return f"{self.first} ↔ {self.second}"

    def get_absolute_url(self) -> str:
        return reverse("translation", args=[self.pk])

    @property
    def documents(self) -> tuple[Document, Document]:
        """Its two sides."""
        return self.first, self.second

    @property
    def languages(self) -> tuple[str, str]:
        """The languages of its two sides."""
        return self.first.language, self.second.language

    @property
    def behind(self) -> bool:
        """Whether the stored alignment is older than the latest revision."""
        return self.processed_revision < self.revision


class StoredAlignment(models.Model):
    """A translation's latest alignment: a cache, and the memo for the next run."""

    translation = models.OneToOneField(
        Translation, models.CASCADE, primary_key=True, related_name="+"
    )
    revision = models.PositiveIntegerField()
    content = models.BinaryField(help_text="Compressed JSON.")

    def __str__(self) -> str:
        return f"Alignment {self.translation_id}"


class SiteLexicon(models.Model):
    """What the aligners have learned on this site about two languages."""

    languages = models.CharField(max_length=7, unique=True, help_text="In alphabetical order.")
    content = models.BinaryField()
    digest = models.CharField(max_length=16)
    evidence = models.PositiveBigIntegerField(help_text="How many pairs and corrections it saw.")

    def __str__(self) -> str:
        return self.languages
