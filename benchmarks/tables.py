"""Works on a site's tables directly. `Site.call` runs it inside that site."""

from django.db import connection, transaction
from django.test import Client

from annotation.accounts.models import User
from annotation.models import (
    Change,
    Document,
    Doubt,
    SentenceTerms,
    StoredDiscourse,
    StoredSentence,
    Text,
)
from annotation.models.analyses import OFFSET_BITS


def replicate(originals: int, copies: int) -> None:
    """Add copies of the first documents with their analyses, until there are so many of each."""
    first = Document.objects.count() // originals
    shift = f"copy * {originals}"
    moved = {"id": f"id + {shift}", "document_id": f"document_id + {shift}"}
    moved |= {"key": f"key + ({shift} << {OFFSET_BITS})", "subcorpus": "'part ' || (copy % 8)"}
    series = f"SELECT CAST({first} AS bigint) UNION ALL SELECT copy + 1 FROM copies"
    with transaction.atomic(), connection.cursor() as cursor:
        if postgres := connection.vendor == "postgresql":
            # Building the index afterwards is many times quicker than keeping it up.
            cursor.execute("SELECT pg_get_indexdef('search_index'::regclass)")
            (index,) = cursor.fetchone()
            cursor.execute("DROP INDEX search_index; SET LOCAL maintenance_work_mem = '1GB'")
            cursor.execute("SET LOCAL work_mem = '256MB'; SET CONSTRAINTS ALL IMMEDIATE")
        for model in (
            Document,
            Text,
            StoredSentence,
            SentenceTerms,
            StoredDiscourse,
            Doubt,
            Change,
        ):
            table = model._meta.db_table
            columns = [str(field.column) for field in model._meta.concrete_fields]
            columns = [name for name in columns if name != "id" or model is Document]
            key = next(name for name in ("id", "key", "document_id") if name in columns)
            last = (originals + 1) << OFFSET_BITS * (key == "key")
            cursor.execute(
                f"WITH RECURSIVE copies(copy) AS ({series} WHERE copy + 1 < {copies})"
                f" INSERT INTO {table} ({', '.join(columns)})"
                f" SELECT {', '.join(moved.get(column, column) for column in columns)}"
                f" FROM copies CROSS JOIN {table} WHERE {key} < {last}"
            )
        if postgres:
            cursor.execute(index)
            cursor.execute("SELECT setval('annotation_document_id_seq', %s)", [originals * copies])
    if postgres:
        connection.cursor().execute("ANALYZE")


def size() -> int:
    """In bytes, with indexes."""
    query = {
        "sqlite": "SELECT sum(pgsize) FROM dbstat",
        "postgresql": "SELECT pg_database_size(current_database())",
    }
    with connection.cursor() as cursor:
        cursor.execute(query[connection.vendor])
        return int(cursor.fetchone()[0])


def size_of_log() -> int:
    query = {
        "sqlite": "SELECT sum(pgsize) FROM dbstat JOIN sqlite_schema USING (name)"
        " WHERE tbl_name LIKE 'bows%'",
        "postgresql": "SELECT sum(pg_total_relation_size(oid)) FROM pg_class"
        " WHERE relkind = 'r' AND relname LIKE 'bows%'",
    }
    with connection.cursor() as cursor:
        cursor.execute(query[connection.vendor])
        return int(cursor.fetchone()[0])


def session() -> str:
    """The cookie of the first account, signed in."""
    browser = Client()
    browser.force_login(User.objects.earliest("pk"))
    return browser.cookies["sessionid"].value
