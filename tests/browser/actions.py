import re

from playwright.sync_api import expect


def column(page, word):
    return (
        page.locator(".column")
        .filter(has=page.locator(".word", has_text=re.compile(f"^{re.escape(word)}$")))
        .first
    )


def tag(page, word, layer):
    return column(page, word).locator(f"[data-layer={layer}]")


def correct(page, word, layer, value):
    tag(page, word, layer).click()
    page.keyboard.type(value)
    page.keyboard.press("Enter")


def click_before(page, offset):
    page.locator(f'[data-at="{offset}"]').click(position={"x": 1, "y": 8})


def expect_settled(page):
    """Every edit is saved and analysed."""
    expect(page.locator("#saving")).to_have_text("Saved")
    expect(page.locator(".unsaved")).to_have_count(0)


def expect_lines(page, *lines):
    """Each line is a sentence, with | between its tokens."""
    expect(page.locator("#sentences > li")).to_have_count(len(lines))
    for item, line in zip(page.locator("#sentences > li").all(), lines, strict=True):
        expect(item.locator(".token")).to_have_text(line.split("|"))
