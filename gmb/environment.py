"""Reads the site's configuration from the environment, and refuses it clearly if it is bad."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, unquote, urlsplit

import dj_database_url

from toolchain.errors import InputError

_OWNER_ONLY = 0o700
_SECRET_KEY_BYTES = 50
_SECONDS_A_CONNECTION = 600
_SECONDS_TO_WAIT_FOR_A_WRITER = 30


def prepared(home: Path) -> Path:
    """Make the site's folder if it is not there, and return it."""
    try:
        home.mkdir(mode=_OWNER_ONLY, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"GMB_HOME: cannot make the folder {home}: {error.strerror}.") from None
    return home


def secret_key(home: Path) -> str:
    """`GMB_SECRET_KEY`, or else the key in the site's folder, which is made on first use."""
    if key := os.environ.get("GMB_SECRET_KEY"):
        return key
    path = home / "secret-key"
    if not path.exists():
        # Of processes that start together, one links its finished file first and all read that.
        with tempfile.NamedTemporaryFile("w", dir=home) as draft:
            draft.write(secrets.token_urlsafe(_SECRET_KEY_BYTES))
            draft.flush()
            with suppress(FileExistsError):
                path.hardlink_to(draft.name)
    return path.read_text().strip()


def database(home: Path) -> dict[str, Any]:
    """Django's settings for PostgreSQL at `DATABASE_URL`, or else for SQLite in `home`."""
    if url("DATABASE_URL", "postgres", "postgresql"):
        return {
            **dj_database_url.config(conn_max_age=_SECONDS_A_CONNECTION, conn_health_checks=True)
        }
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": home / "gmb.sqlite3",
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            # A transaction that starts as a reader fails at once if it then has to wait to write.
            "transaction_mode": "IMMEDIATE",
            "init_command": "PRAGMA journal_mode=WAL",
            "timeout": _SECONDS_TO_WAIT_FOR_A_WRITER,
        },
    }


def url(variable: str, *schemes: str) -> SplitResult | None:
    """The URL in an environment variable, which must have one of these schemes; `None` if unset."""
    if not (value := os.environ.get(variable)):
        return None
    with suppress(ValueError):
        parts = urlsplit(value)
        if parts.scheme in schemes and parts.port != 0:
            return parts
    raise InputError(f"{variable} must look like {schemes[0]}://host:port/….")


def mail_login(server: SplitResult | None) -> tuple[str, str]:
    """The user name and the password in a mail server's URL."""
    return (unquote(server.username or ""), unquote(server.password or "")) if server else ("", "")
