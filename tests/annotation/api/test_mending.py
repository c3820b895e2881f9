import pytest
from rest_framework.test import APIClient

from tests.helpers import bow, work

TEXT = "Tom met Bill near a bank. He did not smile. Every dog barked because 3 cats came."


@pytest.fixture
def document(add):
    return add(TEXT)


def conditions(changes):
    return [change["condition"] for change in changes]


def causes(document, words, kind="conditions"):
    """The causes of the part that is told by these words, as layers with their words."""
    for start in (0, TEXT.index("He"), TEXT.index("Every")):
        for part in document.api.get(f"{document.url}sentences/{start}/causes/").json()[kind]:
            if part["words"] == words:
                return [(c["layer"], TEXT[c["start"] : c["end"]]) for c in part["causes"]]
    raise AssertionError(f"No {words} among the {kind}.")


def preview(document, bows, api=None):
    return (api or document.api).post(document.url + "preview/", bows)


def test_a_part_is_traced_to_its_word_and_layer(document):
    assert causes(document, "male.n.02(Tom)")[0] == ("sense", "Tom")
    assert causes(document, 'Name(Tom, "tom")')[0] == ("symbol", "Tom")
    assert causes(document, 'Quantity(cats, "3")')[0] == ("symbol", "3")
    assert causes(document, "Agent(met, Tom)")[0] == ("roles", "met")
    assert causes(document, 'time of met ≺ "now"')[0] == ("semtag", "met")
    assert causes(document, "negation at “not”", "boxes")[0] == ("semtag", "not")
    assert causes(document, "inner negation at “Every”", "boxes")[0] == ("scope", "Every")
    assert causes(document, "explanation at “because”", "boxes")[0] == ("relation", "because")


def test_a_role_that_a_pronoun_fills_is_traced_to_the_pronoun_too(document):
    document.submit(bow(TEXT, "He", "antecedent", "8:12"))
    work()
    assert ("antecedent", "He") in causes(document, "Agent(smile, Bill)")


def test_a_written_term_is_the_first_cause(document):
    document.submit(bow(TEXT, "bank", "term", r"\x.shore.n.01(x)"))
    work()
    assert causes(document, "shore.n.01(bank)")[0] == ("term", "bank")


def test_there_are_no_causes_without_a_meaning(api, add, document):
    assert api.get(f"{document.url}sentences/999/causes/").status_code == 404
    assert (
        api.get(add("De kat slaapt.", language="fy").url + "sentences/0/causes/").status_code == 404
    )


def test_a_preview_tells_what_would_change_and_stores_nothing(api, document):
    before = api.get(document.url + "discourse/").json()
    answer = preview(document, bow(TEXT, "bank", "sense", "shore.n.01")).json()
    assert conditions(answer["gained"]) == ["shore.n.01(bank)"]
    assert [each[:7] for each in conditions(answer["lost"])] == ["bank.n."]
    assert (answer["refusal"], answer["moved"], answer["elsewhere"]) == (None, [], 0)
    assert (document.states(), api.get(document.url + "discourse/").json()) == ([], before)


def test_presuppositions_are_not_said_to_move_when_a_pronoun_turns_to_another(add):
    text = "The mayor of Leith sold his boats."
    document = add(text)
    document.submit(bow(text, "his", "antecedent", "4:9"))
    answer = preview(document, bow(text, "his", "antecedent", "13:18")).json()
    assert [each.partition("(")[2] for each in conditions(answer["gained"])][-1] == "boats, Leith)"
    assert answer["moved"] == []


def test_a_preview_builds_on_bows_that_no_worker_has_seen(document):
    document.submit(bow(TEXT, "bank", "sense", "shore.n.01"))
    answer = preview(document, bow(TEXT, "bank", "sense", "river.n.01")).json()
    assert conditions(answer["lost"]) == ["shore.n.01(bank)"]


