"""CI also runs this against a wheel and a git URL, through GMB_TEST_COMMAND."""

import json

from tests.helpers import served_token


def test_the_command_serves_and_analyses(deploy):
    with deploy("embedded") as site:
        (site.home / "story.txt").write_text("The children slept.")
        assert (
            served_token(json.loads(site.run("analyze", "story.txt").stdout), "children")["lemma"]
            == "child"
        )
        client = site.client("ada")
        assert (
            served_token(client.analysis(client.add("The mice ran.")), "mice")["lemma"] == "mouse"
        )
        for page in (
            "/",
            "/static/frontend/js/document.js",
            "/static/admin/css/base.css",
            "/api/docs/",
        ):
            assert client.get(site.url + page, follow_redirects=True).status_code == 200


def test_it_serves_with_the_accurate_set(deploy, real_encoder):
    with deploy("embedded", encoder=real_encoder, GMB_MODELS="") as site:
        admin = site.client("ada", "admin")
        analysis = admin.analysis(admin.add("The mice ran."))
        assert served_token(analysis, "mice")["pos"] == "NNS"
        assert {"roberta", "en-tagger-accurate"} <= admin.get("site/").json()["components"].keys()
