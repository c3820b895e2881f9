from playwright.sync_api import expect

from tests.browser.actions import expect_settled, go_to, tag


def test_search_preview_untick_apply_and_undo(site, new_page):
    document = site.api.add("A quokka sat. The quokka ate.")
    site.api.analysis(document)
    page = new_page("/search/")
    page.get_by_label("Query").fill('[word="quokka"')
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("expected ]")
    page.get_by_label("Query").fill("quokka")
    page.keyboard.press("Enter")
    page.locator("[name=layer]").select_option("lemma")
    page.locator("input[name=value]").fill("wallaby")
    page.get_by_role("button", name="Preview").click()
    page.get_by_label("A quokka").uncheck()
    page.get_by_role("button", name="Apply").click()
    expect(page.get_by_role("status")).to_contain_text("1 corrected")
    site.api.analysis(document, 2)

    reader = new_page('/search/?q=[lemma="wallaby"]')
    reader.get_by_role("link", name="quokka").click()
    expect(reader.locator('.column[data-start="18"] .tag:focus')).to_be_visible()
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Undo").first.click()
    expect(page.get_by_role("status")).to_contain_text("is undone")
    expect_settled(reader, "")
    expect(reader.locator(".tag.corrected")).to_have_count(0)


def test_an_import_is_followed_to_its_report_and_a_text_is_corrected(new_page):
    page = new_page("/documents/upload/")
    rows = b"title;text\nNumbat;Teh numbat dug.\nEmpty;\n"
    page.get_by_label("Files").set_input_files({"name": "a.csv", "mimeType": "", "buffer": rows})
    page.get_by_role("button", name="Add and analyse").click()
    expect(page.get_by_role("link", name="1 refused")).to_be_visible()
    page.get_by_role("link", name="a.csv, line 2").click()
    go_to(page, "Text", "Raw text")
    page.get_by_role("link", name="Correct the text").click()
    page.get_by_label("Text").fill("The numbat dug.")
    page.get_by_role("button", name="Make the new version").click()
    expect(tag(page, "The", "pos")).to_have_text("DT")