def test_a_preview_counts_the_other_sentences_that_would_change(document):
    document.submit(bow(TEXT, "Bill", "sense", "company.n.01"))
    swapped = [bow(TEXT, "Tom", "sense", "company.n.01"), bow(TEXT, "Bill", "sense", "male.n.02")]
    assert preview(document, swapped).json()["elsewhere"] == 1


def test_a_preview_gives_the_reason_why_a_bow_would_not_count(api_as, document):
    unfit = preview(document, bow(TEXT, "bank", "term", r"\P.\x.P(x)")).json()
    assert "needs a term of type" in unfit["refusal"]
    document.submit(bow(TEXT, "bank", "sense", "shore.n.01"))
    outvoted = preview(document, bow(TEXT, "bank", "sense", "river.n.01"), api_as("tool")).json()
    assert ("expert" in outvoted["refusal"], outvoted["gained"]) == (True, [])


def test_a_preview_refuses_what_a_submission_would(api_as, document):
    roles = bow(TEXT, "met", "roles", "[Theme,Agent]")
    assert list(preview(document, roles | {"value": "[Hero]"}).json()) == ["value"]
    assert "at most 100" in preview(document, [roles] * 101).json()["detail"]
    assert preview(document, []).status_code == 400
    assert preview(document, roles, APIClient()).status_code == 401
    for role in ("viewer", "player"):
        assert preview(document, roles, api_as(role)).status_code == 403


def test_the_preview_of_a_term_draws_it_filled_in(document):
    answer = preview(document, bow(TEXT, "dog", "term", r"\x.NEGATION(SENSE(x))")).json()
    assert "dog.n.01(" in str(answer["term"])


def amendment(document, gesture, subject, start=0, **fields):
    """Preview a gesture. Parts are given by their words, which are looked up in a sentence."""
    parts = document.api.get(f"{document.url}sentences/{start}/causes/").json()
    names = {
        part["words"]: part["name"]
        for part in reversed([*parts["conditions"], *parts["referents"], *parts["boxes"]])
    }
    body = {
        name: names.get(words, words) for name, words in (fields | {"subject": subject}).items()
    }
    body |= {"revision": parts["revision"], "gesture": gesture}
    return document.api.post(document.url + "preview/amendment/", body)


A_DAY = {"label": "day.n.01", "word": "29:32"}
SECOND = TEXT.index("He")
NEGATION, MAIN = "negation at “not”", "sentence “He did not smile.”"


@pytest.mark.parametrize(
    ("gesture", "subject", "start", "fields", "kind", "condition"),
    [
        ("add_role", "met", 0, {"label": "Goal", "second": "bank"}, "gained", "Goal(met, bank)"),
        ("change_role", "Agent(met, Tom)", 0, {"label": "Pivot"}, "gained", "Pivot(met, Tom)"),
        ("change_role", "Agent(met, Tom)", 0, {"second": "bank"}, "gained", "Agent(met, bank)"),
        ("change_role", 'Name(Tom, "tom")', 0, {"second": '"tim"'}, "gained", 'Name(Tom, "tim")'),
        ("remove", "Agent(met, Tom)", 0, {}, "lost", "Agent(met, Tom)"),
        ("remove", "Bill", 0, {}, "lost", 'Name(Bill, "bill")'),
        ("add_concept", "Tom", 0, {"label": "cat.n.01"}, "gained", "cat.n.01(Tom)"),
        ("change_concept", "male.n.02(Tom)", 0, {"label": "cat.n.01"}, "gained", "cat.n.01(Tom)"),
        ("add_box", "met", 0, {"label": "NEGATION", "word": "4:7"}, "moved", "Agent(met, Tom)"),
        ("relabel_box", NEGATION, SECOND, {"label": "POSSIBILITY"}, "lost", f"¬ {NEGATION}"),
        ("remove", NEGATION, SECOND, {}, "moved", "smile.v.01(smile)"),
        ("move", "time of did", SECOND, {"box": NEGATION}, "moved", 'time of did ≺ "now"'),
        ("add_referent", MAIN, SECOND, A_DAY, "gained", "day.n.01(day)"),
    ],
)
def test_a_gesture_becomes_bows_that_do_as_previewed(
    document, gesture, subject, start, fields, kind, condition
):
    answer = amendment(document, gesture, subject, start, **fields).json()
    assert (answer["refusal"], document.states()) == (None, [])
    assert condition in conditions(answer[kind])
    document.submit(answer["bows"])
    assert set(document.states()) == {"applied"}
    now = document.api.get(f"{document.url}sentences/{start}/causes/").json()["conditions"]
    assert (condition in [each["words"] for each in now]) == (kind != "lost")


