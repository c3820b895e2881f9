from playwright.sync_api import expect

from tests.browser.actions import (
    click_before,
    column,
    correct,
    expect_lines,
    expect_settled,
    go_to,
    tag,
)


def test_the_whole_loop_with_a_colleague_watching(new_page):
    page = new_page("/documents/new/")
    page.get_by_label("Text").fill("\n  I saw her duck. Then she left.")
    page.get_by_role("button", name="Add and analyse").click()
    expect(tag(page, "saw", "lemma")).to_have_text("see")
    colleague = new_page(page.url)

    correct(page, "saw", "pos", "NN")
    for viewer in (page, colleague):
        expect(tag(viewer, "saw", "lemma")).to_have_text("saw")

    go_to(page, "Text")
    click_before(page, 19)
    page.get_by_role("menuitem", name="Join the two sentences").click()
    expect_settled(page)
    expect_lines(page, "I|saw|her|duck|.|Then|she|left|.")
    expect(colleague.locator("#sentences > li")).to_have_count(1)
    expect(column(colleague, "Then")).to_be_visible()


def test_splitting_and_merging_by_mouse(open_text):
    page = open_text("We love New York bagels.", "tokens")
    click_before(page, 12)
    page.get_by_role("menuitem", name="Merge the two tokens").click()
    expect_settled(page)
    expect_lines(page, "We|love|New York|bagels|.")
    click_before(page, 12)
    page.get_by_role("menuitem", name="Split the token here").click()
    expect_settled(page)
    expect_lines(page, "We|love|New|York|bagels|.")


def test_everything_works_by_keyboard(open_text):
    page = open_text("Al ran homeward. Bo sat.", "tokens")
    page.locator('[data-at="0"]').focus()
    for key in ["Control+ArrowRight"] * 2 + ["ArrowRight"] * 4 + ["Space"]:
        page.keyboard.press(key)
    expect_settled(page)
    expect_lines(page, "Al|ran|home|ward|.", "Bo|sat|.")
    page.keyboard.press("Enter")
    expect_settled(page)
    expect_lines(page, "Al|ran|home", "ward|.", "Bo|sat|.")
    for key in ["Backspace", "Backspace", "ArrowDown", "m"]:
        page.keyboard.press(key)
    expect_settled(page)
    expect_lines(page, "Al|ran|homeward|. Bo|sat|.")
    page.keyboard.press("z")
    expect_settled(page, "Undone")
    expect_lines(page, "Al|ran|homeward|.", "Bo|sat|.")
    page.keyboard.press("?")
    expect(page.get_by_role("dialog")).to_contain_text("Split the token")


def test_no_boundary_is_offered_inside_a_grapheme(open_text):
    page = open_text("cafe\u0301s 🇳🇱 👩‍👩‍👧 x", "tokens")
    expect(page.locator("[data-at]")).to_have_count(8)
    offsets = page.locator("[data-at]").evaluate_all("all => all.map(e => Number(e.dataset.at))")
    assert offsets == [0, 1, 2, 3, 5, 7, 10, 16]


def test_the_bows_tab_follows_states_and_undoes(open_text, new_page):
    page = open_text("It is a well-known joke.", "sentences")
    log = new_page(f"/documents/{page.document}/bows/")
    correct(page, "well-known", "pos", "VBN")
    state = log.locator("tr", has_text="VBN").locator(".badge")
    expect(state).to_have_text("applied")
    go_to(page, "Text")
    click_before(page, 12)
    page.keyboard.press("Space")
    expect_settled(page)
    expect(state).to_have_text("unmatched")
    log.locator("tr", has_text="boundary").get_by_role("button", name="Undo").click()
    expect(state).to_have_text("applied")
    expect_settled(page)
    expect_lines(page, "It|is|a|well-known|joke|.")
