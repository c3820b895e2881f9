"""A whole site as one zip archive that either database can read.

It holds each table's rows as JSON lines, and names the migrations that they were made under.
Restoring goes back to those, loads the rows and migrates forward, so an old backup always opens.
"""

import base64
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import orjson
from django.apps.registry import Apps
from django.core.management.color import no_style
from django.db import DatabaseError, connection, models, transaction
from django.db.migrations.executor import MigrationExecutor

from annotation.accounts.models import User
from annotation.models import Document
from toolchain.errors import InputError

FORMAT = 1

_APPS = ("accounts", "annotation", "bows")
_LEFT_OUT = ("annotation.worker", "accounts.user_user_permissions")
_MANIFEST = "manifest.json"
_BYTES_A_QUERY = 2**20
_ROWS_A_READ = 50
"""Few, since one row may hold a whole text or a part of a release."""

Table = type[models.Model]


def _tables(apps: Apps) -> dict[str, Table]:
    """The tables that a backup holds, by name."""
    every = {model._meta.label_lower: model for model in apps.get_models(include_auto_created=True)}
    ours = (name for name in every if name.partition(".")[0] in _APPS and name not in _LEFT_OUT)
    return {name: every[name] for name in ("auth.group", *ours)}


@contextmanager
def _snapshot() -> Iterator[None]:
    """A steady view of the database that lets others go on writing."""
    isolation = "DEFERRED" if connection.vendor == "sqlite" else "ISOLATION LEVEL REPEATABLE READ"
    with connection.cursor() as cursor:
        cursor.execute(f"BEGIN {isolation}")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def back_up(file: IO[bytes]) -> Iterator[str]:
    """Write the site to a file. It yields the name of each row's table, for a progress bar."""
    loader = MigrationExecutor(connection).loader
    tables: dict[str, dict[str, Any]] = {}
    with _snapshot(), zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, table in _tables(loader.project_state().apps).items():
            columns = [field.attname for field in table._meta.concrete_fields]
            tables[name] = {"columns": columns, "rows": 0}
            with archive.open(f"{name}.jsonl", "w", force_zip64=True) as lines:
                for row in _rows(table, columns):
                    lines.write(orjson.dumps(row, default=_base64) + b"\n")
                    tables[name]["rows"] += 1
                    yield name
        migrations = [leaf for leaf in loader.graph.leaf_nodes() if leaf[0] in _APPS]
        manifest = {"format": FORMAT, "migrations": migrations, "tables": tables}
        archive.writestr(_MANIFEST, orjson.dumps(manifest, option=orjson.OPT_INDENT_2))


def _rows(table: Table, columns: list[str]) -> Iterator[tuple[Any, ...]]:
    rows = table._default_manager.order_by("pk").values_list("pk", *columns)
    some = list(rows[:_ROWS_A_READ])
    while some:
        yield from (row[1:] for row in some)
        some = list(rows.filter(pk__gt=some[-1][0])[:_ROWS_A_READ])


def _base64(value: bytes | memoryview) -> str:
    return base64.b64encode(value).decode()


def restore(file: IO[bytes]) -> Iterator[str]:
    """Load a backup into an empty site, all or nothing. It yields the name of each row's table."""
    if User.objects.exists() or Document.objects.exists():
        raise InputError("This site has accounts or documents. Restore into a new, empty one.")
    try:
        with zipfile.ZipFile(file) as archive:
            manifest = orjson.loads(archive.read(_MANIFEST))
            with _migrated_to(manifest) as apps, transaction.atomic():
                tables = _tables(apps)
                for name, listing in manifest["tables"].items():
                    with archive.open(f"{name}.jsonl") as lines:
                        yield from _load(tables[name], lines, **listing)
                with connection.cursor() as cursor:
                    for sql in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
                        cursor.execute(sql)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, LookupError, TypeError, ValueError, DatabaseError) as e:
        raise InputError(f"This is not a whole backup, and nothing was restored: {e}") from None


@contextmanager
def _migrated_to(manifest: dict[str, Any]) -> Iterator[Apps]:
    """Give the database the backup's schema while the block runs, and the latest one afterwards."""
    executor = MigrationExecutor(connection)
    targets = [tuple(target) for target in manifest["migrations"]]
    if manifest["format"] > FORMAT or not set(targets) <= set(executor.loader.graph.nodes):
        raise InputError("A later version of GMB Explorer made this backup. Upgrade first.")
    executor.migrate(targets)
    try:
        yield executor.loader.project_state(targets).apps
    finally:
        executor = MigrationExecutor(connection)
        executor.migrate(executor.loader.graph.leaf_nodes())


def _load(table: Table, lines: IO[bytes], columns: list[str], rows: int) -> Iterator[str]:
    """Replace a table's rows with those in `lines`, which must be as many as `rows`."""
    by_column = {field.attname: field for field in table._meta.concrete_fields}
    fields = [by_column[column] for column in columns]
    for field in (field for field in fields if isinstance(field, models.DateTimeField)):
        field.auto_now_add = False
    table._default_manager.all().delete()
    while some := lines.readlines(_BYTES_A_QUERY):
        values = (zip(fields, orjson.loads(line), strict=True) for line in some)
        table._default_manager.bulk_create(
            table(**{f.attname: None if v is None else f.to_python(v) for f, v in row})
            for row in values
        )
        rows -= len(some)
        yield from [table._meta.label_lower] * len(some)
    if rows:
        raise ValueError(f"{table._meta.label_lower} has not as many rows as the manifest says.")
