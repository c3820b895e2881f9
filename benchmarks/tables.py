"""Works on a site's tables directly. `Site.call` runs it inside that site."""

import json
import statistics

from django.db import connection, transaction
from django.db.models import Model
from django.test import Client

from annotation.accounts.models import User
from annotation.accounts.services import add_user
from annotation.analyses.stored import stored_analysis
from annotation.cycle.dispatch import work_once
from annotation.editing import submit
from annotation.models import (
    Change,
    Document,
    Doubt,
    Queue,
    SentenceTerms,
    StoredDiscourse,
    StoredSentence,
    Text,
)
from annotation.models.analyses import OFFSET_BITS
from bows.validation import Draft
from toolchain.analysis import Token
from toolchain.inference.encoders import encoder_runs

_COPIED_MODELS = (Document, Text, StoredSentence, SentenceTerms, StoredDiscourse, Doubt, Change)
_SUBCORPORA = 8
"""The copies are spread over so many, to give the filters something to select."""


def replicate(originals: int, copies: int) -> None:
    """Add copies of the first documents with their analyses, until there are so many of each."""
    present = Document.objects.count() // originals
    on_postgres = connection.vendor == "postgresql"
    with transaction.atomic(), connection.cursor() as cursor:
        if on_postgres:
            # Building the index afterwards is many times quicker than keeping it up.
            cursor.execute("SELECT pg_get_indexdef('search_index'::regclass)")
            (create_index,) = cursor.fetchone()
            cursor.execute("DROP INDEX search_index; SET LOCAL maintenance_work_mem = '1GB'")
            cursor.execute("SET LOCAL work_mem = '256MB'; SET CONSTRAINTS ALL IMMEDIATE")
        for model in _COPIED_MODELS:
            cursor.execute(_copying_statement(model, originals, present, copies))
        if on_postgres:
            cursor.execute(create_index)
            cursor.execute("SELECT setval('annotation_document_id_seq', %s)", [originals * copies])
    if on_postgres:
        connection.cursor().execute("ANALYZE")


def _copying_statement(model: type[Model], originals: int, first: int, end: int) -> str:
    """Write the SQL that adds one table's rows for the copies numbered from `first` up to `end`.

    In copy number n, each document's id is its original's plus n times `originals`.
    """
    table = model._meta.db_table
    columns = [str(field.column) for field in model._meta.concrete_fields]
    if model is not Document:
        columns = [name for name in columns if name != "id"]  # The database numbers these rows.

    shift = f"copy * {originals}"
    changed = {
        "id": f"id + {shift}",
        "document_id": f"document_id + {shift}",
        "key": f"key + ({shift} << {OFFSET_BITS})",  # A document's id, above an offset's bits.
        "subcorpus": f"'part ' || (copy % {_SUBCORPORA})",
    }
    if "id" in columns:
        is_original = f"id <= {originals}"
    elif "key" in columns:
        is_original = f"key < {(originals + 1) << OFFSET_BITS}"
    else:
        is_original = f"document_id <= {originals}"
    return (
        f"WITH RECURSIVE copies(copy) AS (SELECT CAST({first} AS bigint)"
        f" UNION ALL SELECT copy + 1 FROM copies WHERE copy + 1 < {end})"
        f" INSERT INTO {table} ({', '.join(columns)})"
        f" SELECT {', '.join(changed.get(column, column) for column in columns)}"
        f" FROM copies CROSS JOIN {table} WHERE {is_original}"
    )


def size() -> int:
    """Give the database's size in bytes, with its indexes."""
    query = {
        "sqlite": "SELECT sum(pgsize) FROM dbstat",
        "postgresql": "SELECT pg_database_size(current_database())",
    }
    with connection.cursor() as cursor:
        cursor.execute(query[connection.vendor])
        return int(cursor.fetchone()[0])


def size_of_log() -> int:
    """Give the size in bytes of the tables that hold BOWs, with their indexes."""
    query = {
        "sqlite": "SELECT sum(pgsize) FROM dbstat JOIN sqlite_schema USING (name)"
        " WHERE tbl_name LIKE 'bows%'",
        "postgresql": "SELECT sum(pg_total_relation_size(oid)) FROM pg_class"
        " WHERE relkind = 'r' AND relname LIKE 'bows%'",
    }
    with connection.cursor() as cursor:
        cursor.execute(query[connection.vendor])
        return int(cursor.fetchone()[0])


def encoder_runs_by_change() -> str:
    """Analyse the one waiting document, edit each sentence in each way, and count encoder runs.

    The result is JSON, with the mean for each kind of change. Only the tag edit keeps the words.
    """
    document, expert = Document.objects.get(), add_user("benchmark", "expert")

    def runs_after(*drafts: Draft) -> int:
        before = encoder_runs()
        if drafts:
            submit(Document.objects.get(), expert, list(drafts))
        while any(work_once(queue) for queue in Queue):
            pass
        return encoder_runs() - before

    first = runs_after()
    document.refresh_from_db()
    sentences = stored_analysis(document).sentences
    longest = [max(each.tokens, key=lambda token: len(token.text)) for each in sentences]
    edits = [_edits_of(word) for word in longest if len(word.text) > 1]
    means = {name: statistics.mean(runs_after(own[name]) for own in edits) for name in edits[0]}
    return json.dumps({"a sentence's first analysis": first / len(sentences), **means})


def _edits_of(word: Token) -> dict[str, Draft]:
    """An edit of each kind to a word of several letters."""
    whole, last_letter = (word.start, word.end, word.text), (word.end - 1, word.end, word.text[-1])
    return {
        "a tag edit (target: 0)": Draft("pos", *whole, "FW"),
        "a spelling edit": Draft("spelling", *whole, f"{word.text}s"),
        "a boundary edit": Draft("boundary", *last_letter, "T"),
    }


def session() -> str:
    """Sign in the first account, and give its session cookie."""
    browser = Client()
    browser.force_login(User.objects.earliest("pk"))
    return browser.cookies["sessionid"].value
