"""Pages, search and storage in a large corpus, made by replicating analysed text."""

import math
import random
import time
from collections.abc import Callable, Iterator, Sequence
from urllib.parse import urlencode

import regex

from benchmarks.measures import median_and_p95, milliseconds_since
from benchmarks.sites import Client, Site, on_each_deployment
from benchmarks.texts import Material, as_json_lines

_ORIGINALS = 60
"""The documents that are really analysed. The rest are copies of them."""
_REQUESTS = 60
_CORPUS_TOKENS = [300_000, 3_000_000]
_GMB_TOKENS = 31_500_000
_JSON_ESCAPE = regex.compile(r"\\\w+")
_WORD = regex.compile(r"\p{L}{2,}")


def run(material: Material) -> Iterator[str]:
    """Measure a corpus of each usual size, on both deployments."""
    return on_each_deployment(lambda site: _measure(site, material, _CORPUS_TOKENS))


def run_full_size(material: Material) -> Iterator[str]:
    """Measure a corpus of the GMB's own size, which needs about 15 GB of disk."""
    return on_each_deployment(lambda site: _measure(site, material, [_GMB_TOKENS]), ["team"])


def _measure(site: Site, material: Material, sizes: Sequence[int]) -> Iterator[str]:
    """Grow the corpus to each size in tokens, and measure its storage and its pages there."""
    admin = site.client("benchmark", "admin")
    admin.cookies.set("sessionid", site.call("session"))
    empty, lines = int(site.call("size")), as_json_lines(material, _ORIGINALS)
    job = admin.upload("corpus.jsonl", lines)
    admin.wait_until_idle(job)
    original = admin.get("site/").json()["total"]["tokens"]
    words = _WORD.findall(_JSON_ESCAPE.sub(" ", lines))
    for wanted in sizes:
        copies = math.ceil(wanted / original)
        site.call("replicate", _ORIGINALS, copies)
        tokens = original * copies
        stored = (int(site.call("size")) - empty) / tokens
        yield f"{tokens:,} tokens in {_ORIGINALS * copies:,} documents: {stored:.0f} bytes a token"
        for name, paths in _requests(words, _ORIGINALS * copies).items():
            _timed(admin, site.url, paths())  # The first fills the caches, and is not counted.
            times = [_timed(admin, site.url, paths()) for _ in range(_REQUESTS)]
            yield f"  {name}: {median_and_p95(times)}"


def _requests(words: list[str], documents: int) -> dict[str, Callable[[], list[str]]]:
    """For each kind of page, give a function that draws the paths of one random visit."""
    rng, types = random.Random(1), sorted(set(words))

    def search(query: str) -> list[str]:
        return [f"/search/?{urlencode({'q': query})}"]

    def word() -> str:
        """Draw a word from running text, or from the vocabulary, or one that is nowhere."""
        return rng.choice([rng.choice(words), rng.choice(types), rng.choice(types) + "qx"])

    def pair() -> str:
        """Draw two words that stand together in the text, or any two."""
        at = rng.randrange(len(words) - 1)
        return rng.choice([" ".join(words[at : at + 2]), " ".join(rng.choices(words, k=2))])

    def document() -> list[str]:
        pk = rng.randint(1, documents)
        return [f"/documents/{pk}/", f"/api/v1/documents/{pk}/changes/"]

    middle_page = documents // 100  # The list has fifty documents on a page.
    filters = ["", "?subcorpus=part+3", "?warnings=with", "?order=-id", f"?page={middle_page}"]
    tags = ["NN.*", "VB.*", "JJ", "IN"]
    return {
        "the list": lambda: [f"/{rng.choice(filters)}"],
        "a document with its analysis": document,
        "search for a word": lambda: search(word()),
        "search for two words": lambda: search(pair()),
        "search for a lemma and a tag": lambda: search(
            f'[lemma="{word().lower()}"] [pos="{rng.choice(tags)}"]'
        ),
    }


def _timed(client: Client, origin: str, paths: list[str]) -> float:
    """Give the milliseconds that it takes to fetch some paths, one after another."""
    started = time.perf_counter()
    for path in paths:
        client.get(origin + path).raise_for_status()
    return milliseconds_since(started)
