import pytest

from tests.helpers import bow, served_token, work

TEXT = "Mary met a farmer in Paris. She likes his fish."


@pytest.mark.parametrize("layer", ["sense", "entity", "pos", "antecedent"])
def test_three_players_who_agree_change_the_analysis(api_as, add, layer):
    document = add(TEXT)
    players = [api_as("player", f"player{n}") for n in range(3)]
    question = players[0].get(f"/api/v1/game/question/?layer={layer}").json()
    assert question["before"] + question["marked"] + question["after"] in TEXT
    answer = {name: question[name] for name in ("layer", "start", "end", "text")}
    for player in players:
        assert "applied" not in document.states()
        document.submit(answer | {"value": list(question["options"])[-1], "confidence": 1}, player)
    assert document.states() == ["applied"] * 3
    board = players[0].get("/api/v1/game/leaderboard/").json()["results"]
    assert [(row["points"], row["answers"]) for row in board] == [(20, 1)] * 3


def test_no_question_comes_twice_and_gold_decides_the_points(api, api_as, add):
    document, player = add(text := "Mary left."), api_as("player")
    assert player.get("/api/v1/game/question/?layer=entity").json()["text"] == "Mary"
    document.submit(bow(text, "Mary", "entity", "B-LOC") | {"confidence": 0.9}, player)
    assert player.get("/api/v1/game/question/?layer=entity").status_code == 404
    work()
    api.post(document.url + "approve/")
    assert served_token(document.analysis(), "Mary")["entity"] == "B-PER"
    assert player.get("/api/v1/game/leaderboard/").json()["results"][0]["points"] == -20


def test_a_player_can_vote_and_nothing_more(api_as, document):
    player = api_as("player")
    own = ["approve/", "withdraw/", "comments/", "versions/", "reprocess/", "hand-in/"]
    others = [
        "documents/",
        "batches/",
        "imports/",
        "layers/",
        "assignments/",
        "models/",
        "releases/",
    ]
    for route in [*(document.url + each for each in own), *(f"/api/v1/{each}" for each in others)]:
        assert player.post(route, {}).status_code == 403
    assert document.submit(bow(document.text, "duck", "lemma", "x"), player).status_code == 403


def test_neither_retracting_nor_a_new_version_changes_a_score(api, api_as, add):
    document, player = add(text := "Mary left."), api_as("player")
    document.submit(bow(text, "Mary", "entity", "B-PER"))
    wrong = document.submit(bow(text, "Mary", "entity", "B-LOC") | {"confidence": 1}, player)
    work()
    api.post(document.url + "versions/", {"text": "Mary left early."})
    work()
    (carried,) = [
        b
        for b in api.get(f"/api/v1/documents/{document.id + 1}/bows/").json()["results"]
        if b["source"] == "game"
    ]
    assert carried["value"] == wrong.json()["bows"][0]["value"]
    assert player.post(f"/api/v1/bows/{carried['id']}/retract/").status_code == 200
    work()
    (row,) = player.get("/api/v1/game/leaderboard/").json()["results"]
    assert (row["points"], row["answers"]) == (-20, 1)
