import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

PASSWORD = "a long enough phrase"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]

expect.set_options(timeout=20_000)


@pytest.fixture(scope="package")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if not program:
        pytest.skip("Chromium is not installed (chromium).")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


def sign_in_as_owner(browser, site):
    """Follow the link that the server printed, and keep the session."""
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(re.search(r"http\S+/setup/\S+", site.log("serve"))[0])
        page.get_by_label("Username").fill("owner")
        page.get_by_label("Password", exact=True).fill(PASSWORD)
        page.get_by_label("Password confirmation").fill(PASSWORD)
        page.get_by_role("button", name="Make the admin account").click()
        expect(page.get_by_role("heading", name="No documents yet")).to_be_visible()
        site.session = context.storage_state()
    site.api = site.client("colleague")


@pytest.fixture(scope="package")
def site(browser, deploy):
    with deploy("embedded") as site:
        sign_in_as_owner(browser, site)
        yield site


@pytest.fixture
def new_page(browser, site):
    """Opens a page in a browser of its own. A script error on any of them fails the test."""
    contexts, errors = [], []

    def opened(path, on=site):
        contexts.append(browser.new_context(storage_state=on.session, base_url=on.url))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda m: "Content Security Policy" in m.text and errors.append(m.text))
        page.goto(path)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not errors


@pytest.fixture
def open_text(site, new_page):
    def opened(text, tab, view="all"):
        document = site.api.add(text)
        site.api.analysis(document)
        page = new_page(
            f"/documents/{document}/{tab}/" + (f"?view={view}" if tab == "sentences" else "")
        )
        page.document = document
        page.bows = lambda: site.api.get(f"documents/{document}/bows/").json()["results"]
        return page

    return opened
