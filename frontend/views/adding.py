"""Adding documents: pasted, uploaded, or the samples."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from annotation.accounts.models import User
from annotation.documents import add_document
from annotation.importing import File, Outcome, import_files, import_samples
from frontend.forms import PasteForm, UploadForm, show_refusal
from frontend.views.access import for_contributors
from frontend.views.listing import subcorpora


@for_contributors
def add(request: HttpRequest, user: User) -> HttpResponse:
    form = PasteForm(request.POST or None)
    if form.is_valid():
        try:
            return redirect(add_document(author=user, **form.cleaned_data))
        except ValidationError as refusal:
            show_refusal(form, refusal)
    return render(request, "frontend/paste.html", {"form": form, "subcorpora": subcorpora()})


@for_contributors
def upload(request: HttpRequest, user: User) -> HttpResponse:
    form = UploadForm(request.POST or None)
    files = [File(file.name or "", file.read) for file in request.FILES.getlist("files")]
    reports = []
    if form.is_valid() and not files:
        form.add_error(None, "Choose at least one file.")
    if form.is_valid():
        details = dict(form.cleaned_data)
        encoding = details.pop("encoding") or None
        reports = list(import_files(files, details, encoding, user))
        if len(reports) == 1 and reports[0].outcome is Outcome.STORED:
            return redirect("document", reports[0].document)
    context = {"form": form, "reports": reports, "subcorpora": subcorpora()}
    return render(request, "frontend/upload.html", context)


@require_POST
@for_contributors
def samples(request: HttpRequest, user: User) -> HttpResponse:
    reports = import_samples(user)
    messages.success(
        request, f"There are {len(reports)} sample texts now. Open one and correct it."
    )
    return redirect("documents")
