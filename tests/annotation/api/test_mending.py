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


def test_previews_have_a_lower_rate_limit(document, settings):
    settings.API_RATE = 10
    same = bow(TEXT, "bank", "sense", "shore.n.01")
    assert [preview(document, same).status_code for _ in range(3)] == [200, 200, 429]
