"""The analyses that are cached for documents."""

from django.db import models

from annotation.models.documents import Document

OFFSET_BITS = 20
"""How many low bits of a sentence's key hold its offset. Every offset in a document fits."""


def sentence_key(document: int, start: int) -> int:
    """One number for a sentence's place in the corpus.

    Keys sort as the corpus reads, so that an index gives hits in order.
    """
    return document << OFFSET_BITS | start


def document_of(key: int) -> int:
    """The id of the document that a sentence's key belongs to."""
    return key >> OFFSET_BITS


class StoredSentence(models.Model):
    """One sentence of a document's analysis: a cache, and the memo for the next run."""

    key = models.BigIntegerField(primary_key=True)
    document = models.ForeignKey(Document, models.CASCADE, related_name="sentences")
    start = models.PositiveIntegerField()
    revision = models.PositiveIntegerField(help_text="The revision for which it was computed.")
    task_digest = models.CharField(max_length=24)
    token_count = models.PositiveIntegerField()
    notes = models.JSONField(null=True)
    content = models.BinaryField(help_text="Compressed JSON, as the API serves it.")
    rivals = models.BinaryField(help_text="Compressed JSON: each token's next best values.")
    drs = models.BinaryField(help_text="Compressed JSON: its meaning, for the discourse step.")

    def __str__(self) -> str:
        return f"Sentence at {self.start} of document {self.document_id}"


class SentenceTerms(models.Model):
    """What a sentence can be found by. Each database indexes it in its own way."""

    key = models.BigIntegerField(primary_key=True)
    terms = models.TextField()

    def __str__(self) -> str:
        return f"Terms of sentence {self.key}"


class StoredDiscourse(models.Model):
    """What is decided for a document as a whole. It is made again after every edit."""

    document = models.OneToOneField(Document, models.CASCADE, primary_key=True, related_name="+")
    units = models.BinaryField(help_text="Compressed JSON: the resolved DRS.")
    links = models.BinaryField(help_text="Compressed JSON: anaphors and their antecedents.")

    def __str__(self) -> str:
        return f"Discourse of document {self.document_id}"
