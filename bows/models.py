"""The log. Rows are only ever added: undoing a BOW adds its retraction."""

from typing import Any, NoReturn

from django.conf import settings
from django.db import models
from django.db.models import F, Q

from bows.judge import Source


class LogEntry(models.Model):
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    revision = models.PositiveIntegerField(help_text="The document's revision that this made.")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("The BOW log is append-only.")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("The BOW log is append-only.")


class Bow(LogEntry):
    """A statement about a span of a document's text. Its id is its sequence number."""

    document = models.ForeignKey("annotation.Document", models.PROTECT, related_name="bows")
    source = models.CharField(
        max_length=6, choices=[(source.value, source.value) for source in Source]
    )
    layer = models.CharField(max_length=40)
    start = models.PositiveIntegerField()
    end = models.PositiveIntegerField()
    text = models.TextField()
    value = models.TextField()
    idempotency_key = models.CharField(max_length=200, blank=True)

    class Meta:
        verbose_name = "BOW"
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(name="bow_covers_text", condition=Q(start__lt=F("end")))
        ]

    def __str__(self) -> str:
        return f"{self.layer} {self.start}–{self.end}: {self.value}"


class Retraction(LogEntry):
    bow = models.OneToOneField(Bow, models.PROTECT, related_name="retraction")

    def __str__(self) -> str:
        return f"Retraction of BOW {self.bow_id}"
