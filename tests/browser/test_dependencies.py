from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.actions import correct, expect_settled, tag
from tests.browser.syntax import LONG, press, spills
from tests.trees import link

TEXT = "\U0001f600\n\nMary watched a boy with a telescope."
DASHED = """arcs => arcs
    .filter(arc => getComputedStyle(arc).borderLeftStyle === "dashed")
    .map(arc => arc.dataset.dependent)"""


def word(page, text, among=TEXT):
    return page.locator(f"#tree-word-{among.index(text)}")


def arc(page, dependent, among=TEXT):
    return page.locator(f'.dependency[data-dependent="{among.index(dependent)}"]')


def stated(page):
    return [(each["text"], each["layer"], each["value"], each["state"]) for each in page.bows()]


def middle(part):
    box = part.bounding_box()
    return box["x"] + box["width"] / 2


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


def test_an_arc_is_dragged_from_head_to_dependent_and_labelled(open_text):
    page = open_text(TEXT, "sentences", "syntax")
    expect(arc(page, "Mary")).to_have_text("nsubj")
    word(page, "watched").drag_to(word(page, "with"))
    press(page, "Escape")
    expect(page.locator(".dependency.new")).to_have_count(0)

    word(page, "boy").drag_to(word(page, "telescope"))
    page.get_by_role("option", name="predicted").click()
    expect_settled(page)
    expect(arc(page, "telescope")).to_have_text("nmod")
    assert "corrected" in arc(page, "telescope").get_attribute("data-state")
    assert "corrected" not in arc(page, "Mary").get_attribute("data-state")
    box = arc(page, "telescope").bounding_box()
    assert abs(box["x"] + box["width"] - middle(word(page, "telescope"))) < 2

    arc(page, "boy").get_by_role("button").click()
    page.get_by_role("option", name="iobj").click()
    expect_settled(page)
    arc(page, "watched").get_by_role("button").drag_to(word(page, "Mary"))
    expect_settled(page)
    expect(arc(page, "Mary")).to_have_text("root")
    page.locator(".tree-details [data-layer=feats]").click()
    page.get_by_role("option", name="without Number").click()
    expect_settled(page)
    assert stated(page) == [
        ("telescope", "head", link(TEXT, "boy"), "applied"),
        ("boy", "deprel", "iobj", "applied"),
        ("Mary", "head", "root", "applied"),
        ("Mary", "feats", "_", "applied"),
    ]


def test_a_tree_is_built_by_keyboard_in_a_language_without_a_model(site, new_page):
    text = "החתול ישן על הספה"
    document = site.api.add(text, language="he")
    site.api.analysis(document)
    page = new_page(f"/documents/{document}/sentences/?view=syntax#0")
    page.bows = lambda: site.api.get(f"documents/{document}/bows/").json()["results"]
    expect(page.locator(".tree-word")).to_have_text(text.split())
    assert middle(word(page, "החתול", text)) > middle(word(page, "הספה", text))

    press(page, "A", "ArrowLeft", "Enter", "End", "Escape", "Enter", "ArrowRight", "Enter")
    page.keyboard.type("case")
    press(page, "Enter")
    expect_settled(page)
    expect(page.locator(".dependency")).to_have_text(["case"])
    press(page, "ArrowUp")
    expect(word(page, "הספה", text)).to_be_focused()
    press(page, "g")
    page.keyboard.type("feminine")
    press(page, "Enter", "Home", "ArrowLeft", "T")
    expect_settled(page)
    expect(word(page, "ישן", text)).to_be_focused()
    expect(page.locator(".dependency")).to_have_text(["root", "case"])
    assert stated(page) == [
        ("על", "head", link(text, "הספה"), "applied"),
        ("על", "deprel", "case", "applied"),
        ("הספה", "feats", "Gender=Fem", "applied"),
        ("ישן", "head", "root", "applied"),
    ]
    press(page, "Enter", "ArrowRight")
    faults = Axe().run(page, context=".tree-panel").response["violations"]
    assert not [each["id"] for each in faults if each["impact"] in ("serious", "critical")]


def test_a_long_tree_follows_the_cursor_takes_a_root_fits_and_downloads(open_text):
    page = open_text(LONG, "sentences", "syntax")
    panel = page.get_by_role("group", name="Dependency tree")
    page.set_viewport_size({"width": 800, "height": 900})
    word(page, "The", LONG).click()
    expect(word(page, "spring", LONG)).not_to_be_in_viewport()
    press(page, "End")
    expect(word(page, "spring", LONG)).to_be_in_viewport()
    panel.get_by_role("button", name="Make it the root").click()
    expect_settled(page)
    assert stated(page) == [(".", "head", "root", "applied")]
    panel.get_by_role("button", name="Fit").click()
    assert not spills(panel.locator(".panner"))
    with page.expect_download() as download:
        panel.get_by_role("link", name="LaTeX").click()
    assert download.value.path().read_text().count("depedge") == len(LONG.split())


def test_the_arcs_of_doubted_heads_are_dashed(open_text):
    ambiguous = (
        "Old men and women with hats saw boys and girls in parks near towns with telescopes."
    )
    page = open_text(
        f"{ambiguous} Time flies like fruit flies like bananas.", "sentences", "syntax"
    )
    expect(page.locator(".tree")).to_have_count(2)
    doubted = page.locator(".words .column:has([data-layer=head].doubtful)")
    starts = doubted.evaluate_all("all => all.map(each => each.dataset.start)")
    assert starts
    assert sorted(page.locator(".dependency").evaluate_all(DASHED)) == sorted(starts)
