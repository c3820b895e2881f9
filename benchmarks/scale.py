"""Pages, search and storage in a large corpus, made by replicating analysed text."""

import random
import statistics
import time
from collections.abc import Callable, Iterator, Sequence
from urllib.parse import urlencode

import regex

from benchmarks.servers import wait_for
from benchmarks.sites import Client, Site, on_each_deployment
from benchmarks.texts import Material, as_json_lines

_ORIGINALS, _REQUESTS = 60, 60


def run(material: Material) -> Iterator[str]:
    return on_each_deployment(lambda site: _measure(site, material, [300_000, 3_000_000]))


def run_full_size(material: Material) -> Iterator[str]:
    """The GMB's own size. It needs about 15 GB of disk."""
    return on_each_deployment(lambda site: _measure(site, material, [31_500_000]), ["team"])


def _measure(site: Site, material: Material, sizes: Sequence[int]) -> Iterator[str]:
    admin = site.client("benchmark", "admin")
    admin.cookies.set("sessionid", site.call("session"))
    empty, lines = int(site.call("size")), as_json_lines(material, _ORIGINALS)
    job = admin.upload("corpus.jsonl", lines)
    wait_for(lambda: admin.is_idle(job), "the analyses", seconds=900, pause=1)
    original = admin.get("site/").json()["total"]["tokens"]
    words = regex.findall(r"\p{L}{2,}", regex.sub(r"\\\w+", " ", lines))
    for wanted in sizes:
        copies = -(-wanted // original)
        site.call("replicate", _ORIGINALS, copies)
        tokens = original * copies
        stored = (int(site.call("size")) - empty) / tokens
        yield f"{tokens:,} tokens in {_ORIGINALS * copies:,} documents: {stored:.0f} bytes a token"
        for name, paths in _requests(words, _ORIGINALS * copies).items():
            times = [_timed(admin, site.url, paths()) for _ in range(_REQUESTS + 1)][1:]
            p95 = statistics.quantiles(times, n=20)[-1]
            yield f"  {name}: median {statistics.median(times):.0f} ms, p95 {p95:.0f} ms"


def _requests(words: list[str], documents: int) -> dict[str, Callable[[], list[str]]]:
    rng, types = random.Random(1), sorted(set(words))

    def search(query: str) -> list[str]:
        return [f"/search/?{urlencode({'q': query})}"]

    def word() -> str:
        """As it comes in running text, or from the vocabulary, or one that is nowhere."""
        return rng.choice([rng.choice(words), rng.choice(types), rng.choice(types) + "qx"])

    def pair() -> str:
        at = rng.randrange(len(words) - 1)
        return rng.choice([" ".join(words[at : at + 2]), " ".join(rng.choices(words, k=2))])

    def document() -> list[str]:
        pk = rng.randint(1, documents)
        return [f"/documents/{pk}/", f"/api/v1/documents/{pk}/changes/"]

    filters = ["", "?subcorpus=part+3", "?warnings=with", "?order=-id", f"?page={documents // 100}"]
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
    started = time.perf_counter()
    for path in paths:
        client.get(origin + path).raise_for_status()
    return (time.perf_counter() - started) * 1000
