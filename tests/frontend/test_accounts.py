import re

import pytest

from annotation.accounts.models import SiteSettings, User
from annotation.accounts.services import add_user, new_setup_code

PASSWORD = "a long enough phrase"
NEW_ACCOUNT = {"username": "ada", "password1": PASSWORD, "password2": PASSWORD}

pytestmark = pytest.mark.django_db


def test_the_setup_link_works_once(client):
    link = f"/setup/{new_setup_code()}/"
    assert client.post("/setup/guess/", NEW_ACCOUNT).status_code == 403
    assert client.post(link, NEW_ACCOUNT).url == "/"
    assert client.get("/admin/").status_code == 200
    assert client.post(link, NEW_ACCOUNT | {"username": "bo"}).status_code == 403
    assert new_setup_code() is None


def test_an_admin_opens_sign_up(client):
    assert client.post("/accounts/signup/", NEW_ACCOUNT).status_code == 403
    client.force_login(add_user("root", "admin"))
    page = client.get("/admin/accounts/sitesettings/").url
    client.post(page, {"signup_open": "on", "signup_role": "player"})
    client.logout()
    client.post("/accounts/signup/", NEW_ACCOUNT | {"role": "admin"})
    assert User.objects.get(username="ada").role == "player"
    assert client.get("/admin/").status_code == 302


def test_pages_need_an_account_unless_the_site_is_public(client):
    assert client.get("/").url.startswith("/accounts/login/")
    SiteSettings.objects.update(public_reading=True)
    assert client.get("/").status_code == 200
    assert client.get("/documents/new/").url.startswith("/accounts/login/")


def test_changing_a_password(client):
    add_user("ada", "expert", password=PASSWORD)
    client.post("/accounts/login/", {"username": "ada", "password": PASSWORD})
    new = dict.fromkeys(["new_password1", "new_password2"], "another long phrase")
    client.post("/accounts/password/", {"old_password": PASSWORD, **new})
    assert User.objects.get().check_password("another long phrase")


def follow_reset(client, text):
    link = re.search(r"/accounts/reset/\w+/[\w-]+/", text)[0]
    client.post(
        client.get(link).url, dict.fromkeys(["new_password1", "new_password2"], "a fresh phrase")
    )
    assert User.objects.get(username="ada").check_password("a fresh phrase")
    assert "has been used" in client.get(link).text


def test_resetting_a_password_by_mail(client, settings, mailoutbox):
    settings.SENDS_MAIL = True
    add_user("ada", "expert", email="ada@example.org", password=PASSWORD)
    client.post("/accounts/reset/", {"email": "ada@example.org"})
    follow_reset(client, mailoutbox[0].body)


def test_resetting_a_password_through_an_admin(client):
    assert "ask an admin" in client.get("/accounts/reset/").text
    ada = add_user("ada", "expert")
    client.force_login(add_user("root", "admin"))
    action = {"action": "show_reset_links", "_selected_action": ada.pk}
    follow_reset(client, client.post("/admin/accounts/user/", action, follow=True).text)


def test_a_token_is_shown_once_and_stored_as_a_digest(client):
    client.force_login(add_user("ada", "expert"))
    token = re.search(r'id="token">(\w+)', client.post("/accounts/").text)[1]
    assert token not in client.get("/accounts/").text
    assert token != User.objects.get().token_digest
    client.logout()
    assert (
        client.get("/api/v1/layers/", headers={"Authorization": f"Token {token}"}).status_code
        == 200
    )
