import os
import subprocess
import sys

import pytest

from annotation.accounts.services import add_user
from gmb.celery import app

PASSWORD = "a long enough phrase"


@pytest.mark.parametrize("path", ["/accounts/login/", "/admin/login/"])
def test_guessing_is_stopped_but_only_for_that_name_from_that_address(client, db, path):
    for name in ("ada", "bo"):
        add_user(name, "admin", password=PASSWORD)

    def attempt(name, password, address="10.0.0.1"):
        return client.post(path, {"username": name, "password": password}, REMOTE_ADDR=address)

    assert [attempt("ada", "guess").status_code for _ in range(11)] == [200] * 10 + [429]
    assert int(attempt(" ADA", PASSWORD)["Retry-After"]) > 500
    assert attempt("ada", PASSWORD, "10.0.0.2").status_code == 302
    assert {attempt("bo", PASSWORD).status_code for _ in range(12)} == {302}


def test_guesses_at_the_old_password_count_for_the_account(client, db):
    client.force_login(add_user("ada", "expert", password=PASSWORD))
    guesses = ({"old_password": "guess", "username": f"name{n}"} for n in range(11))
    codes = [client.post("/accounts/password/", each).status_code for each in guesses]
    assert codes == [200] * 10 + [429]


def test_each_account_has_its_own_api_rate(api, api_as, settings):
    settings.API_RATE = 3
    assert [api.get("/api/v1/layers/").status_code for _ in range(4)] == [200, 200, 200, 429]
    assert "Retry-After" in api.get("/api/v1/layers/")
    assert api_as("tool").get("/api/v1/layers/").status_code == 200


def test_pages_run_only_the_sites_own_files(client, db):
    policy = client.get("/accounts/login/")["Content-Security-Policy"]
    assert policy.startswith("default-src 'self';")
    assert "unsafe" not in policy


def test_djangos_deployment_check_is_clean_behind_a_proxy():
    variables = os.environ | {
        "GMB_URL": "https://gmb.example.org",
        "DJANGO_SETTINGS_MODULE": "gmb.settings",
    }
    command = [sys.executable, "-m", "gmb", "check", "--deploy", "--fail-level", "WARNING"]
    result = subprocess.run(command, env=variables, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def test_workers_take_only_json():
    assert app.conf.accept_content == ["json"]
