"""What the lexical assistants are given, and what experts say of pairs of texts."""

from django.conf import settings
from django.db import models

from toolchain.logic import LABELS


class Resource(models.Model):
    """A lexical file that a site supplies because it cannot ship.

    It is in the database because a worker may be elsewhere.
    """

    name = models.CharField(max_length=40, unique=True)
    origin = models.CharField(max_length=300, help_text="The names of the files.")
    content = models.BinaryField(help_text="Compressed text.")
    digest = models.CharField(max_length=16)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Verdict(models.Model):
    """An expert's judgement of two texts: relatedness, entailment or paraphrase."""

    first = models.TextField()
    second = models.TextField()
    relatedness = models.FloatField(null=True, blank=True, help_text="From 1 to 5.")
    entailment = models.CharField(
        max_length=13, blank=True, choices=[(each, each.lower()) for each in LABELS]
    )
    paraphrase = models.BooleanField(null=True, blank=True)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.first[:30]} | {self.second[:30]}"
