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


def prepared(home: Path) -> Path:
    try:
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"GMB_HOME: cannot make the folder {home}: {error.strerror}.") from None
    return home


def secret_key(home: Path) -> str:
    if key := os.environ.get("GMB_SECRET_KEY"):
        return key
    path = home / "secret-key"
    if not path.exists():
        # Of processes that start together, one links its finished file first and all read that.
        with tempfile.NamedTemporaryFile("w", dir=home) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            with suppress(FileExistsError):
                path.hardlink_to(draft.name)
    return path.read_text().strip()


def database(home: Path) -> dict[str, Any]:
    if url("DATABASE_URL", "postgres", "postgresql"):
        return {**dj_database_url.config(conn_max_age=600, conn_health_checks=True)}
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": home / "gmb.sqlite3",
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            # A transaction that starts as a reader fails at once if it then has to wait to write.
            "transaction_mode": "IMMEDIATE",
            "init_command": "PRAGMA journal_mode=WAL",
            "timeout": 30,
        },
    }


def url(variable: str, *schemes: str) -> SplitResult | None:
    if not (value := os.environ.get(variable)):
        return None
    with suppress(ValueError):
        parts = urlsplit(value)
        if parts.scheme in schemes and parts.port != 0:
            return parts
    raise InputError(f"{variable} must look like {schemes[0]}://host:port/….")


def mail_login(server: SplitResult | None) -> tuple[str, str]:
    return (unquote(server.username or ""), unquote(server.password or "")) if server else ("", "")
