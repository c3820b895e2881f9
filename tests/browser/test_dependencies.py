from playwright.sync_api import expect

from tests.browser.actions import correct, expect_settled, tag

TEXT = "\U0001f600\n\nMary watched a boy with a telescope."


def test_a_head_is_shown_as_its_word_and_picked_by_mouse_or_keyboard(open_text):
    page = open_text(TEXT, "sentences")
    expect(tag(page, "Mary", "head")).to_have_text("→ watched")
    expect(tag(page, "watched", "head")).to_have_text("root")

    tag(page, "telescope", "head").click()
    options = page.get_by_role("listbox").get_by_role("option")
    expect(options).to_have_count(8)  # The other words of its sentence, and the root.
    options.filter(has=page.get_by_text("boy", exact=True)).click()
    expect_settled(page)
    expect(tag(page, "telescope", "head")).to_have_text("→ boy")
    expect(tag(page, "telescope", "deprel")).to_have_text("nmod")

    page.keyboard.press("h")
    page.keyboard.type("wat")
    page.keyboard.press("Enter")
    expect_settled(page)
    expect(tag(page, "telescope", "head")).to_be_focused()
    expect(tag(page, "telescope", "deprel")).to_have_text("obl")
    assert [each["value"] for each in page.bows()] == ["18:21", "8:15"]


def test_a_relation_is_found_by_its_meaning_and_one_feature_changes_alone(open_text):
    page = open_text(TEXT, "sentences")
    tag(page, "boy", "deprel").focus()
    page.keyboard.press("Shift+D")
    page.keyboard.type("indirect")
    page.keyboard.press("Enter")
    expect_settled(page)
    page.get_by_label("Features", exact=True).check()
    correct(page, "Mary", "feats", "feminine")
    expect(tag(page, "Mary", "feats")).to_have_text("Fem Sing")
    correct(page, "Mary", "feats", "without Number")
    correct(page, "Mary", "feats", "Number=Dual|Animacy=Hum")
    assert [each["value"] for each in page.bows()] == [
        "iobj",
        "Gender=Fem|Number=Sing",
        "Gender=Fem",
        "Animacy=Hum|Number=Dual",
    ]
