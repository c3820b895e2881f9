"""The root URLs."""

from django.contrib import admin
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import include, path
from django.views import defaults
from django.views.generic import RedirectView
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from annotation.scheduling.heartbeats import any_worker_alive

admin.site.site_header = admin.site.site_title = "GMB Explorer administration"


def healthz(request: HttpRequest) -> JsonResponse:
    """Say whether the site can store edits, which needs the database but no worker."""
    try:
        return JsonResponse({"ready": True, "worker": any_worker_alive()})
    except DatabaseError:
        return JsonResponse({"ready": False, "detail": "The database does not answer."}, status=503)


def handler404(request: HttpRequest, exception: Exception) -> HttpResponse:
    """Answer an unknown address: in JSON under `/api/`, and elsewhere with the usual page."""
    if request.path.startswith("/api/"):
        return JsonResponse(
            {"detail": "There is no such route; /api/docs/ lists them."}, status=404
        )
    return defaults.page_not_found(request, exception)


urlpatterns = [
    path("", include("frontend.urls")),
    path("api/v1/", include("annotation.api.urls")),
    path("api/schema/", SpectacularAPIView.as_view(), name="schema"),
    path("api/docs/", SpectacularSwaggerSplitView.as_view(url_name="schema"), name="api-docs"),
    path("admin/", admin.site.urls),
    path("healthz", healthz),
    path("favicon.ico", RedirectView.as_view(url="/static/frontend/icon.svg")),
]
