def test_the_sites_table_is_status_by_subcorpus(api, api_as, add):
    add("Go on.", subcorpus="a", status="accepted")
    add("Go.", subcorpus="a")
    assert api.get("/api/v1/site/").status_code == 403
    row = api_as("admin").get("/api/v1/site/").json()["subcorpora"]["a"]
    assert (row["accepted"], row["uncategorized"], row["documents"], row["tokens"]) == (1, 1, 2, 5)
