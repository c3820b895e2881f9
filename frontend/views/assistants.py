"""The lexical assistants: a document's tab, and the admins' page."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from annotation.accounts.models import User
from annotation.analyses.stored import stored_analysis
from annotation.assistants import reading, resources, wordnets
from annotation.assistants.running import ASSISTANTS, start_assistant
from annotation.corpus.filters import filters_in
from annotation.exchange.importing.files import File
from annotation.history.bow_entries import Excerpt
from annotation.models import Document, Job, Resource
from annotation.scheduling.jobs import jobs_of
from frontend.views.access import for_admins
from frontend.views.refusals import telling_refusals
from frontend.views.search import form_context
from toolchain.analysis import Analysis
from toolchain.errors import InputError

_VIEWS = {"sentiment": "Sentiment", "spelling": "Spelling", "terms": "Terms and senses"}
_SENTENCES_A_PAGE = 100
_CONTEXT = 40
"""How many characters are shown on each side of a misspelling."""
_JOBS_SHOWN = 5


def tab(request: HttpRequest, document: Document) -> dict[str, Any]:
    """The context of a document's tab, for the view that the request chooses."""
    view = chosen if (chosen := request.GET.get("view")) in _VIEWS else "sentiment"
    analysis = stored_analysis(document)
    context: dict[str, Any] = {"views": _VIEWS, "view": view}
    try:
        if view == "spelling":
            context["rows"] = _misspellings(analysis)
        elif view == "terms":
            context["rows"] = _terms(analysis)
        else:
            pages = Paginator(analysis.sentences, _SENTENCES_A_PAGE)
            context["page"] = page = pages.get_page(request.GET.get("page"))
            factor = request.GET.get("factor", "").strip()
            context["rows"] = reading.sentiment(list(page), analysis.language, factor)
    except InputError as error:
        context["refusal"] = str(error)
    return context


def _misspellings(analysis: Analysis) -> reading.Rows:
    rows = reading.misspellings(analysis)
    for row in rows:
        row["excerpt"] = Excerpt.of(analysis.text, row["start"], row["end"], _CONTEXT)
    return rows


def _terms(analysis: Analysis) -> reading.Rows:
    rows = reading.terms(analysis)
    for row in rows:
        row["senses"] = [(sense, row["glosses"].get(sense)) for sense in row["senses"].values()]
    return rows


@for_admins
def manage(request: HttpRequest, user: User) -> HttpResponse:
    """The admins' page: run an assistant, translate WordNet, or supply or remove a resource."""
    given = request.POST
    with telling_refusals(request):
        if (name := given.get("assistant")) in ASSISTANTS:
            return redirect(start_assistant(user, str(name), filters_in(given)))
        if "wordnet" in given:
            return redirect(wordnets.start_translating(user, given["wordnet"].strip()))
        if "remove" in given:
            resources.remove(given["remove"])
        if "resource" in given:
            files = [File(each.name or "", each) for each in request.FILES.getlist("files")]
            resource = resources.supply(given["resource"].strip(), files)
            messages.success(request, f"The resource {resource} is in use.")
    if request.method == "POST":
        return redirect("assistants")
    context = form_context(request) | {
        "assistants": ASSISTANTS,
        "kinds": resources.KINDS,
        "resources": Resource.objects.defer("content"),
        "jobs": jobs_of(user).filter(kind__in=(Job.Kind.ASSIST, Job.Kind.WORDNET))[:_JOBS_SHOWN],
    }
    return render(request, "frontend/site/assistants.html", context)
