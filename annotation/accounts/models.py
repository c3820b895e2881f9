"""Accounts, and the site's settings for who may come in."""

from typing import Any

from django.contrib.auth.models import AbstractUser
from django.db import models

from bows.judge import Source


class Role(models.TextChoices):
    """What an account may do."""

    ADMIN = "admin"
    EXPERT = "expert"
    PLAYER = "player"
    TOOL = "tool"
    VIEWER = "viewer"


_SOURCES: dict[str, Source] = {
    Role.ADMIN: Source.EXPERT,
    Role.EXPERT: Source.EXPERT,
    Role.PLAYER: Source.GAME,
    Role.TOOL: Source.TOOL,
}


class User(AbstractUser):
    """An account. It is never deleted, only deactivated, so that every BOW keeps its author."""

    role = models.CharField(max_length=10, choices=Role, default=Role.VIEWER)
    token_digest = models.CharField(max_length=64, blank=True, db_index=True, editable=False)

    def save(self, *args: Any, **kwargs: Any) -> None:
        """Save the account, with Django's staff and superuser flags following its role."""
        if self._state.adding and self.is_superuser:  # Django's own createsuperuser
            self.role = Role.ADMIN
        self.is_staff = self.is_superuser = self.role == Role.ADMIN
        super().save(*args, **kwargs)

    @property
    def source(self) -> Source | None:
        """What this account's BOWs count as; `None` if it may make none."""
        return _SOURCES.get(self.role)

    @property
    def is_expert(self) -> bool:
        """Whether it has an expert's rights, as admins do too."""
        return self.source is Source.EXPERT

    @property
    def may_add_documents(self) -> bool:
        """Whether it may add documents, batches and alignment BOWs."""
        return self.source in (Source.EXPERT, Source.TOOL)


class SiteSettings(models.Model):
    """Who may sign up, and who may read. The table has a single row."""

    signup_open = models.BooleanField("sign-up is open", default=False)
    signup_role = models.CharField(
        "role of those who sign up",
        max_length=10,
        choices=[(role.value, role.label) for role in (Role.VIEWER, Role.PLAYER, Role.EXPERT)],
        default=Role.VIEWER,
    )
    public_reading = models.BooleanField("anyone may read without signing in", default=False)
    setup_digest = models.CharField(max_length=64, blank=True, editable=False)

    class Meta:
        verbose_name = verbose_name_plural = "site settings"

    def __str__(self) -> str:
        return "Site settings"

    @classmethod
    def current(cls) -> "SiteSettings":
        """The row, which is made when it is first needed."""
        return cls.objects.get_or_create(pk=1)[0]
