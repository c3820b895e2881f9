from playwright.sync_api import expect

from tests.browser.actions import expect_settled
from tests.parallel import EN, NL


def test_a_translation_is_pasted_aligned_and_corrected_by_mouse_and_keys(open_text, new_page):
    page = open_text(" ".join(EN), "translations")
    page.get_by_label("Its text").fill(" ".join(NL))
    page.get_by_role("button", name="Add and align").click()
    expect(page.locator("#pairs > li")).to_have_count(4, timeout=120_000)
    colleague = new_page(page.url)

    for word in ("old", "druiven"):
        page.locator(".lines").get_by_text(word, exact=True).click()
    expect_settled(page)
    expect(colleague.locator('line.stated[data-link="1 5"]')).to_have_count(1)

    page.keyboard.press("v")
    page.locator('td[data-link="2 2"]').click()
    expect_settled(page)
    expect(colleague.locator('line[data-link="2 2"]')).to_have_count(0)
    page.keyboard.press("z")
    expect_settled(page, "Undone")
    expect(page.locator('td[data-link="2 2"]')).to_have_text("●")

    for key in ("ArrowDown", "ArrowRight", "Shift+ArrowRight", "Space"):
        page.keyboard.press(key)
    expect_settled(page)
    expect(page.locator('td[data-link="0 1"]')).to_have_text("■")
    page.keyboard.press("s")
    expect_settled(page)
    expect(colleague.locator("#pairs > li").nth(2)).to_contain_text("No translation")
    expect(page.locator("#pairs > li")).to_have_count(5)
    page.get_by_role("button", name="Join with the next").click()
    expect_settled(page)
    expect(colleague.locator("#pairs > li")).to_have_count(4)


def test_two_sentences_are_paired_by_a_drag_by_clicks_and_by_keys(open_text):
    page = open_text("Tom has 2 boats. Ann sold 40 nets. Bergen is cold.", "translations")
    page.get_by_label("Its text").fill("Tom a 2 bateaux. Ann a vendu 40 filets. Bergen est froide.")
    page.locator("form", has=page.get_by_label("Its text")).locator("[name=language]").fill("fr")
    page.get_by_role("button", name="Add and align").click()
    pairs = page.locator("#pairs > li")
    expect(pairs).to_have_count(3, timeout=120_000)
    expect(page.locator("#trust")).to_contain_text("no lexicon")
    expect(page.locator('line.sure[data-link="0 0"]')).to_have_count(1)
    expect(page.locator('line.unsure[data-link="3 3"]')).to_have_count(1)

    def sentence(words):
        return page.locator(".passage-sentence", has_text=words)

    def expect_paired_and_undo(first, second):
        expect_settled(page)
        paired = pairs.filter(has=page.locator(".badge"))
        expect(paired.locator(".passage-sentence")).to_have_text([first, second])
        page.keyboard.press("z")
        expect_settled(page, "Undone")
        expect(page.locator("#pairs .badge")).to_have_count(0)

    sentence("nets").get_by_role("button").drag_to(sentence("froide"))
    expect_paired_and_undo("Ann sold 40 nets.", "Bergen est froide.")
    for words in ("filets", "cold"):
        sentence(words).get_by_role("button").click()
    expect_paired_and_undo("Bergen is cold.", "Ann a vendu 40 filets.")
    for key in ("p", "ArrowDown", "P"):
        page.keyboard.press(key)
    expect_paired_and_undo("Tom has 2 boats.", "Ann a vendu 40 filets.")
