import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.actions import expect_settled, tag

TEXT = "Tom met Bill near a bank. He did not smile. A dog barked."
LONG = (
    "The harbour board of Leith agreed on Friday to sell three of its largest cranes after "
    "inspectors reported that the rusty cables might snap within two years, but it did not say "
    "who would buy them."
)


def part(page, start):
    """The first drawn part whose text starts like this."""
    return page.locator(".drs [data-part]", has_text=re.compile(f"^{re.escape(start)}")).first


def way(page, title):
    return page.locator(".mender").get_by_role("button", name=title, exact=True)


def option(page, start):
    return page.locator("#picker-options code", has_text=re.compile(f"^{re.escape(start)}")).first


def outcome(page):
    return page.get_by_role("status", name="Preview")


def expect_open(page, title):
    expect(way(page, title)).to_have_attribute("aria-pressed", "true")
    expect(page.locator("#picker-input")).to_be_focused()


def choose(page, typed, previewed):
    """Type in the open list, and take its first option once the preview tells of something."""
    page.keyboard.type(typed)
    expect(outcome(page)).to_contain_text(previewed)
    page.keyboard.press("Enter")


def expect_conditions(page, *, start=0, has=(), lacks=()):
    """Wait until the page and the server have an edit, and judge the server's DRS by its words."""
    expect(page.locator(".picker")).to_be_hidden()
    expect_settled(page)
    path = f"/api/v1/documents/{page.document}/sentences/{start}/causes/"
    parts = page.request.get(path).json()
    boxes = {box["name"]: box["words"] for box in parts["boxes"]}
    said = [f"{each['words']} in {boxes[each['box']]}" for each in parts["conditions"]]
    for words in (*has, *lacks):
        assert any(each.startswith(words) for each in said) == (words in has), (words, said)


def test_mending_by_mouse(open_text):
    page = open_text(TEXT, "sentences")
    part(page, "bank.n.").click()
    expect_open(page, "Sense")
    expect(page.locator(".mender mark")).to_have_text("bank")
    option(page, "bank.n.09").hover()
    expect(outcome(page).locator("ins")).to_have_text("bank.n.09(bank)")
    expect(part(page, "bank.n.")).to_contain_class("affected")
    assert page.bows() == []
    option(page, "bank.n.09").click()
    expect_conditions(page, has=["bank.n.09(bank)"])

    expect(part(page, "bank.n.09")).to_be_visible()
    waiting = []
    page.route("**/causes/", lambda route: waiting.append(route), times=1)
    with page.expect_request("**/causes/"):
        part(page, "Agent(").click()
    page.keyboard.type("cau")  # These come before the list does.
    waiting[0].continue_()
    expect_open(page, "Roles")
    page.keyboard.type("ser")
    expect(page.locator("#picker-input")).to_have_value("causer")
    expect(outcome(page).locator("ins")).to_have_text("Causer(met, Tom)")
    way(page, "Second argument").click()
    option(page, "bank").click()
    expect_conditions(page, has=["Agent(met, bank)"], lacks=["Agent(met, Tom)"])
    expect(part(page, "Agent(")).to_contain_class("amended")

    part(page, "Agent(").click()
    way(page, "Retract").click()
    expect(page.locator(".picker")).to_be_hidden()
    expect_settled(page, "Undone")
    expect(page.locator(".amended")).to_have_count(0)


def test_mending_by_dragging_in_the_discourse(open_text):
    page = open_text(TEXT, "discourse")
    part(page, "meet.v.").drag_to(part(page, "bank.n."))
    expect_open(page, "Add role")
    choose(page, "Goal", "Goal(met, bank)")
    expect_conditions(page, has=["Goal(met, bank)"])

    part(page, "Goal(").locator("var").last.drag_to(part(page, "male.n.02"))
    expect_open(page, "Second argument")
    choose(page, "", "Goal(met, Tom)")
    expect_conditions(page, has=["Goal(met, Tom)"], lacks=["Goal(met, bank)"])

    second = page.locator('[data-unit="26"]')
    second.locator(".condition", has_text="time.n.08").last.drag_to(second.locator(".label").last)
    expect_open(page, "Move")
    choose(page, "", "Into the negation at “not”")
    expect_conditions(page, start=26, has=["time.n.08(time of did) in negation"])

    page.locator("#relation-44").click()
    way(page, "Attach elsewhere").click()
    option(page, "sentence “Tom met").click()
    expect_conditions(
        page, start=44, has=["continuation: sentence “A dog barked.” in sentence “Tom met"]
    )


