from playwright.sync_api import expect

from tests.browser.actions import column, correct, expect_settled, tag
from tests.helpers import bow


def test_offsets_count_code_points(open_text):
    page = open_text("Hi \U0001f600 Ann", "sentences")
    correct(page, "Ann", "entity", "B-ORG")
    assert [(each["start"], each["end"]) for each in page.bows()] == [(5, 8)]


def test_a_correction_makes_the_document_silver_at_once(open_text):
    page = open_text("I saw her duck.", "sentences")
    expect(page.locator("#grade")).to_have_text("bronze")
    correct(page, "duck", "pos", "VB")
    expect(page.locator("#grade")).to_have_text("silver")


def test_the_picker_puts_guesses_first_and_searches_meanings(open_text):
    page = open_text("I saw her duck.", "sentences")
    tag(page, "her", "pos").click()
    expect(page.get_by_role("listbox").get_by_role("option").first).to_contain_text("PRP")
    expect(page.get_by_role("listbox").get_by_role("option").first).to_contain_text("%")
    page.keyboard.type("modal")
    expect(page.get_by_role("listbox").get_by_role("option")).to_have_text(
        ["MDmodal verb: can, would"]
    )
    page.keyboard.press("Escape")
    expect(tag(page, "her", "pos")).to_be_focused()
    assert page.bows() == []


def test_tagging_by_keyboard_keeps_the_focus_and_marks_what_changed(open_text):
    page = open_text("I saw her duck.", "sentences")
    tag(page, "I", "pos").focus()
    for key in ("ArrowRight", "p", "n", "n", "Enter"):
        page.keyboard.press(key)
    expect_settled(page)
    expect(tag(page, "saw", "lemma")).to_contain_class("changed")
    expect(tag(page, "saw", "pos")).to_contain_class("corrected")
    expect(tag(page, "saw", "pos")).to_be_focused()
    expect(tag(page, "I", "pos")).not_to_contain_class("changed")


def test_markup_in_a_lemma_stays_text(open_text):
    page = open_text("A <b>bold</b> move.", "sentences")
    correct(page, "move", "lemma", "<img src=x>")
    expect(tag(page, "move", "lemma")).to_have_text("<img src=x>")
    expect(page.locator("#sentences img, #sentences b")).to_have_count(0)


def test_arabic_keeps_its_order_alone_and_inside_english(open_text):
    words = ["ذهب", "الولد", "إلى", "المدرسة"]
    for before in ("", "He wrote "):
        page = open_text(before + " ".join(words), "sentences")
        correct(page, words[1], "entity", "B-PER")
        correct(page, words[2], "entity", "I-PER")
        # In one step, as the sentence is drawn again when its meaning arrives.
        measure = "words => words.map(word => word.getBoundingClientRect().x)"
        lefts = page.locator(".word").evaluate_all(measure)[-len(words) :]
        assert lefts == sorted(lefts, reverse=True)


def test_a_draft_survives_a_colleagues_save(open_text, site):
    text = "I saw her duck."
    page = open_text(text, "sentences")
    tag(page, "duck", "lemma").click()
    page.keyboard.type("drake")
    site.api.submit(page.document, bow(text, "saw", "pos", "NN"))
    expect_settled(page, "")
    expect(tag(page, "saw", "pos")).to_have_text("NN")
    expect(page.locator("#picker-input")).to_be_focused()
    expect(page.locator("#picker-input")).to_have_value("drake")


def test_a_long_document_is_drawn_lazily_and_keeps_the_readers_place(open_text, site):
    text = " ".join(f"The fox saw {number} grapes." for number in range(500))
    page = open_text(text, "text")
    page.goto(f"/documents/{page.document}/sentences/#{text.index('400')}")
    expect(page.locator("#sentences > li")).to_have_count(500)
    expect(page.locator("#sentences > li:focus-within .drs").first).to_be_attached()
    expect(column(page, "400")).to_be_in_viewport()
    assert page.locator("#sentences > li:not(.undrawn)").count() < 100
    watched = page.locator("#sentences > li:focus-within").element_handle()
    top = watched.bounding_box()["y"]

    site.api.submit(page.document, bow(text, "saw 398", "boundary", "S"))
    expect_settled(page, "")
    expect(page.locator("#sentences > li")).to_have_count(501)
    assert watched.evaluate("column => column.isConnected")
    assert abs(watched.bounding_box()["y"] - top) < 2
