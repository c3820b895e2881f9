from playwright.sync_api import expect

from tests.browser.actions import column, correct, expect_settled, tag

TEXT = "I saw the man with the telescope"


def step(page, words):
    start = TEXT.index(words)
    return page.locator(f'.step[data-span="{start}-{start + len(words)}"]').first


def test_dragging_marks_a_constituent(open_text):
    page = open_text(TEXT, "sentences")
    column(page, "man").locator(".word").drag_to(column(page, "telescope").locator(".word"))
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
    expect(column(page, "man")).to_be_visible()


def test_a_subtree_folds_at_a_click(open_text):
    page = open_text(TEXT, "sentences")
    step(page, "the telescope").locator(".rule").click()
    expect(page.locator(".phrase")).to_have_text("the telescope")
    step(page, "the telescope").locator(".rule").click()
    expect(column(page, "telescope")).to_be_visible()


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


def test_a_long_sentence_keeps_its_scroll_position_through_an_edit(open_text):
    page = open_text("The fox saw the grapes and " * 6 + "the crow left.", "sentences")
    correct(page, "crow", "pos", "NNP")
    expect(column(page, "crow")).to_be_in_viewport()
    with page.expect_download() as download:
        page.get_by_role("link", name="SVG").click()
    assert "crow" in download.value.path().read_text()
