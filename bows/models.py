"""The log, to which rows are only ever added, and a site's choices of layers and judges."""

from typing import Any, NoReturn

from django.conf import settings
from django.db import models
from django.db.models import F, Q

from bows.judge import QUORUM, Source
from toolchain.align.types import PairConstraint

LONGEST_KEY = 200
"""Of an idempotency key."""
LONGEST_TITLE = 300
"""Of a batch."""


class Batch(models.Model):
    """BOWs that were made together, in any number of documents, and can be undone together."""

    title = models.CharField(max_length=LONGEST_TITLE)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    size = models.PositiveBigIntegerField(default=0, help_text="How many BOWs it has.")
    retracted_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.title


_SOURCES = [(source.value, source.value) for source in Source]


class LogEntry(models.Model):
    """A row of a log. Once it is stored, it can be neither changed nor deleted."""

    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    revision = models.PositiveIntegerField(help_text="The revision that this made.")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("The BOW log is append-only.")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("The BOW log is append-only.")


class Statement(LogEntry):
    """What a single BOW and a bundle of them have in common."""

    document = models.ForeignKey("annotation.Document", models.PROTECT, related_name="%(class)ss")
    source = models.CharField(max_length=6, choices=_SOURCES)
    layer = models.CharField(max_length=40)
    batch = models.ForeignKey(Batch, models.PROTECT, null=True, related_name="%(class)ss")
    settles = models.BooleanField(
        default=False, help_text="A ruling: whatever the judge, earlier BOWs no longer count."
    )

    class Meta:
        abstract = True


class Bow(Statement):
    """A statement about a span of a document's text. Its id is its sequence number."""

    start = models.PositiveIntegerField()
    end = models.PositiveIntegerField()
    text = models.TextField()
    value = models.TextField()
    confidence = models.FloatField(null=True)
    idempotency_key = models.CharField(max_length=LONGEST_KEY, blank=True)

    class Meta:
        verbose_name = "BOW"
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(name="bow_covers_text", condition=Q(start__lt=F("end")))
        ]

    def __str__(self) -> str:
        return f"{self.layer} {self.start}–{self.end}: {self.value}"


class Bundle(Statement):
    """A whole layer's BOWs in one row. `bows.bundles` packs them and gives each its id."""

    content = models.BinaryField()
    edition = models.PositiveSmallIntegerField(
        default=1, help_text="Of the toolchain's layers, when it was made."
    )

    def __str__(self) -> str:
        return f"{self.layer} of document {self.document_id}"


class Retraction(LogEntry):
    """Undoes a BOW of a document, or a whole bundle, from its revision on."""

    document = models.ForeignKey("annotation.Document", models.PROTECT, related_name="%(class)ss")
    bow = models.BigIntegerField(unique=True, help_text="The id of a BOW, or of a whole bundle.")

    def __str__(self) -> str:
        return f"Retraction of BOW {self.bow}"


class PairBow(LogEntry):
    """A statement about a span of each text of a translation. An empty span is an absent side."""

    translation = models.ForeignKey("annotation.Translation", models.PROTECT, related_name="bows")
    source = models.CharField(max_length=6, choices=_SOURCES)
    layer = models.CharField(max_length=40)
    first_start = models.PositiveIntegerField()
    first_end = models.PositiveIntegerField()
    second_start = models.PositiveIntegerField()
    second_end = models.PositiveIntegerField()
    value = models.CharField(max_length=40)
    idempotency_key = models.CharField(max_length=LONGEST_KEY, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.layer} {self.first_start}–{self.second_start}: {self.value}"

    @classmethod
    def of(cls, claim: PairConstraint, **origin: Any) -> "PairBow":
        """An unsaved row for a claim. `origin` gives its other fields."""
        first_start, first_end = claim.first or (0, 0)
        second_start, second_end = claim.second or (0, 0)
        return cls(
            layer=claim.layer,
            value=claim.value,
            first_start=first_start,
            first_end=first_end,
            second_start=second_start,
            second_end=second_end,
            **origin,
        )

    @property
    def claim(self) -> PairConstraint:
        """What it asks of the aligners."""
        first = (self.first_start, self.first_end) if self.first_end else None
        second = (self.second_start, self.second_end) if self.second_end else None
        return PairConstraint(self.layer, first, second, self.value, self.pk)


class PairRetraction(LogEntry):
    """Undoes a BOW of a translation from its revision on."""

    bow = models.OneToOneField(PairBow, models.PROTECT, related_name="retraction")

    def __str__(self) -> str:
        return f"Retraction of pair BOW {self.bow_id}"


class OwnLayer(models.Model):
    """A layer that a site has defined. It is never deleted or renamed, since BOWs name it."""

    SCOPES = [("token", "One word"), ("span", "Several words")]

    name = models.CharField(max_length=40, unique=True)
    title = models.CharField(max_length=60)
    scope = models.CharField(max_length=5, choices=SCOPES)
    tags = models.JSONField(help_text="Pairs of a tag and its explanation.")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.title


class Judging(models.Model):
    """The site's judges, its quorum and its voters' accuracies. The table has a single row."""

    judges = models.JSONField(default=dict)
    quorum = models.PositiveSmallIntegerField(default=QUORUM)
    accuracies = models.JSONField(default=dict)
    weighed_until = models.BigIntegerField(default=0, help_text="The last BOW that they reflect.")

    def __str__(self) -> str:
        return "Judging"

    @property
    def weighted_layers(self) -> list[str]:
        """The layers whose judge needs the voters' accuracies."""
        return [layer for layer, judge in self.judges.items() if judge == "weighted"]
