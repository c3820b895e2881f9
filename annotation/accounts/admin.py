"""Accounts and site settings in Django's admin."""

from typing import Any

from django.contrib import admin
from django.contrib.auth.admin import UserAdmin as DjangoUserAdmin
from django.contrib.auth.models import Group
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from annotation.accounts.models import SiteSettings, User
from annotation.accounts.services import reset_path

admin.site.unregister(Group)


class Members(admin.TabularInline[Any, Any]):
    """A group's members, on the group's own page."""

    model = User.groups.through
    verbose_name, verbose_name_plural = "member", "members"


@admin.register(Group)
class GroupAdmin(admin.ModelAdmin[Group]):
    """Edits the groups that open limited subcorpora. They give no other rights: roles do."""

    fields = ["name"]
    inlines = [Members]


@admin.register(User)
class UserAdmin(DjangoUserAdmin[User]):
    """Edits accounts. They can be deactivated but not deleted."""

    list_display = ["username", "role", "email", "is_active", "last_login"]
    list_filter = ["role", "is_active"]
    fieldsets = [
        (None, {"fields": ["username", "password", "email", "role", "groups", "is_active"]})
    ]
    add_fieldsets = (
        (
            None,
            {"fields": ["username", "email", "role", "usable_password", "password1", "password2"]},
        ),
    )
    actions = ["show_reset_links"]

    def get_readonly_fields(self, request: HttpRequest, obj: User | None = None) -> list[str]:
        """Keep admins from locking themselves out, so that the site always has one."""
        return ["role", "is_active"] if obj == request.user else []

    def has_delete_permission(self, request: HttpRequest, obj: User | None = None) -> bool:
        return False

    @admin.action(description="Show a password reset link")
    def show_reset_links(self, request: HttpRequest, queryset: QuerySet[User]) -> None:
        """Show a link with which each of these people can choose a new password."""
        for user in queryset:
            self.message_user(request, f"{user}: {request.build_absolute_uri(reset_path(user))}")


@admin.register(SiteSettings)
class SiteSettingsAdmin(admin.ModelAdmin[SiteSettings]):
    """Opens the one row of settings directly, in place of a list."""

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        return redirect("admin:accounts_sitesettings_change", SiteSettings.current().pk)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: SiteSettings | None = None) -> bool:
        return False
