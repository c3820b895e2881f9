from playwright.sync_api import expect

from tests.browser.actions import column, expect_settled, go_to, tag
from tests.helpers import bow


def test_a_stale_edit_says_so_and_the_conflict_is_settled_with_one_key(open_text, site, new_page):
    page = open_text(text := "I saw her duck.", "sentences")
    tag(page, "duck", "pos").click()
    site.api.submit(page.document, bow(text, "duck", "pos", "JJ"))
    expect(tag(page, "duck", "pos")).to_have_text("JJ")
    page.keyboard.type("VBP")
    page.keyboard.press("Enter")
    expect_settled(page)
    expect(page.get_by_role("alert")).to_contain_text("colleague had just set “duck” to JJ")

    queue = new_page(f"/review/conflicts/?document={page.document}")
    expect(queue.locator("#questions > li:focus")).to_contain_text("colleague (expert)")
    queue.keyboard.press("2")
    chosen = queue.locator("#questions [aria-pressed=true]")
    expect(chosen).to_have_count(1)
    expect_settled(page)
    expect(tag(page, "duck", "pos")).to_have_text("JJ")
    queue.keyboard.press("z")
    expect(chosen).to_have_count(0)
    expect_settled(page)
    expect(tag(page, "duck", "pos")).to_have_text("VBP")


def test_commenting_approving_and_looking_back(open_text, site):
    page = open_text(text := "I saw her duck.", "sentences")
    column(page, "duck").locator(".word").click()
    page.get_by_role("button", name="Comment").click()
    expect(page.locator(".picker")).not_to_contain_text("Nothing fits")
    page.keyboard.type("A bird, or <b>not</b>?")
    page.keyboard.press("Enter")
    expect(page.locator(".commented")).to_have_text("duck")
    site.api.analysis(page.document, site.api.submit(page.document, bow(text, "saw", "lemma", "x")))
    go_to(page, "Review")
    expect(page.locator(".comment")).to_contain_text("A bird, or <b>not</b>?")
    page.get_by_role("button", name="Approve all layers").click()
    expect_settled(page)
    expect(page.get_by_role("heading", name="Grade gold")).to_be_visible()
    page.get_by_role("link", name="History").click()
    page.get_by_role("link", name="revision 1").click()
    expect(tag(page, "saw", "lemma")).to_have_text("see")
    expect(page.locator(".drs", has_text="see.v").first).to_be_visible()


def test_an_admin_defines_a_span_layer_and_it_is_edited(open_text, new_page):
    admin = new_page("/site/own-layer/")
    admin.get_by_label("Title").fill("Frame")
    admin.get_by_label("Name").fill("frame")
    admin.get_by_label("A value covers").select_option("span")
    admin.get_by_label("Tags").fill("Motion: someone moves\nRest")
    admin.get_by_role("button", name="Save the layer").click()
    page = open_text("The fox ran home.", "sentences")
    column(page, "ran").locator(".word").drag_to(column(page, "home").locator(".word"))
    page.keyboard.type("moves")
    page.keyboard.press("Enter")
    expect_settled(page)
    expect(tag(page, "home", "frame")).to_have_text("I-Motion")
    tag(page, "home", "frame").click()
    page.keyboard.type("Rest")
    page.keyboard.press("Enter")
    expect_settled(page)
    expect(tag(page, "ran", "frame")).to_have_text("B-Rest")


def test_the_game_fits_a_phone(open_text, new_page):
    open_text("Mary met Tom in Paris.", "text")
    page = new_page("/game/?layer=entity")
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("() => document.documentElement.scrollWidth") <= 360
    page.get_by_label("A place").check()
    page.get_by_role("button", name="Fairly sure").click()
    expect(page.get_by_role("status")).to_contain_text("points")
