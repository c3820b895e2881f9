import pytest
from django.core.management import call_command
from rest_framework.test import APIClient

from annotation.accounts.models import SiteSettings
from annotation.accounts.services import replace_token
from tests.helpers import bow

ROLES = ["admin", "expert", "tool", "player", "viewer"]


@pytest.mark.parametrize("role", ROLES)
def test_what_each_role_may_do(api_as, document, role):
    others = document.submit(bow(document.text, "saw", "pos", "NN")).json()["bows"][0]["id"]
    client = api_as(role)
    responses = {
        "admin expert tool player viewer": [client.get(document.url + "analysis/")],
        "admin expert tool player": [
            document.submit(bow(document.text, "saw", "pos", "VB"), client)
        ],
        "admin expert tool": [client.post("/api/v1/documents/", {"text": "Hello."})],
        "admin expert": [
            client.patch(document.url, {"status": "accepted"}),
            client.post(document.url + "reprocess/"),
            client.post(f"/api/v1/bows/{others}/retract/"),
        ],
    }
    for allowed, answers in responses.items():
        for answer in answers:
            assert answer.status_code in ((200, 201, 202) if role in allowed else (403,))


@pytest.mark.parametrize("route", ["", "analysis/", "changes/", "bows/", "export/"])
def test_reading_needs_an_account_unless_the_site_is_public(document, route):
    assert APIClient().get(document.url + route).status_code == 401
    SiteSettings.objects.update_or_create(pk=1, defaults={"public_reading": True})
    assert APIClient().get(document.url + route).status_code == 200
    assert APIClient().post(document.url + route, {}).status_code == 401


def test_a_replaced_token_stops_working(api):
    replace_token(api.user)
    assert api.get("/api/v1/documents/").status_code == 401


def test_a_deactivated_account_loses_access_and_keeps_its_work(api, api_as, document):
    document.submit(bow(document.text, "saw", "pos", "NN"))
    api.user.is_active = False
    api.user.save()
    assert api.get(document.url).status_code == 401
    assert api_as("viewer").get(document.url + "bows/").json()["results"][0]["author"] == "ada"


def test_a_browser_session_needs_the_csrf_token(api, document):
    browser = APIClient(enforce_csrf_checks=True)
    browser.force_login(api.user)
    assert (
        "CSRF" in document.submit(bow(document.text, "saw", "pos", "NN"), browser).json()["detail"]
    )


def test_the_schema_is_valid_and_open(client, db):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", "/dev/null")
    assert "/api/v1/documents/{id}/bows/" in client.get("/api/schema/?format=json").json()["paths"]
