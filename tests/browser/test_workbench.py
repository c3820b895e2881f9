"""The frame of a document's page: a long sentence whole, places and views, and how values stand."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.actions import column, correct, expect_settled, go_to, tag
from tests.helpers import bow

LONG = (
    "Although the harbour board had promised in April that every ferry would run through the "
    "winter, its chairman told reporters on Monday that the company could not pay the crews who "
    "repair the old boats."
)
WIDTH, HEIGHT = 1440, 900
BOXES = "all => all.map(each => each.getBoundingClientRect().toJSON())"
SHAPE = """cell => {
    const [own, after] = [getComputedStyle(cell), getComputedStyle(cell, "::after")];
    return [own.fontWeight, own.textDecorationLine, own.textDecorationStyle, after.content].join();
}"""


@pytest.fixture(scope="module")
def document(site):
    document = site.api.add(f"{LONG} Nobody was pleased.")
    site.api.analysis(document)
    return document


@pytest.fixture
def page(document, new_page):
    page = new_page(f"/documents/{document}/")
    page.set_viewport_size({"width": WIDTH, "height": HEIGHT})
    expect(page.locator(".drs").first).to_be_visible()
    return page


def boxes(page, selector):
    """Where the first sentence's elements are, measured in one step."""
    return page.locator("#sentences > li").first.locator(selector).evaluate_all(BOXES)


def expect_rows(page, *titles):
    expect(page.locator(".row-labels > div").first.locator("span")).to_have_text(titles)


def test_a_long_sentence_is_seen_whole_with_labelled_rows_and_its_meaning(page):
    assert len(LONG.split()) == 35
    for view, label in {"Tags": "Entity", "Syntax": "Category", "Meaning": "Sense"}.items():
        page.get_by_role("link", name=view, exact=True).click()
        expect(page.locator(".row-labels").first).to_contain_text(label)
        columns, meaning = boxes(page, ".words .column"), boxes(page, ".drs, .condition")
        assert len(columns) == 37
        assert boxes(page, ".word")[0]["bottom"] < HEIGHT / 4
        assert all(box["right"] <= WIDTH and box["bottom"] <= HEIGHT for box in columns + meaning)
        assert max(box["right"] for box in columns) < min(box["left"] for box in meaning)
        assert max(box["right"] for box in meaning) > WIDTH * 0.9
        lines = {box["top"] for box in boxes(page, f".words [data-layer={label.lower()}]")}
        labels = [box["top"] for box in boxes(page, f'.row-labels [title="{label}"]')]
        assert len(lines) > 2
        assert labels == pytest.approx(sorted(lines), abs=1)

    tag(page, "promised", "sense").click()
    picker = page.locator(".picker").bounding_box()
    assert picker["x"] + picker["width"] <= min(box["left"] for box in boxes(page, ".drs"))


def test_arrows_follow_the_lines_as_they_are_wrapped(page):
    def focused():
        return page.locator(":focus").bounding_box()

    tag(page, "had", "entity").click()
    page.keyboard.press("Escape")
    above = focused()
    page.keyboard.press("ArrowDown")
    expect(page.locator(":focus")).to_have_attribute("data-layer", "pos")
    assert 0 < focused()["y"] - above["y"] < 4 * above["height"]
    assert abs(focused()["x"] - above["x"]) < 80
    page.keyboard.press("ArrowUp")
    expect(tag(page, "had", "entity")).to_be_focused()
    for key in ("End", "ArrowDown"):
        page.keyboard.press(key)
    expect(page.locator("#sentences > li").nth(1).locator(".tag:focus")).to_be_visible()


