import pytest
from lxml import etree

from annotation.models import Document, Restriction, SiteLexicon, Translation
from tests.helpers import bow, served_token, work
from tests.parallel import EN, NL, UNRELATED

FIRST, SECOND = " ".join(EN), " ".join(NL)
TMX = """<?xml version="1.0" encoding="ISO-8859-2"?><!DOCTYPE tmx SYSTEM "tmx14.dtd">
<tmx version="1.4"><header srclang="en-GB"/><body>
<tu><tuv xml:lang="ro-RO"><seg>Ţara e mică.</seg></tuv>
<tuv xml:lang="EN-GB"><seg>The <bpt i="1">&lt;b></bpt>land<ept i="1">&lt;/b></ept>
is small.</seg></tuv></tu>
<tu><tuv xml:lang="en"><seg>R &amp; D.</seg></tuv><tuv xml:lang="ro"><seg/></tuv></tu>
</body></tmx>"""


def quote(text, part):
    return part and {"start": text.index(part), "end": text.index(part) + len(part), "text": part}


def pair_bow(first, second, value="linked"):
    layer = "link" if "linked" in value else "pair"
    return {
        "layer": layer,
        "first": quote(FIRST, first),
        "second": quote(SECOND, second),
        "value": value,
    }


class Linked:
    def __init__(self, api, add):
        self.api, self.first, self.second = api, add(FIRST), add(SECOND)
        made = api.post("/api/v1/translations/", {"first": self.first.id, "second": self.second.id})
        assert made.json()["languages"] == ["en", "nl"]
        self.url = f"/api/v1/translations/{made.json()['id']}/"

    def submit(self, bows, api=None, **headers):
        return (api or self.api).post(self.url + "bows/", bows, headers=headers)

    def pairs(self):
        work()
        return self.api.get(self.url + "alignment/").json()["pairs"]

    def shape(self):
        return [(len(p["first"]["sentences"]), len(p["second"]["sentences"])) for p in self.pairs()]

    def links(self):
        return {
            tuple(pair[side]["tokens"][link[side]]["text"] for side in ("first", "second"))
            for pair in self.pairs()
            for link in pair["links"]
        }

    def states(self):
        work()
        return [each["state"] for each in self.api.get(self.url + "bows/").json()["results"]]

    def projected(self, word, layer):
        return served_token(self.second.analysis(), word)[layer]


@pytest.fixture
def linked(api, add):
    return Linked(api, add)


def test_links_are_corrected_and_undone(linked):
    assert linked.api.get(linked.url + "alignment/").status_code == 202
    assert ("fox", "vos") in linked.links()
    edits = [pair_bow("fox", "vos", "unlinked"), pair_bow("old", "druiven")]
    first, again = (linked.submit(edits, **{"Idempotency-Key": "k"}).json() for _ in range(2))
    assert first == again
    assert ("fox", "vos") not in linked.links()
    assert ("old", "druiven") in linked.links()
    linked.api.post(f"{linked.url}bows/{first['bows'][0]['id']}/retract/")
    assert linked.states() == ["retracted", "applied"]
    assert ("fox", "vos") in linked.links()


def test_an_expert_outranks_a_later_tool_and_others_may_not_correct(linked, api_as):
    linked.submit(pair_bow("fox", "vos", "unlinked"))
    linked.submit(pair_bow("fox", "vos"), api_as("tool"))
    assert linked.states() == ["applied", "outvoted"]
    assert linked.submit(pair_bow("fox", "vos"), api_as("player")).status_code == 403


def test_a_bad_bow_names_its_side_and_stores_nothing(linked):
    wrong = pair_bow("fox", "vos") | {"second": {"start": 0, "end": 2, "text": "Da"}}
    refusal = linked.submit([pair_bow("old", "oude"), wrong]).json()
    assert "the document has 'De'" in refusal["1"]["second"][0]
    assert "first" in linked.submit(pair_bow(None, "vos")).json()
    assert linked.states() == []


def test_a_link_outlives_retokenisation_on_either_side(linked):
    linked.submit(pair_bow("old", "druiven"))
    linked.second.submit(bow(SECOND, "ven", "boundary", "T"))
    assert {("old", "drui"), ("old", "ven")} <= linked.links()


def test_sentences_are_paired_anew_and_a_later_pair_wins(linked):
    assert linked.shape() == [(1, 1), (2, 1), (1, 1), (1, 1)]
    linked.submit([pair_bow("books", "boeken"), pair_bow(EN[2], None, "paired")])
    assert linked.shape() == [(1, 1), (1, 1), (1, 0), (1, 1), (1, 1)]
    assert linked.states() == ["unmatched", "applied"]
    linked.submit(pair_bow(f"{EN[1]} {EN[2]}", NL[1], "approved"))
    assert linked.states() == ["applied", "outvoted", "applied"]
    assert len(linked.pairs()[1]["links"]) == 1


def test_projection_follows_the_source_and_gives_way_to_people(linked):
    assert linked.projected("vos", "sense") == "fox.n.01"
    assert [linked.projected(word, "entity") for word in ("New", "York")] == ["B-LOC", "I-LOC"]
    linked.first.submit(
        [bow(FIRST, "fox", "sense", "fox.n.02"), bow(FIRST, "New", "entity", "B-ORG")]
    )
    assert linked.projected("vos", "sense") == "fox.n.02"
    assert linked.projected("York", "entity") == "I-ORG"
    linked.submit(pair_bow("fox", "vos", "unlinked"))
    assert linked.projected("vos", "sense") is None

    made = linked.api.get(linked.second.url + "bows/").json()["results"]
    assert {each["source"] for each in made} == {"tool"}
    window = next(each for each in made if (each["text"], each["layer"]) == ("raam", "sense"))
    linked.api.post(f"/api/v1/bows/{window['id']}/retract/")
    assert linked.projected("raam", "sense") is None


