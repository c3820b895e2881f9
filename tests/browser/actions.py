"""What a person does on a page, and the one way to wait for the server's answer to it."""

import re

from playwright.sync_api import expect

from benchmarks.servers import wait_for


def column(page, word):
    return (
        page.locator(".words .column")
        .filter(has=page.locator(".word", has_text=re.compile(f"^{re.escape(word)}$")))
        .first
    )


def tag(page, word, layer):
    return column(page, word).locator(f"[data-layer={layer}]")


def pick(page, word, layer, value):
    """Choose a value, without waiting for it to be saved."""
    tag(page, word, layer).click()
    page.keyboard.type(value)
    page.keyboard.press("Enter")


def correct(page, word, layer, value):
    pick(page, word, layer, value)
    expect_settled(page)


def go_to(page, place, view=None):
    """Open one of a document's places, and perhaps one of its views."""
    page.get_by_label("Places").get_by_role("link", name=place).click()
    if view:
        page.wait_for_load_state()
        page.get_by_label("Views").get_by_role("link", name=view).click()
    page.wait_for_load_state()


def click_before(page, offset):
    page.locator(f'[data-at="{offset}"]').click(position={"x": 1, "y": 8})


def expect_settled(page, says="Saved"):
    """Wait until a document's or translation's page shows the server's answer to every edit.

    A page previews an edit at once, so what it shows before this proves nothing of the server.
    `says` is the word beside Undo: "Undone" after an undo, and "" on a page that only watches.
    """
    status = page.locator("#saving")
    expect(status).to_have_attribute("data-pending", "0")
    expect(status).to_have_text(says)
    path = re.search(r"/(documents|translations)/\d+/", page.url)[0]
    latest = page.request.get(f"/api/v1{path}").json()["revision"]
    wait_for(lambda: int(status.get_attribute("data-revision")) >= latest, f"revision {latest}")
    expect(page.locator(".unsaved")).to_have_count(0)


def expect_lines(page, *lines):
    """Each line is a sentence, with | between its tokens."""
    expect(page.locator("#sentences > li")).to_have_count(len(lines))
    for item, line in zip(page.locator("#sentences > li").all(), lines, strict=True):
        expect(item.locator(".token")).to_have_text(line.split("|"))
