"""Every route, with every role and with none. A route that the table lacks fails."""

import re

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver

from annotation.accounts.models import SiteSettings
from annotation.accounts.services import add_user

ADMINS = {"admin"}
EXPERTS = ADMINS | {"expert"}
CONTRIBUTORS = EXPERTS | {"tool"}
VOTERS = CONTRIBUTORS | {"player"}
MEMBERS = VOTERS | {"viewer"}
READERS = MEMBERS | {"public"}
"""“public” has no account, on a site that is open for reading; “nobody” is on a closed one."""
ANYONE = READERS | {"nobody"}
OWNER = set()
"""No role is enough: the thing must be the person's own."""

API = [
    (
        READERS,
        """GET documents/ documents/N/ documents/N/analysis/ documents/N/changes/
        documents/N/export/ documents/N/sentences/N/derivation/ documents/N/sentences/N/graph/
        documents/N/sentences/N/tree/
        documents/N/sentences/N/similar/ documents/N/discourse/ documents/N/discourse/figure/
        documents/N/sentences/N/causes/
        documents/N/meaning/ documents/N/senses/ documents/N/bows/ documents/N/comments/
        documents/N/difference/ documents/N/misspellings/ documents/N/terms/
        documents/N/referents/
        documents/N/sentiment/ layers/ judges/ history/ game/leaderboard/ search/ search/counts/
        search/csv/ lexicon/ export/ releases/ releases/N/archive/ spelling/ wordnets/export/
        translations/ translations/N/ translations/N/alignment/ translations/N/export/
        translations/N/bows/ translations/export/ proposals/ proposals/export/ assignments/""",
    ),
    (MEMBERS, "POST compare/"),
    (OWNER, "POST documents/N/hand-in/"),
    (OWNER | ADMINS, "POST batches/N/retract/"),
    (
        VOTERS,
        """GET game/question/
        POST documents/N/referents/regroup/
        POST documents/N/preview/ documents/N/preview/amendment/
        POST documents/N/bows/ documents/N/revisions/N/retract/ bows/N/retract/""",
    ),
    (
        CONTRIBUTORS,
        """GET batches/ jobs/ jobs/N/ jobs/N/report/
        POST documents/ batches/ batches/N/bows/ imports/ jobs/N/cancel/
        translations/ translations/N/bows/ translations/N/bows/N/retract/
        translations/N/revisions/N/retract/""",
    ),
    (
        EXPERTS,
        """GET queues/N/ verdicts/ verdicts/csv/
        POST documents/N/reprocess/ documents/N/versions/ documents/N/comments/
        documents/N/approve/ documents/N/withdraw/ mining/ verdicts/
        PATCH documents/N/ translations/N/ proposals/N/
        DELETE translations/N/""",
    ),
    (
        ADMINS,
        """GET agreement/ models/ model-set/ site/ resources/
        POST documents/N/restore/ documents/N/adjudicate/ layers/ assignments/ models/
        models/N/roll-back/ reprocess/ releases/ translations/learn/ assistants/ wordnets/
        model-set/fetch/
        PATCH judges/
        PUT resources/N/ model-set/
        DELETE documents/N/ resources/N/""",
    ),
]
PAGES = [
    (
        ANYONE,
        """GET healthz favicon.ico api/schema/ api/docs/ accounts/login/ accounts/reset/
        accounts/reset/N/N/
        POST accounts/login/ accounts/logout/""",
    ),
    (set(), "GET setup/N/ accounts/signup/ POST setup/N/ accounts/signup/"),
    (
        READERS,
        """GET / documents/N/ documents/N/N/ documents/N/similar/N/ search/ lexicon/ releases/
        changes/ game/leaderboard/ translations/ translations/N/""",
    ),
    (
        MEMBERS,
        "GET accounts/ accounts/password/ compare/ POST accounts/ accounts/password/ compare/",
    ),
    (VOTERS, "GET game/ POST game/"),
    (OWNER, "POST documents/N/hand-in/"),
    (EXPERTS, "GET search/correct/ POST search/correct/"),
    (
        CONTRIBUTORS,
        """GET documents/new/ documents/upload/ batches/ jobs/N/
        POST documents/new/ documents/upload/ documents/samples/ documents/N/link/
        batches/ jobs/N/""",
    ),
    (
        EXPERTS,
        """GET documents/N/new-version/ review/ review/N/ translations/mine/ proposals/ proposals/N/
        POST documents/N/ documents/N/N/ documents/N/new-version/ documents/N/comment/
        translations/N/change/ translations/mine/ proposals/ proposals/N/""",
    ),
    (
        ADMINS,
        """GET site/ site/bin/ site/layers/ site/own-layer/ site/own-layer/N/ site/models/
        site/model-set/ site/assign/ site/agreement/ site/assistants/
        POST releases/new/ site/reprocess/ site/bin/ site/layers/ site/own-layer/ site/models/
        site/model-set/ site/assign/ site/agreement/ site/assistants/ translations/learn/""",
    ),
]
PARAMETER = re.compile(r"<[^>]+>")


def rows(table, prefix=""):
    for roles, words in table:
        for word in words.split():
            if word.isupper():
                method = word
            else:
                yield (method, prefix + word.lstrip("/")), roles


TABLE = dict([*rows(API, "api/v1/"), *rows(PAGES)])


def routes(patterns=None, prefix=""):
    for each in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, prefix + str(each.pattern))
        else:
            yield prefix + str(each.pattern), each.callback


OURS = {
    PARAMETER.sub("N", route): (route, view) for route, view in routes() if route[:6] != "admin/"
}


def test_the_table_has_every_route_and_every_method_of_the_api():
    assert {route for _, route in TABLE} == OURS.keys()
    offered = {
        (method, name)
        for name, (_, view) in OURS.items()
        for method in (view.cls().allowed_methods if name.startswith("api/v1/") else ())
        if method not in ("HEAD", "OPTIONS")
    }
    assert offered == {row for row in TABLE if row[1].startswith("api/v1/")}


def address(route, ids):
    """What is no part of the corpus gets an id that is not there."""
    own = ids.get(route.removeprefix("api/v1/").partition("/")[0], 999_999)
    values = {"<int:pk>": own, "<slug:tab>": "metadata", "<int:offset>": 0, "<int:revision>": 999}
    return "/" + PARAMETER.sub(lambda name: str(values.get(name[0], 1)), route)


def is_refused(response, path):
    to_sign_in = "login/?next=" in response.get("Location", "")
    assert response.status_code < 500, path
    assert response.status_code != 405, path
    return response.status_code in (401, 403) or to_sign_in


@pytest.mark.parametrize("role", sorted(ANYONE))
def test_each_role_gets_through_just_its_doors(ids, role):
    SiteSettings.objects.update_or_create(pk=1, defaults={"public_reading": role == "public"})
    user, passed = role in MEMBERS and add_user(role, role), set()
    for method, name in TABLE:
        with transaction.atomic():
            client, path = Client(), address(OURS[name][0], ids)
            if user:
                client.force_login(user)
            if not is_refused(client.generic(method, path), path):
                passed.add((method, name))
            transaction.set_rollback(True)
    assert passed == {row for row, roles in TABLE.items() if role in roles}


def test_djangos_administration_is_for_admins(client, db):
    paths = {
        "/" + PARAMETER.sub("1", r) for r, _ in routes() if r.startswith("admin/") and "(" not in r
    }
    for role in sorted(MEMBERS - ADMINS):
        client.force_login(add_user(role, role))
        for path in paths - {"/admin/login/", "/admin/logout/"}:
            assert "/admin/login/" in client.get(path)["Location"], path