def test_unlinking_takes_projections_back_and_keeps_corrections(linked, api):
    linked.submit(pair_bow("old", "druiven"))
    work()
    assert api.delete(linked.url).status_code == 204
    assert linked.projected("vos", "sense") is None
    assert api.get(linked.url).status_code == 404
    api.post("/api/v1/translations/", {"first": linked.second.id, "second": linked.first.id})
    assert ("old", "druiven") in linked.links()


def test_a_new_version_keeps_the_translation_and_its_corrections(linked, api):
    linked.submit(pair_bow("old", "druiven"))
    work()
    assert api.post(linked.first.url + "versions/", {"text": f"Well. {FIRST}"}).status_code == 201
    assert linked.submit(pair_bow("fox", "vos")).status_code == 400
    (current,) = api.get("/api/v1/translations/").json()["results"]
    linked.url = f"/api/v1/translations/{current['id']}/"
    assert ("old", "druiven") in linked.links()
    assert linked.projected("vos", "sense") == "fox.n.01"


def test_a_closed_side_hides_the_translation(linked, api):
    work()
    Document.objects.filter(pk=linked.second.id).update(subcorpus="closed")
    Restriction.objects.create(subcorpus="closed")
    assert api.get(linked.url + "alignment/").status_code == 404
    assert b"vos" not in b"".join(api.get("/api/v1/translations/export/").streaming_content)


def exported(api, to):
    return b"".join(api.get(f"/api/v1/translations/export/?to={to}").streaming_content)


def test_pharaoh_comes_back_as_it_went_in(api, upload):
    lines = (
        "She sells books . ||| Zij verkoopt boeken . ||| 0-1 2-2\nYes . |||  |||\nNo ||| Nee |||\n"
    )
    for outcome in ("stored", "already there"):
        assert [line["outcome"] for line in upload({"a.pharaoh": lines}, languages="en-nl")] == [
            outcome
        ] * 2
    assert exported(api, "pharaoh").decode() == lines
    links = etree.fromstring(exported(api, "xces")).iter("link")
    assert [link.get("xtargets") for link in links] == ["t1.a1;t1.b2", "t1.a3;t1.b3"]


def test_tmx_is_read_as_tools_write_it(api, upload):
    upload({"a.tmx": TMX.encode("iso-8859-2")})
    assert Translation.objects.get().languages == ("en", "ro")
    segments = etree.fromstring(exported(api, "tmx")).iter("seg")
    assert [each.text for each in segments] == [
        "The land is small.",
        "Ţara e mică.",
        "R & D.",
        None,
    ]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.tmx", '<!DOCTYPE t [<!ENTITY a "b">]><tmx>&a;</tmx>', "entities, which are not read"),
        ("a.tmx", "<tmx><body>", "not well-formed"),
        ("a.pharaoh", "a ||| b ||| 0-1", "line 1: The link 0-1 is past"),
        ("a.pharaoh", "a |||", "empty"),
    ],
)
def test_bad_parallel_files_store_nothing(upload, name, content, cause):
    (line,) = upload({name: content})
    assert cause in line["reason"]
    assert not Document.objects.exists()


def test_the_site_learns_from_corrections(api_as, add, upload):
    admin = api_as("admin")
    upload({"a.pharaoh": "blick wug ||| mib zork ||| 0-0 1-1"}, languages="en-nl")
    first, second = (
        add("Vandaag zag de zork de mib.", language="nl"),
        add("The blick saw the wug today."),
    )
    pk = admin.post("/api/v1/translations/", {"first": first.id, "second": second.id}).json()["id"]
    assert admin.post("/api/v1/translations/learn/", {"languages": "nl-en"}).status_code == 202
    work()
    assert SiteLexicon.objects.get().languages == "en-nl"
    (pair,) = admin.get(f"/api/v1/translations/{pk}/alignment/").json()["pairs"]
    assert {(5, 1), (3, 4)} <= {(link["first"], link["second"]) for link in pair["links"]}


def test_mined_proposals_are_accepted_once(api, add):
    for lines in (EN, NL, *UNRELATED.values()):
        add(" ".join(lines))
    sides = {"first": {"language": "en"}, "second": {"language": "nl"}}
    for kind in ("documents", "terms", "documents"):
        assert api.post("/api/v1/mining/", {"kind": kind, **sides}).status_code == 202
        work()
    (documents,) = api.get("/api/v1/proposals/?kind=documents").json()["results"]
    terms = api.get("/api/v1/proposals/?kind=terms").json()["results"]
    for each in (documents, next(term for term in terms if term["first"] == "window")):
        api.patch(f"/api/v1/proposals/{each['id']}/", {"state": "accepted"})
    assert Translation.objects.get().second.text == SECOND
    glossary = api.get("/api/v1/proposals/export/?kind=terms&state=accepted").streaming_content
    assert b"".join(glossary).decode().splitlines()[1].startswith("en-nl,window,raam,")
