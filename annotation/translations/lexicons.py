"""The aligners learn from the site's translations, corrections and accepted proposals."""

from collections.abc import Generator, Iterator
from functools import lru_cache
from itertools import islice

from django.db.models import QuerySet, Sum

from annotation.accounts.models import User
from annotation.accounts.services import tool_account
from annotation.models import Job, Proposal, SiteLexicon, Translation
from annotation.scheduling.jobs import start
from annotation.scheduling.revisions import realign
from annotation.translations.alignments import stored_alignment
from annotation.translations.linking import translations_of
from bows.models import PairBow
from toolchain.align.lexicon.estimation import learned, told
from toolchain.align.lexicon.stems import Pair, rough_tokens
from toolchain.align.lexicon.table import Lexicon
from toolchain.align.shipped import Languages, is_shipped, shipped_lexicon
from toolchain.align.types import AlignedPair
from toolchain.align.words.guesses import is_slight
from toolchain.text.decoding import language_pair

_MOST_PAIRS = 100_000
"""From the newest translations. It bounds time and memory."""
_GROWTH, _FEW = 1.25, 100
"""A lexicon is learned again when the evidence has grown by this factor, and by a few more."""
_STEPS = 2
"""A job gathers the pairs, and then learns from them."""
_LEXICONS_KEPT = 8


def _name(languages: Languages) -> str:
    """The name under which a lexicon is stored, such as `en-nl`, whichever language is first."""
    return "-".join(sorted(languages))


def site_lexicon(languages: Languages) -> Lexicon:
    """The lexicon that the site has learned for two languages, or else the shipped one."""
    digest = (
        SiteLexicon.objects.filter(languages=_name(languages))
        .values_list("digest", flat=True)
        .first()
    )
    return _loaded(languages, digest) if digest else shipped_lexicon(languages)


def has_lexicon(languages: Languages) -> bool:
    """Whether a lexicon ships for two languages, or the site has learned one from enough text."""
    return is_shipped(languages) or not is_slight(site_lexicon(languages))


@lru_cache(_LEXICONS_KEPT)
def _loaded(languages: Languages, digest: str) -> Lexicon:
    lexicon = Lexicon.from_bytes(bytes(SiteLexicon.objects.get(languages=_name(languages)).content))
    return lexicon if languages[0] <= languages[1] else lexicon.turned()


def start_learning(languages: Languages, author: User) -> Job:
    """Start a job that learns a lexicon, or return the one that is at it already."""
    name = _name(languages)
    waiting = Job.objects.filter(
        kind=Job.Kind.LEXICON, state__in=Job.OPEN, parameters__languages=name
    )
    return waiting.first() or start(
        Job.Kind.LEXICON, f"Learn the {name} lexicon", author, _STEPS, languages=name
    )


def learn_if_due(languages: Languages) -> None:
    """Start learning each time that there is a quarter more evidence, so the cost stays linear."""
    name = _name(languages)
    seen = SiteLexicon.objects.filter(languages=name).values_list("evidence", flat=True).first()
    if _evidence(name) <= _GROWTH * (seen or 0) + _FEW:
        return
    # In the middle of an import there is soon more, and each lexicon means aligning everything.
    if not translations_of(None, name).exclude(queue="").exists():
        start_learning(languages, tool_account("aligner"))


def _evidence(name: str) -> int:
    """How many sentence pairs, BOWs and accepted proposals there are to learn from."""
    translations = translations_of(None, name)
    pairs: int = translations.aggregate(pairs=Sum("pair_count", default=0))["pairs"]
    return (
        pairs
        + PairBow.objects.filter(translation__in=translations).count()
        + _accepted(name).count()
    )


def _accepted(name: str) -> QuerySet[Proposal]:
    orders = name, "-".join(language_pair(name)[::-1])
    kinds = Proposal.Kind.SENTENCES, Proposal.Kind.TERMS
    return Proposal.objects.filter(
        kind__in=kinds, state=Proposal.State.ACCEPTED, languages__in=orders
    )


def run(job: Job) -> Generator[int, None, None]:
    """Learn a lexicon from the aligned pairs and their corrections, and align everything again."""
    name = job.parameters["languages"]
    languages, evidence = language_pair(name), _evidence(name)
    pairs: list[Pair] = []
    stated: list[tuple[str, str, bool]] = []
    for pair, turned in islice(_aligned_pairs(name), _MOST_PAIRS):
        first, second = (
            [w["text"] for w in side["tokens"]] for side in (pair["first"], pair["second"])
        )
        pairs.append((second, first) if turned else (first, second))
        made = [(link["first"], link["second"]) for link in pair["links"] if link["corrected"]]
        for i, j in (*made, *pair["unlinked"]):
            a, b = (second[j], first[i]) if turned else (first[i], second[j])
            stated.append((a, b, (i, j) in made))
    for each in _accepted(name)[:_MOST_PAIRS]:
        first, second = rough_tokens(each.first), rough_tokens(each.second)
        pairs.append((first, second) if each.languages == name else (second, first))
    yield 1
    lexicon = told(learned(shipped_lexicon(languages), pairs), stated)
    fields = {"content": lexicon.to_bytes(), "digest": lexicon.digest, "evidence": evidence}
    SiteLexicon.objects.update_or_create(languages=name, defaults=fields)
    realign(Translation.objects.filter(pk__in=translations_of(None, name)), bulk=True)


def _aligned_pairs(name: str) -> Iterator[tuple[AlignedPair, bool]]:
    """Every stored sentence pair, with whether its sides are the other way round from `name`."""
    for translation in list(translations_of(None, name)):
        turned = "-".join(translation.languages) != name
        yield from ((pair, turned) for pair in stored_alignment(translation)[1]["pairs"])
