"""Opens the example site that the environment names, and prints what it answers as JSON."""

import hashlib
import json
from pathlib import Path

import click

from gmb.startup import open_site

SITE_RECORDS = """documents/ history/ batches/ jobs/ releases/ translations/ proposals/ verdicts/
    resources/ judges/ models/ game/leaderboard/ search/?q=duck search/?q=[mood="Calm"]
    search/?q=[lemma="the"][pos="NN"] translations/1/ translations/1/bows/
    translations/1/alignment/ translations/2/bows/ translations/2/alignment/""".split()
DOCUMENT_RECORDS = ["", "bows/", "comments/", "analysis/"]
"""Routes that only read what is stored, so that their answers do not depend on the models."""

PAGES = """/ /documents/1/text/ /documents/1/tokens/ /documents/1/sentences/ /documents/1/discourse/
    /documents/1/graph/ /documents/1/negation/ /documents/1/translations/ /documents/1/review/
    /documents/1/history/ /documents/1/bows/ /documents/1/warnings/ /documents/1/metadata/
    /translations/ /translations/1/ /proposals/terms/ /search/?q=duck /lexicon/?lemma=boat
    /batches/ /jobs/1/ /releases/ /changes/ /review/conflicts/ /review/doubts/ /review/drift/
    /game/leaderboard/ /site/ /site/bin/ /site/layers/ /site/own-layer/mood/ /site/models/
    /site/model-set/ /site/agreement/ /site/assistants/ /admin/accounts/user/ /healthz
    /api/v1/agreement/
    /api/v1/documents/2/discourse/ /api/v1/documents/2/sentences/0/derivation/
    /api/v1/documents/2/sentences/0/graph/ /api/v1/documents/1/analysis/?at=2
    /api/v1/translations/1/export/?to=tmx""".split()


def body(response):
    assert response.status_code == 200, (response.request["PATH_INFO"], response.status_code)
    return b"".join(response.streaming_content) if response.streaming else response.content


def whole(client, address):
    """An answer, with all the pages of a list."""
    answer = json.loads(body(client.get(address)))
    if following := answer.pop("next", None):
        answer["results"] += whole(client, following)["results"]
    return answer


def answers():
    """By route. A blind copy is read by its annotator, and all else by the admin."""
    from tests.release.example_site import Account, table

    admin = Account("admin1").client
    found = {route: whole(admin, f"/api/v1/{route}") for route in SITE_RECORDS}
    documents = table("annotation.Document").filter(binned=False).order_by("pk")
    for pk, annotator in documents.values_list("pk", "annotator__username"):
        client = Account(annotator).client if annotator else admin
        for route in (f"documents/{pk}/{each}" for each in DOCUMENT_RECORDS):
            found[route] = whole(client, f"/api/v1/{route}")
    archive = body(admin.get("/api/v1/releases/example-1/archive/"))
    found["the release's digest"] = hashlib.sha256(archive).hexdigest()
    found["documents by reader"] = {
        name: [each["id"] for each in whole(Account(name).client, "/api/v1/documents/")["results"]]
        for name in ("expert1", "expert2", "viewer1")
    }
    return found


def pages():
    """The status of each page for the admin, and of signing in with the old password."""
    from django.test import Client

    from tests.release.example_site import PASSWORD, table

    browser = Client()
    browser.force_login(table("accounts.User").get(username="admin1"))
    statuses = {address: browser.get(address).status_code for address in PAGES}
    credentials = {"username": "expert1", "password": PASSWORD}
    return statuses | {"sign in": Client().post("/accounts/login/", credentials).status_code}


def remade():
    """The answers once the waiting work is done and every document is analysed afresh."""
    from tests.release.example_site import Account

    Account("admin1").do("reprocess/", {})
    return answers()


def run(*arguments):
    from tests.helpers import gmb

    result = gmb(*arguments)
    assert result.exit_code == 0, (result.output, result.exception)


@click.command()
@click.option("--restore", type=Path, help="Restore this backup first.")
@click.option("--backup", type=Path, help="Make this backup before any request.")
@click.option("--copy", type=Path, help="Copy the SQLite database here before any request.")
@click.option("--use", is_flag=True, help="Also open the pages, and then remake the documents.")
def visit(restore, backup, copy, use):
    open_site()
    if restore:
        run("restore", restore)
    if backup:
        run("backup", backup)
    if copy:
        from django.db import connection

        connection.cursor().execute("VACUUM INTO %s", [str(copy)])
    found = {"answers": answers()}
    if use:
        found |= {"pages": pages(), "remade": remade()}
    print(json.dumps(found))


if __name__ == "__main__":
    visit()