def test_mending_by_keyboard(open_text):
    page = open_text(TEXT, "sentences")
    expect(part(page, "smile.v.")).to_be_visible()
    tag(page, "smile", "pos").focus()
    page.keyboard.press("b")
    expect(part(page, "smile.v.")).to_be_focused()

    page.keyboard.press("Enter")
    expect_open(page, "Sense")
    page.keyboard.press("ArrowLeft")
    expect_open(page, "Remove")
    page.keyboard.press("ArrowLeft")
    expect_open(page, "Move concept alone")
    page.keyboard.type("sentence")
    expect(outcome(page).locator(".refusal")).to_contain_text("smile")
    page.keyboard.press("Enter")
    expect_open(page, "Move concept alone")
    violations = Axe().run(page, context=".picker, .resolved").response["violations"]
    assert [each["id"] for each in violations if each["impact"] in ("serious", "critical")] == []
    page.keyboard.press("Escape")
    expect(part(page, "smile.v.")).to_be_focused()
    assert page.bows() == []

    page.keyboard.press("+")
    expect_open(page, "Add role")
    page.keyboard.type("a lot")
    page.keyboard.press("Enter")
    expect(page.get_by_label('A role from “smile” to "a~lot"')).to_be_focused()
    choose(page, "Manner", 'Manner(smile, "a lot")')
    expect_conditions(page, start=26, has=['Manner(smile, "a lot")'])

    expect(part(page, "Manner(")).to_be_visible()
    part(page, "smile.v.").focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Delete")
    expect_open(page, "Remove")
    choose(page, "", "Agent(smile")
    expect_conditions(page, start=26, lacks=["Agent(smile"])

    expect(page.locator(".removed", has_text="Agent")).to_be_visible()
    part(page, "¬").press("Enter")
    expect_open(page, "Semantic tag")
    while way(page, "Relabel").get_attribute("aria-pressed") == "false":
        page.keyboard.press("PageDown")
    choose(page, "POSS", "possibility at “not”")
    expect_conditions(page, start=26, has=["◇ possibility"], lacks=["¬"])


def test_renaming_reversing_and_adding(open_text):
    page = open_text("Tom met Bill. A dog barked.", "discourse")

    def amend(start, title):
        part(page, start).click()
        way(page, title).click()
        expect_open(page, title)

    def take(typed, then):
        page.keyboard.type(typed)
        page.keyboard.press("Enter")
        expect(page.get_by_label(then)).to_be_focused()

    amend("Agent(", "Rename")
    choose(page, "Pivot", "Pivot(met, Tom)")
    expect_conditions(page, has=["Pivot(met, Tom)"], lacks=["Agent(met, Tom)"])

    amend("Pivot(", "Reverse")
    choose(page, "", "Pivot(Tom, met)")
    expect_conditions(page, has=["Pivot(Tom, met)"], lacks=["Pivot(met, Tom)"])

    amend("dog.n.", "Change concept")
    choose(page, "fox.n.01", "fox.n.01(dog)")
    expect_conditions(page, start=14, has=["fox.n.01(dog)"], lacks=["dog.n."])

    amend("fox.n.01", "Add concept")
    choose(page, "pet.n.01", "pet.n.01(dog)")
    expect_conditions(page, start=14, has=["fox.n.01(dog)", "pet.n.01(dog)"])

    amend("bark.v.", "Add role")
    take("Bill", "A role from “barked” to “Bill”")
    choose(page, "Goal", "Goal(barked, Bill)")
    expect_conditions(page, start=14, has=["Goal(barked, Bill)"])

    page.locator("#relation-14").click()
    way(page, "Attach elsewhere").click()
    expect(page.locator("#picker-options code")).to_have_text(["sentence “Tom met Bill.”"])
    way(page, "Add referent").click()
    expect_open(page, "Add referent")
    take("barked", "Its concept")
    choose(page, "mouse.n.01", "mouse.n.01(mouse)")
    expect_conditions(page, start=14, has=["mouse.n.01(mouse) in sentence"])

    part(page, "mouse.n.01").click()
    expect_open(page, "Change concept")
    expect(option(page, "mouse.n.04")).to_be_visible()
    expect(option(page, "bark.")).to_have_count(0)
    way(page, "Put in new box").click()
    expect_open(page, "Put in new box")
    take("POSS", "The word that opens it")
    choose(page, "", "Into the possibility at “barked”")
    expect_conditions(page, start=14, has=["mouse.n.01(mouse) in possibility"])


def test_the_lambda_editor_explains_and_previews(open_text):
    page = open_text("A fox came.", "sentences")
    tag(page, "fox", "pos").press("t")
    expect(page.locator(".notation")).to_contain_text("a box with the referent x")
    editor = page.get_by_label("of type <e,t>")
    editor.fill(r"\x.[| SENSE(x)")
    expect(outcome(page).locator(".refusal")).to_be_visible()
    editor.fill(r"\P.\x.P(x)")
    expect(outcome(page)).to_contain_text("needs a term of type")
    editor.fill(r"\x.[| SENSE(x), pet.n.01(x)]")
    expect(outcome(page).locator("ins")).to_have_text("pet.n.01(fox)")
    expect(outcome(page).locator(".drs")).to_contain_text("fox.n.01")
    assert page.bows() == []


def test_the_boxes_of_a_long_sentence_fit_their_panel(open_text):
    page = open_text(LONG, "sentences")
    boxes = page.locator(".resolved")
    expect(boxes).to_contain_text("buy.v.01")
    for width, most_height in ((520, 720), (300, 1400)):
        boxes.evaluate("(boxes, width) => { boxes.style.width = `${width}px`; }", width)
        assert boxes.evaluate("boxes => boxes.scrollWidth <= boxes.clientWidth")
        assert boxes.bounding_box()["height"] <= most_height
