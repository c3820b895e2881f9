"""Which set of models the site uses."""

from django.db import models


class SiteModels(models.Model):
    """The site's set of models. The table has one row, once the site has been served."""

    class Set(models.TextChoices):
        """The two sets of models."""

        FAST = "fast"
        ACCURATE = "accurate"

    in_use = models.CharField(max_length=8, choices=Set)
    chosen = models.CharField(
        max_length=8, choices=Set, blank=True, help_text="What an admin chose, if one has."
    )
    versions = models.JSONField(default=dict, help_text="The server's components, for each set.")

    class Meta:
        verbose_name_plural = "site models"

    def __str__(self) -> str:
        return f"The {self.in_use} set"
