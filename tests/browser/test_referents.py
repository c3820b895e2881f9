from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.actions import expect_settled


def expect_referents(page, *rows, says="Saved"):
    """Each row has the words of a referent that recurs, as the server has them."""
    expect_settled(page, says)
    revision = page.locator("#saving").get_attribute("data-revision")
    expect(page.locator("#chains")).to_have_attribute("data-revision", revision)
    expect(page.locator(".chains > li")).to_have_count(len(rows))
    for item, row in zip(page.locator(".chains > li").all(), rows, strict=True):
        expect(item.locator(".mention")).to_have_text(row.split())


def mention(page, word):
    return page.locator("#chains").get_by_role("button", name=word, exact=True)


def option(page, label):
    return page.get_by_role("option").filter(has=page.get_by_text(label, exact=True))


def test_referents_are_lit_merged_and_split_by_mouse(open_text):
    text = 'Farmers met. They own no truck. "Nobody warned us," said Ann. A crowd left.'
    page = open_text(text, "discourse")
    expect_referents(page, "Farmers They", "us", says="")
    page.locator(".chains strong").first.hover()
    expect(page.locator("#sentences .mentioned")).to_have_text(["Farmers", "They"])

    mention(page, "us").click()
    option(page, "Farmers").click()
    expect_referents(page, "Farmers They us")
    page.get_by_role("button", name="Merge Farmers").click()
    option(page, "crowd").click()
    expect_referents(page, "Farmers They us crowd")
    mention(page, "us").click()
    option(page, "Split from here").click()
    expect_referents(page, "Farmers They", "us crowd")
    page.get_by_role("button", name="Undo").click()
    expect_referents(page, "Farmers They us crowd", says="Undone")

    stored = len(page.bows())
    mention(page, "Ann").click()
    option(page, "truck").click()
    refusal = "“Ann” cannot refer to “truck”. That referent is not accessible"
    expect(page.locator("#referents [role=alert]")).to_contain_text(refusal)
    assert len(page.bows()) == stored
    assert not Axe().run(page, "#referents").response["violations"]


def test_referents_are_split_and_merged_by_keyboard(open_text):
    page = open_text("Tom came in. He sat down. I smiled.", "discourse")
    expect_referents(page, "Tom He", says="")
    page.get_by_role("link", name="LaTeX").first.focus()
    for key in ("Tab", "ArrowRight"):
        page.keyboard.press(key)
    expect(page.locator("#sentences .pointed")).to_have_text("He")
    for key in ("Enter", "Enter"):
        page.keyboard.press(key)
    expect_referents(page)
    expect(mention(page, "He")).to_be_focused()

    for key in ("ArrowDown", "Enter", "T", "o", "m", "Enter"):
        page.keyboard.press(key)
    expect_referents(page, "Tom I")
    expect(page.locator("#sentences > li").last.locator(".drs").last).to_contain_text("x1")
    expect(page.locator("#sentences .drs", has_text="speaker")).to_have_count(0)
    page.keyboard.press("x")
    expect(page.locator("#sentences .drs")).to_have_count(0)
