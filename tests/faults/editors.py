"""Clients that go on submitting BOWs, whatever happens to the site."""

import json
import random
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import count

import httpx

from benchmarks.servers import wait_for
from tests.helpers import bow
from toolchain.constraints import Constraint
from toolchain.formats.json import json_line, surface_json
from toolchain.pipeline import analyze

TEXT = "I saw her duck. It was a joke, and nobody laughed."
WORDS = ["saw", "duck", "joke", "laughed"]


class Editors:
    def __init__(self, site):
        self.site, self.api = site, site.api
        self.documents = [self.api.add(TEXT) for _ in range(2)]
        self.acknowledged, self.refusals = [], Counter()
        self.stopping = threading.Event()

    def edit(self, seed):
        rng = random.Random(seed)
        for number in count():
            if self.stopping.wait(0.1):
                return
            key, document = f"word{seed}x{number}", rng.choice(self.documents)
            # The lemma tells the requests apart, and the tag changes the analysis.
            bows = [
                bow(TEXT, rng.choice(WORDS), *claim)
                for claim in (("lemma", key), ("pos", rng.choice(["NN", "VB"])))
            ]
            wait_for(
                lambda request=(document, bows, key): self._is_stored(*request),
                "a BOW to be taken",
                pause=0.1,
            )
            self.acknowledged.append((document, key))

    def _is_stored(self, document, bows, key):
        with suppress(httpx.TransportError):
            response = self.api.post(
                f"documents/{document}/bows/", json=bows, headers={"Idempotency-Key": key}
            )
            self.refusals[response.status_code] += not response.is_success
            return response.is_success
        return False

    def go_on(self, edits=4):
        wanted = len(self.acknowledged) + edits
        wait_for(lambda: len(self.acknowledged) >= wanted, "more edits")

    def check(self):
        for document in self.documents:
            revision = self.api.get(f"documents/{document}/").json()["revision"]
            analysis = self.api.analysis(document, revision)
            bows = self.api.get(f"documents/{document}/bows/").json()["results"]
            stored = sorted(each["value"] for each in bows if each["layer"] == "lemma")
            assert stored == sorted(key for own, key in self.acknowledged if own == document)
            told = [
                Constraint(each["layer"], each["start"], each["end"], each["value"])
                for each in bows
            ]
            fresh = json.loads(json_line(surface_json(analyze(TEXT, told))))
            assert analysis["sentences"] == fresh["sentences"]


@contextmanager
def editing(site):
    """At the end, each acknowledged BOW is there once, and the analyses are a fresh run's."""
    editors = Editors(site)
    with ThreadPoolExecutor() as pool:
        running = [pool.submit(editors.edit, seed) for seed in range(2)]
        try:
            editors.go_on()
            yield editors
            editors.go_on()
        finally:
            editors.stopping.set()
    for each in running:
        each.result()
    editors.check()
