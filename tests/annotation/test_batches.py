from tests.helpers import bow

OLD = "Tom met Bill. He saw teh duck."


def test_undoing_a_batch_reaches_the_bin(api, api_as, add):
    document, admin = add(OLD), api_as("admin")
    bows = [bow(OLD, "duck", "pos", "VB") | {"document": document.id}]
    batch = api.post("/api/v1/batches/", {"title": "t", "bows": bows}).json()["id"]
    admin.delete(document.url)
    api.post(f"/api/v1/batches/{batch}/retract/")
    admin.post(document.url + "restore/")
    assert document.states() == ["retracted"]
