from playwright.sync_api import expect


def test_the_page_says_whether_a_proof_or_the_classifier_answered(new_page):
    page = new_page("/compare/")

    def compare(first, second):
        page.locator("[name=first]").fill(first)
        page.locator("[name=second]").fill(second)
        page.get_by_role("button", name="Compare").click()
        return page.locator(".findings")

    found = compare("Tom managed to buy a poodle.", "Tom bought a dog.")
    expect(found).to_contain_text("Proved from the meanings of the two texts and these axioms")
    expect(found).to_contain_text("“poodle” is a kind of “dog”.")
    found = compare("The dog bit the man.", "The man bit the dog.")
    expect(found).to_contain_text("Not proved. This is the classifier’s guess")
    expect(found).to_contain_text("no paraphrase")