def test_an_amended_condition_is_marked_and_traced_to_its_bow(api, document):
    bows = amendment(document, "change_role", "Agent(met, Tom)", label="Pivot").json()["bows"]
    (stored,) = document.submit(bows).json()["bows"]
    work()
    rows = api.get(document.url + "discourse/").json()["units"][0]["box"]["rows"]
    assert [row["pieces"][0] for row in rows if row["amended"]] == ["Pivot("]
    traced = api.get(document.url + "sentences/0/causes/").json()["conditions"]
    behind = {each["words"]: [a["id"] for a in each["amendments"]] for each in traced}
    assert {words: ids for words, ids in behind.items() if ids} == {
        "Pivot(met, Tom)": [stored["id"]]
    }


def test_names_are_read_in_the_revision_that_gave_them(api, document):
    parts = api.get(f"{document.url}sentences/{SECOND}/causes/").json()
    (smile,) = (each["name"] for each in parts["referents"] if each["words"] == "smile")
    document.submit(amendment(document, "remove", "met").json()["bows"])  # The events move up.
    work()
    body = {"revision": parts["revision"], "gesture": "add_concept", "subject": smile}
    answer = api.post(document.url + "preview/amendment/", body | {"label": "grin.v.01"}).json()
    assert conditions(answer["gained"]) == ["grin.v.01(smile)"]


def parts_at(document, start):
    return document.api.get(f"{document.url}sentences/{start}/causes/").json()


def offered(parts, gesture):
    """The words of the boxes and referents that a gesture can lead to."""
    every = (*parts["referents"], *parts["boxes"])
    return [part["words"] for part in every if gesture in part["target_of"]]


def test_a_sentence_is_offered_only_the_boxes_that_it_can_attach_to(add):
    text = "Ann did not see the man who never smiles. A dog barked. She left."
    document, start = add(text), text.index("A dog")
    document.submit(bow(text, "She", "antecedent", "0:3"))
    work()
    parts = parts_at(document, start)
    assert not [box for box in parts["boxes"] if "She left" in box["words"]]
    first, negation = offered(parts, "attach")
    assert (first[:13], negation) == ("sentence “Ann", NEGATION)
    for box in (first, negation):
        answer = amendment(document, "attach", "sentence “A dog barked.”", start, box=box)
        assert answer.json()["refusal"] is None


def test_a_box_that_resolution_made_is_named_by_a_word_and_is_no_target(add):
    text = '"Nobody saw us," said Ann. They left.'
    document = add(text)
    document.submit(bow(text, "They", "antecedent", "12:14"))
    work()
    parts, raised = parts_at(document, 0), "presupposition of “us”"
    boxes = [box["words"] for box in parts["boxes"]]
    assert [box for box in boxes if box not in offered(parts, "move")] == [raised]
    assert "Correct an antecedent" in amendment(document, "move", "saw", box=raised).text
    later = [box["words"] for box in parts_at(document, text.index("They"))["boxes"]]
    assert "presupposition of “They”" in later


