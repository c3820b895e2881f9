from playwright.sync_api import expect

from tests.browser.actions import correct, expect_settled, tag
from tests.browser.syntax import LONG, press, spills

TEXT = "I saw the man with the telescope"


def step(page, words):
    start = TEXT.index(words)
    return page.locator(f'.step[data-span="{start}-{start + len(words)}"]').first


def word(page, text, among=TEXT):
    return page.locator(f'.derivation .column[data-start="{among.index(text)}"] .word')


def category(page, text):
    """A word's category in the derivation of the long sentence, which a fold hides."""
    return page.locator(f"#category-{LONG.index(text)}")


def test_dragging_marks_a_constituent(open_text):
    page = open_text(TEXT, "sentences", "syntax")
    word(page, "man").drag_to(word(page, "telescope"))
    expect_settled(page)
    expect(step(page, "man with the telescope")).to_contain_class("marked")
    expect(tag(page, "with", "category")).to_have_text(r"(n\n)/np")


def test_marking_and_folding_by_keyboard(open_text):
    page = open_text(TEXT, "sentences")
    tag(page, "I", "pos").focus()
    for key in ("ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight", "Enter"):
        page.keyboard.press(key)
    expect_settled(page)
    expect(step(page, "saw the man")).to_contain_class("marked")
    for key in "ff":
        page.keyboard.press(key)
    expect(page.locator(".phrase")).to_have_text("saw the man")
    for key in "FF":
        page.keyboard.press(key)
    expect(page.locator(".phrase")).to_have_count(0)


def test_a_subtree_folds_at_a_click(open_text):
    page = open_text(TEXT, "sentences")
    step(page, "the telescope").locator(".rule").click()
    expect(page.locator(".phrase")).to_have_text("the telescope")
    step(page, "the telescope").locator(".rule").click()
    expect(page.locator(".phrase")).to_have_count(0)


def test_the_keys_go_through_a_derivation_fold_it_and_show_meanings(open_text):
    page = open_text(TEXT, "sentences")
    tag(page, "I", "pos").focus()
    press(page, "C", "End", "ArrowDown")
    expect(step(page, "the telescope")).to_be_focused()
    press(page, "m")
    expect(page.get_by_role("region", name="Meaning")).to_contain_text("telescope.n.01")
    press(page, "Enter")
    expect(page.locator(".phrase")).to_have_text("the telescope")
    press(page, "ArrowLeft", "ArrowRight", "Enter", "ArrowUp", "Escape")
    expect(page.locator(".phrase")).to_have_count(0)
    expect(page.locator(f'.words [data-start="{TEXT.index("the tel")}"] :focus')).to_have_count(1)


def test_a_category_is_completed(open_text):
    page = open_text(TEXT, "sentences")
    tag(page, "with", "category").click()
    page.keyboard.type(r"(np\np)/n")
    page.keyboard.press("Tab")
    expect(page.locator("#picker-input")).to_have_value(r"(np\np)/np")
    page.keyboard.press("Enter")
    expect_settled(page)
    expect(step(page, "with the telescope")).to_contain_text(r"np\np")


def test_the_page_says_why_a_category_cannot_be_honoured(open_text):
    page = open_text(TEXT, "sentences")
    correct(page, "I", "category", r"pr\conj")
    expect(page.get_by_role("alert")).to_contain_text("No derivation")


def test_a_long_derivation_is_folded_and_opens_where_one_looks(open_text):
    page = open_text(LONG, "sentences", "syntax")
    page.set_viewport_size({"width": 1440, "height": 900})
    expect(page.locator(".derivation .word")).to_have_count(len(LONG.split()) + 1)
    parts = page.locator(".derivation > :is(.column, .fold)")
    at_first = parts.count()
    assert 3 <= at_first <= 7
    assert not spills(page.get_by_role("group", name="Derivation").locator(".panner"))
    expect(category(page, "harbour")).to_have_count(0)

    word(page, "harbour", LONG).click()
    expect(category(page, "harbour")).to_be_focused()
    press(page, "Escape", "End", "ArrowLeft")
    expect(category(page, "spring")).to_be_visible()
    expect(category(page, "harbour")).to_have_count(0)

    page.get_by_role("button", name="Main constituents").click()
    expect(parts).to_have_count(at_first)


def test_a_long_derivation_fits_and_keeps_its_place_through_an_edit(open_text):
    page = open_text(LONG, "sentences", "syntax")
    panel = page.get_by_role("group", name="Derivation")
    panel.get_by_role("button", name="Unfold all").click()
    expect(page.locator(".phrase")).to_have_count(0)
    assert spills(panel.locator(".panner"))
    category(page, "spring").click()
    page.keyboard.type("n")
    press(page, "Enter")
    expect_settled(page)
    expect(category(page, "spring")).to_contain_class("corrected")
    expect(category(page, "spring")).to_be_focused()
    expect(category(page, "spring")).to_be_in_viewport()
    press(page, "=")
    assert not spills(panel.locator(".panner"))
    with page.expect_download() as download:
        panel.get_by_role("link", name="SVG").click()
    assert "spring" in download.value.path().read_text()
