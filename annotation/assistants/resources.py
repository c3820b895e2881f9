"""The files that a site supplies, and the assistants as those files make them."""

import hashlib
import zlib
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any, NamedTuple

import regex

from annotation.exchange.importing.files import File, unpacked
from annotation.models import Resource
from bows.validation import LONGEST_NAME
from toolchain.assistants.domain_senses.domains import Domains, read_domains, wordnet_topics
from toolchain.assistants.proposals import speller_for
from toolchain.assistants.sentiment.differential import Factor, read_sumo, wordnet_types
from toolchain.assistants.sentiment.lexicons import read_polarities
from toolchain.assistants.sentiment.scoring import Scorer
from toolchain.assistants.spelling.speller import Speller
from toolchain.assistants.spelling.vocabulary import read_vocabulary
from toolchain.errors import InputError, located
from toolchain.formats import dictionaries, wordnets
from toolchain.text.decoding import decode

_MOST_MEBIBYTES = 64
_LONGEST_ORIGIN = 300
_DIGEST_LENGTH = 16
_RESOURCES_KEPT = 8
_SPELLERS_KEPT = 2


class Kind(NamedTuple):
    """A kind of resource: its reader, what to supply, and what is used without it."""

    read: Callable[[str], Any]
    what: str
    otherwise: str


KINDS = {
    "domains": Kind(read_domains, "WordNet Domains, mapped to WordNet 3.0", "WordNet's own topics"),
    "sumo": Kind(
        read_sumo, "SUMO's WordNetMappings30 files with its hierarchy", "WordNet's hypernyms"
    ),
    "polarity-XX": Kind(
        read_polarities,
        "SentiWordNet, or scored words such as Sentix",
        "English values by synset, or values spread over WordNet",
    ),
    "wordnet-XX": Kind(
        wordnets.read_omw, "wn-data-*.tab of the Open Multilingual Wordnet", "projected senses"
    ),
    "vocabulary-XX": Kind(
        read_vocabulary, "a word a line, with or without its count", "only English has one"
    ),
    "corpus-XX": Kind(
        read_vocabulary, "the site's own words, which the spelling assistant gathers", "none"
    ),
    "dictionary-XX-XX": Kind(
        dictionaries.read, "a FreeDict dictionary (.tei or .dict), or plain entries", "none"
    ),
}
"""XX is a language code."""


def _kind(name: str) -> Kind:
    for pattern, kind in KINDS.items():
        if regex.fullmatch(pattern.replace("XX", "[a-z]{2,3}"), name):
            return kind
    raise InputError(
        f"{name[:LONGEST_NAME]!r} is not one of: {', '.join(KINDS)}. XX is a language code."
    )


def supply(name: str, files: Iterable[File]) -> Resource:
    """Store uploaded files or archives as one resource. It is kept only if it can be read."""
    _kind(name)
    texts, room = {}, _MOST_MEBIBYTES * 2**20
    for file in (each for outer in files for each in unpacked(outer)):
        with located(file.name):
            if isinstance(file.content, InputError):
                raise file.content
            data = file.content.read(room + 1)
            room -= len(data)
            if room < 0:
                raise InputError(f"A resource may have {_MOST_MEBIBYTES} MiB.")
            texts[file.path.name] = decode(data)
    with located(origin := ", ".join(texts)[:_LONGEST_ORIGIN] or name):
        return keep(name, "\n".join(texts.values()), origin)


def keep(name: str, text: str, origin: str) -> Resource:
    """Store a text as a resource, in place of any of that name. Raises if it cannot be read."""
    _kind(name).read(text)
    content = zlib.compress(text.encode())
    fields = {
        "origin": origin,
        "content": content,
        "digest": hashlib.sha256(content).hexdigest()[:_DIGEST_LENGTH],
    }
    return Resource.objects.update_or_create(name=name, defaults=fields)[0]


def remove(name: str) -> None:
    """Delete the resource of this name, if the site has one."""
    Resource.objects.filter(name=name).delete()


def _digest(name: str) -> str | None:
    return Resource.objects.filter(name=name).values_list("digest", flat=True).first()


def supplied(name: str) -> Any:
    """A resource as its kind's reader gives it; `None` if the site has not supplied it."""
    digest = _digest(name)
    return _read(name, digest) if digest else None


def required(name: str) -> Any:
    """A resource as its kind's reader gives it, or an error that says what to supply."""
    if (found := supplied(name)) is None:
        raise InputError(f"An admin must supply the resource {name} first: {_kind(name).what}.")
    return found


@lru_cache(_RESOURCES_KEPT)
def _read(name: str, digest: str) -> Any:
    """Read a stored resource. The digest is only there to tell the cache when it has changed."""
    return _kind(name).read(zlib.decompress(Resource.objects.get(name=name).content).decode())


def site_speller(language: str) -> Speller:
    """The speller for a language, with the site's vocabulary and its own words."""
    return _speller(language, _digest(f"vocabulary-{language}"), _digest(f"corpus-{language}"))


@lru_cache(_SPELLERS_KEPT)
def _speller(language: str, *digests: str | None) -> Speller:
    name = f"vocabulary-{language}"
    listed = supplied(name) if language == "en" else required(name)
    return speller_for(language, (supplied(f"corpus-{language}") or {}) | (listed or {}))


def site_domains() -> Domains:
    """The site's WordNet Domains, or else WordNet's own topics."""
    domains: Domains = supplied("domains") or wordnet_topics
    return domains


def site_scorer(language: str, factor: str = "") -> Scorer:
    """The sentiment scorer for a language, from whichever lexicons the site has supplied."""
    english = supplied("polarity-en")
    by_synset = english._replace(of_words={}) if english and english.of_synsets else None
    return Scorer(
        language,
        supplied(f"polarity-{language}") or by_synset,
        supplied(f"wordnet-{language}") or {},
        Factor(factor, supplied("sumo") or wordnet_types) if factor else None,
    )
