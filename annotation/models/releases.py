"""Frozen copies of the accepted documents."""

from django.db import models

from annotation.models.documents import Document


class Release(models.Model):
    """A named, frozen archive of the documents that were accepted when it was made."""

    name = models.CharField(max_length=60, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)
    sha256 = models.CharField(max_length=64, blank=True, help_text="Empty until it is complete.")
    size = models.PositiveBigIntegerField(default=0, help_text="In bytes.")
    document_count = models.PositiveIntegerField(default=0)
    token_count = models.PositiveBigIntegerField(default=0)
    documents = models.ManyToManyField(Document, related_name="+")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name


class ReleasePart(models.Model):
    """A piece of the archive. In the database, every server can reach it and backups hold it."""

    release = models.ForeignKey(Release, models.CASCADE, related_name="parts")
    content = models.BinaryField()

    def __str__(self) -> str:
        return f"Part of release {self.release_id}"
