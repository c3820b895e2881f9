"""Translations: the list, linking, and the alignment editor."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.http import require_POST

from annotation.access import listed
from annotation.accounts.models import User
from annotation.corpus.documents import add_document
from annotation.translations import linking
from annotation.translations.lexicons import has_lexicon, start_learning
from frontend.views.access import for_admins, for_contributors, for_experts, for_readers
from frontend.views.listing import number_in
from frontend.views.refusals import telling_refusals
from toolchain.align.words.guesses import RIGHT_WITH_NO_LEXICON
from toolchain.formats import PARALLEL_WRITERS
from toolchain.text.decoding import language_pair

_TRANSLATIONS_A_PAGE = 50
_PAIRS_A_PAGE = 100


@for_readers
def listing(request: HttpRequest) -> HttpResponse:
    """List the translations, perhaps those of one pair of languages only."""
    translations = linking.translations_of(request.user)
    pairs = translations.order_by().values_list("first__language", "second__language").distinct()
    languages = sorted({"-".join(sorted(pair)) for pair in pairs})
    chosen = request.GET.get("languages", "")
    if chosen not in languages:
        chosen = ""
    shown = linking.translations_of(request.user, chosen)
    page = Paginator(shown, _TRANSLATIONS_A_PAGE).get_page(request.GET.get("page"))
    context = {"page": page, "languages": languages, "chosen": chosen, "formats": PARALLEL_WRITERS}
    return render(request, "frontend/translations/list.html", context)


@for_readers
@ensure_csrf_cookie
def editor(request: HttpRequest, pk: int) -> HttpResponse:
    """Show the alignment editor for a page of a translation's sentence pairs."""
    translation = get_object_or_404(linking.readable_translations(request.user), pk=pk)
    closed = any(document.is_closed for document in translation.documents)
    may_edit = isinstance(request.user, User) and request.user.is_expert and not closed
    page = Paginator(range(translation.pair_count), _PAIRS_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "translation": translation,
        "closed": closed,
        "may_edit": may_edit,
        "may_project": translation.languages.count("en") == 1,
        "trust": None if has_lexicon(translation.languages) else RIGHT_WITH_NO_LEXICON,
        "formats": PARALLEL_WRITERS,
        "page": page,
        "page_data": {
            "id": pk,
            "mayEdit": may_edit,
            "languages": translation.languages,
            "texts": [document.text for document in translation.documents],
            "offset": (page.number - 1) * _PAIRS_A_PAGE,
            # One more, so that a pair can be joined with the first of the next page.
            "limit": _PAIRS_A_PAGE + 1,
        },
    }
    return render(request, "frontend/translations/alignment.html", context)


@require_POST
@for_contributors
def link(request: HttpRequest, user: User, pk: int) -> HttpResponse:
    """Link a document to its translation: another document, or a text that is pasted now."""
    first = get_object_or_404(listed(user), pk=pk)
    with telling_refusals(request):
        if "text" not in request.POST:
            return redirect(linking.link_by_id(pk, number_in(request, "second"), user))
        text, language = request.POST["text"], request.POST.get("language", "").strip()
        second = add_document(text, user, language=language, subcorpus=first.subcorpus)
        return redirect(linking.link(first, second, user))
    return redirect("document", pk, "translations")


@require_POST
@for_experts
def change(request: HttpRequest, user: User, pk: int) -> HttpResponse:
    """Unlink a translation, or switch the projection of annotations on or off."""
    translation = get_object_or_404(linking.translations_of(user), pk=pk)
    if "unlink" in request.POST:
        linking.change(translation, linked=False)
        return redirect("document", translation.first_id, "translations")
    linking.change(translation, projects=not translation.projects)
    return redirect(translation)


@require_POST
@for_admins
def learn(request: HttpRequest, user: User) -> HttpResponse:
    """Start a job that learns a bilingual lexicon from the site's translations."""
    with telling_refusals(request):
        return redirect(start_learning(language_pair(request.POST.get("languages", "")), user))
    return redirect("translations")
