"""How edits fare with many people at once, and how bulk work gains from a second worker."""

import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import psutil

from benchmarks.edit_loop import edit_times
from benchmarks.measures import median_and_p95
from benchmarks.sites import Site, on_each_deployment
from benchmarks.texts import Material, as_json_lines

_PEOPLE = 20
_PAGES = 100
_EDITS_A_PERSON = 8
_PAUSE = 3, 13
"""The fewest and the most seconds between a person's edits."""
_WAIT = 25
"""The seconds for which a page lets the server hold its request for news."""
_ON_SCREEN = 500
"""The characters whose boxes a page shows."""
_BULK_DOCUMENTS = 60


def crowd(material: Material) -> Iterator[str]:
    """Time edits while many people edit and many pages follow them."""
    return on_each_deployment(lambda site: _crowd(site, material))


def _crowd(site: Site, material: Material) -> Iterator[str]:
    """Let each person edit a document of their own, which five pages follow as a browser does."""
    client, ended = site.client("benchmark"), threading.Event()
    documents = [client.add(text) for text in material.documents()[:_PEOPLE]]
    for document in documents:
        client.analysis(document)

    def watch(number: int) -> None:
        # Pages are opened at different times, so their first waits end at different times.
        wait = _WAIT * number / _PAGES
        document, since = documents[number % _PEOPLE], 1
        with client.another() as page:
            while not ended.is_set():
                news = page.get(f"documents/{document}/changes/?since={since}&wait={wait}")
                if (latest := news.json()["processed_revision"]) > since:
                    page.get(f"documents/{document}/discourse/?end={_ON_SCREEN}").raise_for_status()
                since, wait = latest, _WAIT

    def edit(document: int) -> list[float]:
        with client.another() as own:
            return edit_times(own, document, _EDITS_A_PERSON, lambda rng: rng.uniform(*_PAUSE))

    with ThreadPoolExecutor(_PEOPLE + _PAGES) as pool:
        pages = [pool.submit(watch, number) for number in range(_PAGES)]
        try:
            times = [each for own in pool.map(edit, documents) for each in own]
        finally:
            ended.set()
    for page in pages:
        page.result()  # Raises whatever went wrong in that page's thread.
    load = f"{_PEOPLE} people, {_PAGES} pages, {len(times)} edits"
    yield f"{load}: {median_and_p95(times)}"


def workers(material: Material) -> Iterator[str]:
    """Compare how quickly one worker and two reprocess a corpus."""
    return on_each_deployment(lambda site: _workers(site, material), ["team"])


def _workers(site: Site, material: Material) -> Iterator[str]:
    """Import a corpus, then reprocess it before and after a second worker starts."""
    admin = site.client("benchmark", "admin")

    def finish(job: int) -> None:
        admin.wait_until_idle(job, pause=0.5)

    def reprocess() -> tuple[float, float]:
        """Give the better of two runs, since in the first a worker has yet to fill its caches."""
        return max(once(), once())

    def once() -> tuple[float, float]:
        """Reprocess the corpus. Give the documents a second, and how busy the cores were."""
        psutil.cpu_percent()  # Its next reading covers the time since this one.
        started = time.perf_counter()
        finish(admin.post("reprocess/", json={}).json()["id"])
        return _BULK_DOCUMENTS / (time.perf_counter() - started), psutil.cpu_percent()

    finish(admin.upload("corpus.jsonl", as_json_lines(material, _BULK_DOCUMENTS)))
    one, busy = reprocess()
    yield f"one worker: {one:.2f} documents a second, {psutil.cpu_count()} cores {busy:.0f}% busy"
    site.start_worker("second")
    two, busy = reprocess()
    yield f"two workers: {two:.2f} documents a second, cores {busy:.0f}% busy"
    yield f"ratio {two / one:.2f}"
