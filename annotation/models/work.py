"""Workers, and what they can hold."""

from django.db import models


class Leased(models.Model):
    """A row on which only one worker at a time may work. See `annotation.scheduling.leases`."""

    lease = models.UUIDField(null=True, editable=False)
    lease_expires = models.DateTimeField(null=True, editable=False)
    attempts = models.PositiveSmallIntegerField(default=0, editable=False)
    error = models.TextField(blank=True, editable=False)

    class Meta:
        abstract = True


class Worker(models.Model):
    """A worker's latest sign of life."""

    name = models.CharField(max_length=300, primary_key=True)
    seen_at = models.DateTimeField()
    reason_to_wait = models.TextField(blank=True, db_default="", help_text="Empty if it works.")

    def __str__(self) -> str:
        return self.name
