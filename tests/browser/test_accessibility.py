"""axe-core on every page, in light colours on a wide screen and in dark ones on a phone."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from benchmarks.servers import wait_for
from tests.helpers import bow
from tests.pages import PAGES

TEXT = "The fox did not find the grapes. She was realy sad."
OTHERS = ["/game/", "/documents/{document}/similar/0/", "/site/own-layer/", "/nowhere/"]
SPILLS = "document.documentElement.scrollWidth > innerWidth"


@pytest.fixture(scope="module")
def paths(site):
    api = site.api
    document = api.add(TEXT, status="accepted")
    api.analysis(document, api.submit(document, bow(TEXT, "fox", "lemma", "vixen")))
    sides = {"first": document, "second": api.add("De vos vond de druiven niet.", language="nl")}
    translation = api.post("translations/", json=sides).json()["id"]
    # The first alignment after an install compiles the aligner, which can outlast one request.
    alignment = f"translations/{translation}/alignment/?wait=30"
    wait_for(lambda: api.get(alignment).status_code == 200, "the alignment", seconds=120)
    ids = {"document": document, "translation": translation, "job": api.upload("a.txt", "Go.")}
    return [path.format(**ids) for path in (*PAGES, *OTHERS)]


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 390)])
def test_no_page_has_a_serious_fault_or_spills_sideways(paths, new_page, scheme, width):
    page, axe, faults = new_page("/"), Axe(), []
    page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
    page.set_viewport_size({"width": width, "height": 800})
    for path in paths:
        page.goto(path)
        if page.locator("#page-data").count():
            page.wait_for_timeout(200)  # The editors draw after they have fetched.
        faults += [
            f"{path}: {each['id']} at {each['nodes'][0]['html'][:120]}"
            for each in axe.run(page).response["violations"]
            if each["impact"] in ("serious", "critical")
        ]
        if page.evaluate(SPILLS):
            faults.append(f"{path} spills")
    assert not faults, "\n".join(faults)
