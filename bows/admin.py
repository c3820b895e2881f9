"""The log in Django's admin, for reading only."""

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from bows.models import Bow


@admin.register(Bow)
class BowAdmin(admin.ModelAdmin[Bow]):
    """Lists the BOWs. No one can add, change or delete one here."""

    list_display = ["id", "document", "layer", "text", "value", "author", "source", "created_at"]
    list_filter = ["layer", "source"]
    ordering = ["-id"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Bow]:
        """Leave out blind copies and the originals of one's own, so that admins stay blind too."""
        bows = super().get_queryset(request).filter(document__annotator=None)
        return bows.exclude(document__copies__annotator=request.user.pk)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Bow | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Bow | None = None) -> bool:
        return False