def test_a_preview_tells_where_a_repointed_role_lands(add):
    document = add("A dog barked because Ann did not feed a cat.")
    role = "Agent(barked, dog)"
    answer = amendment(document, "change_role", role, second="cat").json()
    assert conditions(answer["lost"]) == [role]
    moves = [(each["condition"], each["box"]) for each in answer["moved"]]
    assert moves == [("Agent(barked, cat)", NEGATION)]
    assert amendment(document, "change_role", role, second="Ann").json()["moved"] == []


def test_an_added_referent_is_named_by_its_concept(document):
    document.submit(amendment(document, "add_referent", MAIN, SECOND, **A_DAY).json()["bows"])
    work()
    (day,) = (each for each in parts_at(document, SECOND)["referents"] if each["added"])
    assert (day["words"], day["causes"], causes(document, "day.n.01(day)")) == ("day", [], [])
    changed = amendment(document, "change_concept", "day.n.01(day)", SECOND, label="night.n.01")
    assert conditions(changed.json()["lost"]) == ["day.n.01(day)"]
    assert conditions(changed.json()["gained"]) == ["night.n.01(night)"]


def test_a_role_is_offered_the_accessible_referents_of_earlier_sentences(add):
    text = "Ann does not own a car. Bo says that a wolf came. A dog barked."
    document, start = add(text), text.index("A dog")
    parts = parts_at(document, start)
    own = {each["words"]: each["reaches_back"] for each in parts["referents"] if each["own"]}
    assert (own["barked"], own["dog"]) == (True, False)
    earlier = [words for words in offered(parts, "add_role") if words not in own]
    assert sorted(earlier) == ["Ann", "Bo", "wolf"]
    for words in (*earlier, "car"):
        answer = amendment(document, "add_role", "barked", start, label="Goal", second=words).json()
        assert (answer["refusal"] is None) == (words != "car")
        assert words == "car" or f"Goal(barked, {words})" in conditions(answer["gained"])


def test_a_referent_added_at_a_word_does_not_take_its_antecedent(document):
    document.submit(bow(TEXT, "He", "antecedent", "8:12"))
    work()
    answer = amendment(document, "add_referent", MAIN, SECOND, label="day.n.01", word="26:28")
    assert conditions(answer.json()["gained"]) == ["day.n.01(day)"]
    assert answer.json()["lost"] == []


def test_an_amendment_that_would_free_a_referent_is_refused(document):
    answer = amendment(document, "move", "smile.v.01(smile)", SECOND, box=MAIN).json()
    assert "smile" in answer["refusal"]


@pytest.mark.parametrize(
    ("gesture", "subject", "fields", "cause"),
    [
        ("add_role", "met", {"label": "Goal"}, "needs a second"),
        ("add_role", "met", {"label": "Hero", "second": "Tom"}, "Hero"),
        ("add_role", "met", {"label": "Goal", "second": "x99"}, "x99"),
        ("add_role", "met", {"label": "Goal", "second": '"'}, "constant"),
        ("change_concept", "met", {"label": "cat.n.01"}, "is a concept"),
        ("add_concept", "met", {"label": "cat.n.99"}, "WordNet"),
        ("add_box", "met", {"label": "NEGATION", "word": "met!"}, "offsets"),
        ("add_box", "met", {"label": "NEGATION", "word": "900:901"}, "900"),
        ("move", "met", {"box": "Tom"}, "not a box"),
        ("remove", "b1 Agent", {}, "has no"),
        ("juggle", "met", {}, "juggle"),
    ],
)
def test_a_gesture_that_makes_no_sense_gets_its_cause(document, gesture, subject, fields, cause):
    answer = amendment(document, gesture, subject, **fields)
    assert (answer.status_code, cause in answer.text) == (400, True), answer.text


def test_previews_have_a_lower_rate_limit(document, settings):
    settings.API_RATE = 10
    same = bow(TEXT, "bank", "sense", "shore.n.01")
    assert [preview(document, same).status_code for _ in range(3)] == [200, 200, 429]
