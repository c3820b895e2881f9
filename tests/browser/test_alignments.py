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
