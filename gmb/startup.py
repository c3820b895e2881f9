"""Brings Django up, with a database that is ready for use."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module

import django
from django.conf import settings
from django.core.management import call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor
from filelock import FileLock

from toolchain.errors import InputError

_MIGRATION_LOCK = 0x676D62
"""The number of a PostgreSQL advisory lock: "gmb" in ASCII."""


def start_django() -> None:
    """Set Django up, and Celery too if there is a broker. It does not touch the database."""
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gmb.settings")
    django.setup()
    if settings.CELERY_BROKER_URL:
        import_module("gmb.celery")


def open_site() -> None:
    """Start Django and apply any migrations that are due."""
    start_django()
    try:
        with _alone():
            executor = MigrationExecutor(connection)
            if executor.migration_plan(executor.loader.graph.leaf_nodes()):
                call_command("migrate", verbosity=0, interactive=False)
    except OperationalError as error:
        raise InputError(f"The database cannot be opened: {str(error).splitlines()[0]}") from None


@contextmanager
def _alone() -> Iterator[None]:
    """Hold a lock across processes.

    A server and its workers often start at the same moment, and only one may migrate.
    """
    if connection.vendor == "sqlite":
        with FileLock(settings.HOME / "migration.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
    try:
        yield
    finally:
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_MIGRATION_LOCK])
