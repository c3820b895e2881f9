"""Documents in Django's admin."""

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.html import escape

from annotation.access import listed, subcorpora
from annotation.corpus.documents import CHANGEABLE, change_details
from annotation.models import Document, Restriction
from annotation.scheduling.revisions import reprocess_in_bulk


@admin.register(Document)
class DocumentAdmin(admin.ModelAdmin[Document]):
    """Changes documents' details through the service. It neither adds nor deletes any."""

    list_display = ["id", "title", "subcorpus", "status", "token_count", "processed_at", "error"]
    list_display_links = ["id", "title"]
    list_filter = ["status", "subcorpus", "language", "queue"]
    search_fields = ["title"]
    readonly_fields = ["language", "convention", "revision", "processed_revision", "error"]
    actions = ["reprocess"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Document | None = None) -> bool:
        return False

    def save_model(self, request: HttpRequest, obj: Document, form: Any, change: bool) -> None:
        obj.metadata = obj.metadata or {}
        details = {name: getattr(obj, name) for name in CHANGEABLE}
        change_details(Document.objects.get(pk=obj.pk), None, **details)

    def get_queryset(self, request: HttpRequest) -> QuerySet[Document]:
        return listed(None)

    @admin.action(description="Reprocess the selected documents")
    def reprocess(self, request: HttpRequest, queryset: QuerySet[Document]) -> None:
        """Queue the selected documents to be analysed afresh."""
        self.message_user(request, f"Queued for reprocessing: {reprocess_in_bulk(queryset)}.")


@admin.register(Restriction)
class RestrictionAdmin(admin.ModelAdmin[Restriction]):
    """Limits subcorpora to groups."""

    filter_horizontal = ["groups"]

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        """Show the names in use, since a misspelt one would leave the real subcorpus open."""
        if db_field.name == "subcorpus":
            kwargs["help_text"] = escape(f"Exactly as named. In use: {', '.join(subcorpora(None))}")
        return super().formfield_for_dbfield(db_field, request, **kwargs)
