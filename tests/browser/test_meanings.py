import re

import pytest
from playwright.sync_api import expect

from tests.browser.actions import column, correct, expect_settled, tag

NOUN_READINGS = {"pos": "NN", "category": "n"}


def added(page, text):
    return page.locator(".condition.added:not(.nested)", has_text=text).first


@pytest.mark.parametrize(
    ("text", "word", "layer", "value", "condition"),
    [
        ("I saw her duck.", "duck", "pos", "VB", "duck.v."),
        ("She gave the dog food.", "dog", "category", "n/n", "dog_food.n.01"),
        ("I saw her duck.", "duck", "sense", "flesh of a duck", "duck.n.03"),
        ("I saw her duck.", "saw", "roles", "Patient Agent", "Patient("),
    ],
)
def test_a_correction_changes_the_drs(open_text, text, word, layer, value, condition):
    page = open_text(text, "sentences")
    expect(page.locator(".drs").first).to_be_visible()
    if layer in NOUN_READINGS:  # The models are right here, so first make them wrong.
        correct(page, word, layer, NOUN_READINGS[layer])
        expect(page.locator(".drs", has_text=f"{word}.n.0").first).to_be_visible()
    tag(page, word, layer).click()
    page.keyboard.type(value)
    expect(page.get_by_role("listbox").get_by_role("option").first).to_be_visible()
    page.keyboard.press("Enter")
    expect_settled(page)
    expect(added(page, condition)).to_be_visible()
    expect(page.locator(".removed")).to_be_visible()


def test_clicking_an_antecedent_changes_the_drs(open_text):
    page = open_text("Tom met Bill. He smiled.", "discourse")
    smiling = page.locator("#sentences > li").nth(1).locator(".drs .condition", has_text="Agent")
    expect(smiling).to_contain_text("x1")
    page.locator('[data-word="14"]').click()
    page.locator('[data-word="8"]').click()
    expect_settled(page)
    expect(smiling).to_contain_text("x2")
    expect(smiling).to_contain_class("added")


def test_an_antecedent_by_keyboard(open_text):
    page = open_text("Tom met Bill. He smiled.", "sentences")
    tag(page, "He", "antecedent").click()
    for key in ("ArrowLeft", "ArrowLeft", "Enter"):
        page.keyboard.press(key)
    expect_settled(page)
    expect(tag(page, "He", "antecedent")).to_have_text("→ Bill")


def test_units_switch_relations_change_and_referents_light_up(open_text):
    page = open_text("A fox came. It left.", "discourse")
    page.locator('var[data-referent="x1"]').first.hover()
    expect(page.locator("[data-word].lit")).to_have_text(["A", "fox", "It"])
    page.get_by_role("button", name="continuation").click()
    expect(page.locator("#picker-input")).to_be_focused()
    page.keyboard.type("narr")
    page.keyboard.press("Enter")
    expect_settled(page)
    expect(page.get_by_role("button", name="narration")).to_be_visible()
    page.locator('[data-word="6"]').click()
    expect(page.locator("#sentences > li").first.locator(".drs")).to_have_count(0)


def test_a_words_meaning_is_shown_and_overwritten(open_text):
    page = open_text("A fox came.", "sentences")
    page.locator('.step[data-span="0-5"] .result').click()
    expect(page.get_by_role("region", name="Meaning")).to_contain_text("λP1.")
    column(page, "fox").locator(".word").click()
    page.get_by_role("button", name="Write another term").click()
    expect(page.locator("#picker-input")).to_have_value(r"\y1.SENSE(y1)")
    page.locator("#picker-input").fill(r"\x.[| SENSE(x), NEGATION(dog.n.01(x))]")
    page.keyboard.press("Enter")
    expect_settled(page)
    expect(added(page, "dog.n.01")).to_be_visible()


def test_a_warning_stands_at_its_word_until_the_word_is_corrected(open_text):
    page = open_text("The dog barked. Tom ran quickly.", "sentences")
    expect(page.locator(".drs").first).to_be_visible()
    expect(page.locator(".word.warned")).to_have_count(0)
    page.locator("#rows [value=semtag]").check()
    correct(page, "quickly", "semtag", "GRE")
    expect(page.locator(".word.warned")).to_have_text(["quickly"])
    message = re.compile("no meaning for “quickly” as GRE")
    expect(page.get_by_role("list", name="Warnings")).to_contain_text(message)

    page.reload()
    tag(page, "dog", "pos").focus()
    for _ in range(page.locator(".words .doubtful").count() + 1):  # Doubts are stops too.
        page.keyboard.press("!")
        if page.locator(".column:has(.warned) :focus").count():
            break
    expect(column(page, "quickly").locator(":focus")).to_be_visible()
    expect(page.locator(":focus")).to_have_accessible_description(message)
    expect(page.get_by_role("region", name="Meaning")).to_contain_text(message)

    page.keyboard.press("s")
    page.keyboard.type("IST")
    page.keyboard.press("Enter")
    expect_settled(page)
    expect(page.locator(".word.warned, .word-warnings")).to_have_count(0)
