"""What the site's models have learned from its corrections."""

from django.db import models


class ModelVersion(models.Model):
    """One layer's adapter. The latest adopted one is in use, as long as its base is installed."""

    class State(models.TextChoices):
        """Whether it beat the version in use, and whether an admin has since taken it back."""

        ADOPTED = "adopted"
        REJECTED = "rejected"
        ROLLED_BACK = "rolled back"

    model = models.CharField(max_length=60)
    layer = models.CharField(max_length=40)
    base = models.CharField(max_length=12, help_text="The version of the model under it.")
    state = models.CharField(max_length=11, choices=State)
    content = models.BinaryField()
    digest = models.CharField(max_length=64, help_text="Of the content.")
    learned_from = models.PositiveIntegerField(help_text="How many stated values.")
    tested_on = models.PositiveIntegerField(help_text="How many held-out stated values.")
    errors_before = models.PositiveIntegerField()
    errors_after = models.PositiveIntegerField()
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.model} {self.layer} #{self.pk}"
