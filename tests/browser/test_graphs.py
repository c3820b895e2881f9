from playwright.sync_api import expect

from tests.browser.actions import expect_settled
from tests.browser.syntax import spills
from tests.helpers import bow


def word(page, start):
    return page.locator(f'[data-word="{start}"]').first


def test_a_node_shows_its_phrase_and_a_word_its_node(open_text):
    page = open_text("The old fox did not pay.", "graph")
    page.locator('[data-node="x1"]').hover()
    expect(page.locator("output")).to_have_text("x1: “The old fox”")
    expect(page.locator("[data-word].lit")).to_have_text(["The", "old", "fox"])
    word(page, 20).hover()
    expect(page.locator(".node.lit")).to_contain_text("pay.v.")


def test_a_graph_zooms_downloads_and_follows_edits(open_text, site):
    text = "I saw her duck."
    page = open_text(text, "graph")
    before = page.locator(".graph svg").bounding_box()["width"]
    page.get_by_role("button", name="Zoom in").click()
    assert page.locator(".graph svg").bounding_box()["width"] > before
    with page.expect_download() as download:
        page.get_by_role("link", name="SVG").click()
    assert download.value.path().read_text().startswith("<svg")
    site.api.submit(page.document, bow(text, "duck", "sense", "duck.n.03"))
    expect_settled(page, "")
    expect(page.locator(".graph")).to_contain_text("duck.n.03")


def test_a_wide_graph_opens_fitted_and_a_double_click_gives_its_full_size(open_text):
    page = open_text("The old fox saw the grapes and " * 3 + "the crow left.", "graph")
    expect(page.locator(".graph svg")).to_be_visible()
    frame = page.locator(".panner")
    assert not spills(frame)
    page.locator(".graph .node").last.dblclick()
    assert spills(frame)
    expect(page.locator(".graph .node").last).to_be_in_viewport()
    frame.press("=")
    assert not spills(frame)


def test_negation_is_corrected_by_mouse_and_keyboard(open_text):
    page = open_text("He did not pay the bill.", "negation")
    scope = page.locator("#sentences [data-word] .scope")
    expect(scope).to_have_text(["He", "did", "pay", "the", "bill"])
    word(page, 15).drag_to(word(page, 19))
    expect_settled(page)
    expect(scope).to_have_text(["He", "did", "pay"])
    word(page, 0).click()
    page.get_by_role("menuitem", name="Take out of the scope").click()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("e")
    expect_settled(page)
    expect(page.locator("#sentences .event")).to_have_text(["did", "pay"])
    word(page, 7).click()
    page.keyboard.press("c")
    page.keyboard.type("no cue")
    page.keyboard.press("Enter")
    expect_settled(page)
    expect(page.locator("#sentences .cue")).to_have_count(0)
