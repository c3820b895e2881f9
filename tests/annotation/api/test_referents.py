TEXT = "A fox came. It slept. An animal left."


def listed(api, document, query=""):
    found = api.get(f"{document.url}referents/{query}").json()["referents"]
    return {each["name"]: [mention["text"] for mention in each["mentions"]] for each in found}


def test_referents_are_listed_and_a_trial_gives_the_bows_that_merge_them(api, add):
    document, apart = add(TEXT), {"fox": ["fox", "It"], "animal": ["animal"]}
    trial = api.post(f"{document.url}referents/regroup/", {"mentions": [25], "into": 12}).json()
    assert trial["bows"] == [
        {"layer": "antecedent", "start": 25, "end": 31, "text": "animal", "value": "2:5"}
    ]
    assert listed(api, document) == apart
    document.submit(*trial["bows"])
    document.analysis()
    assert listed(api, document) == {"fox": ["fox", "It", "animal"]}
    assert listed(api, document, "?at=1") == apart


def test_a_trial_with_a_word_that_is_no_mention_is_refused(api, add):
    refusal = api.post(f"{add(TEXT).url}referents/regroup/", {"mentions": [6]})
    assert (refusal.status_code, refusal.json()) == (
        400,
        {"detail": "No mention starts at offset 6."},
    )