def test_views_and_rows_are_chosen_and_remembered(page):
    expect_rows(page, "Part of speech", "Lemma", "Entity")
    expect(page.locator("[data-panel=derivation]")).to_have_count(0)
    page.keyboard.press("v")
    expect_rows(page, "Head", "Dependency", "Category")
    expect(page.locator("[data-panel=derivation]").first).to_be_visible()
    page.get_by_text("Rows", exact=True).click()
    page.get_by_label("Semantic tag", exact=True).check()
    page.get_by_label("Head", exact=True).press("Space")
    page.keyboard.press("Escape")
    expect(page.locator("#rows")).to_be_hidden()
    go_to(page, "Review")
    page.keyboard.press("2")
    expect_rows(page, "Dependency", "Semantic tag", "Category")
    expect(page).to_have_url(re.compile(r"\?view=syntax"))
    page.get_by_text("Rows", exact=True).click()
    page.get_by_role("button", name="Reset this view").click()
    expect_rows(page, "Head", "Dependency", "Category")


def test_an_address_keeps_its_query_and_place_and_may_name_a_row(document, new_page):
    at = LONG.index("crews")
    page = new_page(f"/documents/{document}/sentences/?language=en#{at}/sense")
    expect(tag(page, "crews", "sense")).to_be_focused()
    go_to(page, "Text", "Raw text")
    expect(page).to_have_url(re.compile(rf"/text/\?language=en#{at}"))


def test_one_key_visits_every_doubt_in_the_rows_shown(page):
    page.get_by_role("link", name="Meaning", exact=True).click()
    doubts = page.locator(".words .tag.doubtful").all()
    assert len(doubts) > 1
    expect(page.locator("#doubt-count")).to_have_text(str(len(doubts)))
    for doubt in doubts:
        page.keyboard.press("!")
        expect(doubt).to_be_focused()
    page.get_by_role("button", name="Next doubt").click()
    expect(doubts[0]).to_be_focused()


@pytest.mark.parametrize("width", [WIDTH, 390])
def test_the_first_edit_moves_no_word(open_text, width):
    page = open_text("I saw her duck.", "sentences", view="tags")
    page.set_viewport_size({"width": width, "height": HEIGHT})
    expect(page.locator(".drs").first).to_be_visible()
    before = boxes(page, ".words .word")
    correct(page, "duck", "pos", "VB")
    expect(page.get_by_role("button", name="Undo")).to_be_visible()
    assert boxes(page, ".words .word") == before


def test_approval_leaves_corrections_standing_out(open_text, site):
    page = open_text(text := "The board met. Tom ran quickly.", "sentences")
    made = [bow(text, "board", "lemma", "panel"), bow(text, "quickly", "semtag", "GRE")]
    site.api.analysis(page.document, site.api.submit(page.document, made))
    layers = {"layers": ["pos", "lemma", "entity"]}
    site.api.post(f"documents/{page.document}/approve/", json=layers).raise_for_status()
    correct(page, "Tom", "entity", "B-ORG")
    expect(page.locator(".words .tag.corrected")).to_have_text(["panel", "B-ORG", "GRE"])
    expect(tag(page, "board", "pos")).to_have_attribute("title", re.compile(r"\(approved\)"))
    cells = [
        tag(page, "board", "lemma"),
        tag(page, "board", "pos"),
        tag(page, "board", "deprel"),
        page.locator(".words .tag.doubtful").first,
        column(page, "quickly").locator(".warned"),
    ]
    assert len({cell.evaluate(SHAPE) for cell in cells}) == len(cells)

    page.get_by_role("link", name="Tags", exact=True).click()
    expect(page.locator(".corrected-unseen")).to_have_text(["quickly"])
    site.api.post(f"documents/{page.document}/withdraw/", json=layers).raise_for_status()
    expect_settled(page)
    expect(page.locator(".tag.approved")).to_have_count(0)


def test_another_language_gets_its_own_rows_and_the_whole_width(site, new_page):
    page = new_page(f"/documents/{site.api.add('De veerboot vaart niet.', language='nl')}/")
    expect(tag(page, "veerboot", "upos")).to_have_text("NOUN")
    expect(page.locator(".row-labels").first).to_contain_text("Universal POS")
    expect(page.locator("[data-layer=pos], [data-place=beside]")).to_have_count(0)
