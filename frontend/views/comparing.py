"""Comparing two texts, and the sentences that are like one."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from annotation.access import readable
from annotation.accounts.models import User
from annotation.analyses.stored import stored_sentence
from annotation.assistants.comparing import compared, record_verdict, similar_sentences
from annotation.models import Verdict
from frontend.forms import ComparisonForm
from frontend.views.access import for_members, for_readers
from frontend.views.refusals import telling_refusals

_VERDICTS_SHOWN = 10
_MEASURES = {
    "Lexical overlap": "the share of content words that both texts have",
    "BLEU": "shared runs of one to four words",
    "Longest common run": "as a share of the shorter text",
    "Greedy matching": "each word with the one most like it",
    "Optimal matching": "the best pairing of words, one to one",
    "Syntax-aware assignment": "the same, preferring words in like roles",
    "Matrix method": "every two words that are alike",
    "LSA": "latent semantic analysis: words that share contexts",
    "LDA": "latent Dirichlet allocation: a like mixture of topics",
    "Subword vectors": "the mean of each text's word vectors",
    "WordNet: path": "the steps between the words' concepts",
    "WordNet: Wu and Palmer": "how deep their common hypernym lies",
    "WordNet: Lin": "how informative their common hypernym is",
}
"""What each measure goes by."""


@for_members
def compare(request: HttpRequest, user: User) -> HttpResponse:
    """Compare two texts and mark their matching words. An expert can also record a verdict."""
    form = ComparisonForm(request.POST or None)
    context: dict[str, Any] = {"form": form}
    with telling_refusals(request):
        if form.is_valid():
            texts = form.cleaned_data["first"], form.cleaned_data["second"]
            report = compared(*texts)
            context["report"] = report
            measures = report["measures"].items()
            context["measures"] = [(name, _MEASURES[name], value) for name, value in measures]
            context["sides"] = [
                _marked(text, report["matches"], side)
                for text, side in zip(texts, ("first", "second"), strict=True)
            ]
            if "record" in request.POST:
                if not user.is_expert:
                    raise PermissionDenied("Only admins and experts record verdicts.")
                record_verdict(user, **form.cleaned_data)
                messages.success(request, "Your verdict is recorded.")
    if user.is_expert:
        context["verdicts"] = Verdict.objects.select_related("author")[:_VERDICTS_SHOWN]
    return render(request, "frontend/search/compare.html", context)


def _marked(text: str, matches: list[dict[str, Any]], side: str) -> list[tuple[str, str, int]]:
    """Cut a text into pieces: what comes before a matched word, the word, and its match's number.

    The last piece is the rest of the text, with no word.
    """
    words = [(number, match[side]) for number, match in enumerate(matches, start=1)]
    words.sort(key=lambda numbered: numbered[1]["start"])
    pieces, end = [], 0
    for number, word in words:
        pieces.append((text[end : word["start"]], word["text"], number))
        end = word["end"]
    return [*pieces, (text[end:], "", 0)]


@for_readers
def similar(request: HttpRequest, pk: int, offset: int) -> HttpResponse:
    """List the corpus's sentences that are most like the one at an offset."""
    document = get_object_or_404(readable(request.user), pk=pk)
    if not (sentence := stored_sentence(document, min(offset, document.length))):
        raise Http404
    context = {
        "document": document,
        "sentence": sentence,
        "found": similar_sentences(document, sentence, request.user),
    }
    return render(request, "frontend/search/similar.html", context)
