"""The inverted index over each sentence's terms, which no model can declare.

SQLite drops a table's triggers when a migration alters that table: such a one must run this again.
"""

from typing import Any

from django.db import migrations

_ADD = "INSERT INTO search_index (rowid, terms) VALUES (new.key, new.terms);"
_REMOVE = (
    "INSERT INTO search_index (search_index, rowid, terms) VALUES ('delete', old.key, old.terms);"
)

_BUILD = {
    "sqlite": [
        "CREATE VIRTUAL TABLE search_index USING fts5(terms, content='', detail=none, columnsize=0)",
        f"CREATE TRIGGER terms_added AFTER INSERT ON annotation_sentenceterms BEGIN {_ADD} END",
        f"CREATE TRIGGER terms_removed AFTER DELETE ON annotation_sentenceterms BEGIN {_REMOVE} END",
    ],
    "postgresql": [
        # Digits do not compress, and a scan should find them in the row itself.
        "ALTER TABLE annotation_sentenceterms SET (toast_tuple_target = 8160)",
        # A short pending list keeps both searches and the edit that flushes it quick.
        "CREATE INDEX search_index ON annotation_sentenceterms"
        " USING gin ((string_to_array(terms, ' ')::int[] || (key >> 29)::int))"
        " WITH (gin_pending_list_limit = 256)",
    ],
}
_DROP = {
    "sqlite": ["DROP TRIGGER terms_added", "DROP TRIGGER terms_removed", "DROP TABLE search_index"],
    "postgresql": ["DROP INDEX search_index"],
}


def _running(statements: dict[str, list[str]]) -> Any:
    def run(apps: Any, editor: Any) -> None:
        for statement in statements[editor.connection.vendor]:
            editor.execute(statement)

    return run


class Migration(migrations.Migration):
    dependencies = [("annotation", "0002_initial")]
    operations = [migrations.RunPython(_running(_BUILD), _running(_DROP))]
