import pytest

from tests.helpers import served_token, work
from toolchain.adaptation.lessons import LEARNED
from toolchain.inference.model_sets import in_set

NOUNS = "boat horse letter basket lamp goat ladder kettle drum wagon".split()
VERBS = "took sold found moved".split()


@pytest.fixture
def admin(api_as):
    return api_as("admin")


def learned(admin):
    job = admin.post("/api/v1/models/").json()["id"]
    work()
    return admin.get(f"/api/v1/jobs/{job}/").json(), admin.get("/api/v1/models/").json()["results"]


def corrected(add, word, layer, value):
    text = " ".join(f"She {verb} the {noun} {word}." for noun in NOUNS for verb in VERBS)
    document = add(text)
    starts = [at for at in range(len(text)) if text.startswith(word, at)]
    first, length = (word.index("-"), 1) if layer == "boundary" else (0, len(word))
    spans = ({"start": at + first, "end": at + first + length} for at in starts)
    document.submit(
        [
            span | {"layer": layer, "text": text[span["start"] : span["end"]], "value": value}
            for span in spans
        ]
    )
    return document


def test_a_tag_is_learned_adopted_and_rolled_back(admin, add):
    unseen = add("He bought a hat today.")
    document = corrected(add, "today", "pos", "FW")
    _, (version,) = learned(admin)
    assert (version["state"], version["errors_after"]) == ("adopted", 0)
    assert served_token(unseen.analysis(), "today")["pos"] == "FW"
    assert set(document.states()) == {"applied"}
    assert learned(admin)[1][0]["state"] == "rejected"
    admin.post(f"/api/v1/models/{version['id']}/roll-back/")
    assert served_token(unseen.analysis(), "today")["pos"] != "FW"
    assert admin.post(f"/api/v1/models/{version['id']}/roll-back/").status_code == 400


def test_a_new_model_leaves_approved_work_and_lists_it(api, admin, add):
    approved = add("He bought a hat today.")
    api.post(approved.url + "approve/", {"layers": ["pos"]})
    before = served_token(approved.analysis(), "today")["pos"]
    corrected(add, "today", "pos", "FW")
    learned(admin)
    assert served_token(approved.analysis(), "today")["pos"] == before
    (drift,) = api.get("/api/v1/queues/drift/?layer=pos").json()["results"]
    assert [option["value"] for option in drift["options"]] == [before, "FW"]


def test_the_segmenter_learns(admin, add):
    unseen = add("He bought a hat second-hand.")
    corrected(add, "second-hand", "boundary", "T")
    assert learned(admin)[1][0]["state"] == "adopted"
    assert served_token(unseen.analysis(), "second")


def test_too_few_corrections_is_said(admin, document):
    job, versions = learned(admin)
    assert ("too few" in job["error"], versions) == (True, [])


@pytest.mark.parametrize(
    ("layer", "value"),
    [
        ("entity", "B-ORG"),
        ("semtag", "CON"),
        ("deprel", "advmod"),
        ("feats", "Abbr=Yes|Number=Sing"),
    ],
)
def test_the_networks_of_either_set_learn(either_set, admin, add, layer, value):
    unseen = add("He bought a hat today.")
    assert served_token(unseen.analysis(), "today")[layer] != value
    corrected(add, "today", layer, value)
    _, (version,) = learned(admin)
    assert (version["model"], version["standing"]) == (in_set(f"en-{LEARNED[layer]}"), "in use")
    assert served_token(unseen.analysis(), "today")[layer] == value


def test_learned_features_still_have_to_fit_the_tags(admin, add):
    unseen = add("He bought a hat today.")
    corrected(add, "today", "feats", "Number=Ptan")
    assert learned(admin)[1][0]["state"] == "adopted"
    today = served_token(unseen.analysis(), "today")
    assert (today["pos"], today["feats"]) == ("NN", "Number=Sing")
