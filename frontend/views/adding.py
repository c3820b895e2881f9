"""Adding documents: pasted, imported, the samples, or a corrected version."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from annotation.access import listed, subcorpora
from annotation.accounts.models import User
from annotation.corpus.documents import add_document
from annotation.exchange.importing.storing import Options, import_samples
from annotation.exchange.importing.uploads import start_import
from annotation.models import Job
from annotation.scheduling.jobs import jobs_of
from annotation.text_versions import revise
from frontend.forms import PasteForm, TextForm, UploadForm, show_refusal
from frontend.views.access import for_contributors, for_experts
from frontend.views.refusals import telling_refusals

_IMPORTS_SHOWN = 5


@for_contributors
def add(request: HttpRequest, user: User) -> HttpResponse:
    """Add one pasted text, and open it."""
    form = PasteForm(request.POST or None)
    if form.is_valid():
        try:
            return redirect(add_document(author=user, **form.cleaned_data))
        except ValidationError as refusal:
            show_refusal(form, refusal)
    return render(
        request, "frontend/corpus/paste.html", {"form": form, "subcorpora": subcorpora(user)}
    )


@for_contributors
def upload(request: HttpRequest, user: User) -> HttpResponse:
    """Start a job that imports uploaded files, and list the latest imports."""
    form = UploadForm(request.POST or None)
    with telling_refusals(request):
        if form.is_valid():
            options = Options(**{name: value for name, value in form.cleaned_data.items() if value})
            return redirect(start_import(user, request.FILES.getlist("files"), options))
    earlier = jobs_of(user).filter(kind=Job.Kind.IMPORT)[:_IMPORTS_SHOWN]
    context = {"form": form, "jobs": earlier, "subcorpora": subcorpora(user)}
    return render(request, "frontend/corpus/upload.html", context)


@require_POST
@for_contributors
def samples(request: HttpRequest, user: User) -> HttpResponse:
    """Import the sample texts that come with the product."""
    reports = import_samples(user)
    messages.success(
        request, f"There are {len(reports)} sample texts now. Open one and correct it."
    )
    return redirect("documents")


@for_experts
def new_version(request: HttpRequest, user: User, pk: int) -> HttpResponse:
    """Correct a document's text by making a new version, and say how many BOWs came along."""
    document = get_object_or_404(listed(user), pk=pk)
    form = TextForm(request.POST or None, initial={"text": document.text})
    if form.is_valid():
        try:
            new = revise(document, form.cleaned_data["text"], user)
        except ValidationError as refusal:
            show_refusal(form, refusal)
        else:
            lost = len(new.left_behind)
            fate = f"All BOWs but {lost} came along." if lost else "Every BOW came along."
            messages.success(request, f"This is the new version. {fate}")
            return redirect("document", new.pk, "bows" if lost else "sentences")
    return render(request, "frontend/corpus/new_version.html", {"form": form, "document": document})
