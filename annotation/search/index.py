"""The sentences that have some terms, in order: by FTS5 on SQLite and by GIN on PostgreSQL.

The migration `0003_search_index` builds both. The database keeps them up to date by itself.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from django.db import connection, transaction

Needs = Sequence[frozenset[str]]
"""A sentence must have one term from each of these."""

_TABLE = "annotation_sentenceterms"
_KEYS_A_QUERY = 2000
_WINDOW, _DENSE = 2000, 40
"""PostgreSQL reads this many sentences at a time in order, while this many of them match."""
_STRETCH_BITS = 29
"""A key without these low bits is the number of its stretch of the corpus."""
_NEAR = 3
"""How many stretches are asked for before all the others."""
_INDEXED = f"string_to_array(terms, ' ')::int[] || (key >> {_STRETCH_BITS})::int"
"""What GIN holds: a sentence's terms, and the number of its stretch of 512 documents."""
_MOST_NEEDS = 12
"""Only the narrowest needs are looked up. The pattern checks every candidate anyway."""
_WIDEST_SCAN = 12
"""A need with more terms than this is too slow to test while reading in order."""


def candidates(needs: Needs, after: int, until: int) -> Iterator[int]:
    """The keys of the sentences that may meet the needs, above `after` and below `until`."""
    needs = sorted(set(needs), key=len)[:_MOST_NEEDS]
    if not needs:
        return _paged(f"SELECT key FROM {_TABLE} WHERE", "key", [], after, until)
    if not needs[0]:
        return iter(())
    if connection.vendor == "sqlite":
        query = " AND ".join(f"({' OR '.join(terms)})" for terms in needs)
        start = "SELECT rowid FROM search_index WHERE search_index MATCH %s AND"
        return _paged(start, "rowid", [query], after, until)
    return _from_postgres(needs, after, until)


def _rows(sql: str, parameters: Sequence[Any]) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)
        return list(cursor.fetchall())


def _paged(start: str, key: str, parameters: list[str], after: int, until: int) -> Iterator[int]:
    """Read keys in order, a page at a time. `start` is the SQL before the conditions on `key`."""
    sql = f"{start} {key} > %s AND {key} < %s ORDER BY {key} LIMIT {_KEYS_A_QUERY}"
    while rows := _rows(sql, [*parameters, after, until]):
        yield from (key for (key,) in rows)
        after = rows[-1][0]


def _from_postgres(needs: Needs, after: int, until: int) -> Iterator[int]:
    """Find candidates in PostgreSQL.

    GIN gives all of its rows at once and in no order, which is slow for a common term. So sentences
    are read in order for as long as that pays, and GIN is asked only for the rest.
    """
    scanned = [terms for terms in needs if len(terms) <= _WIDEST_SCAN]
    fits = " AND ".join(["terms LIKE ANY(%s)"] * len(scanned)) or "true"
    window = f"SELECT key, terms FROM {_TABLE} WHERE key > %s AND key < %s ORDER BY key LIMIT %s"
    scan = f"SELECT max(key), array_agg(key ORDER BY key) FILTER (WHERE {fits}) FROM ({window}) w"
    patterns = [[f"%{term}%" for term in terms] for terms in scanned]
    while True:
        ((after, keys),) = _rows(scan, [*patterns, after, until, _WINDOW])
        yield from keys or ()
        if after is None:
            return
        if len(keys or ()) < _DENSE:
            break
    # Most searches end after a page, so the near stretches are asked for before all the others.
    first = after >> _STRETCH_BITS
    far = (first + _NEAR) << _STRETCH_BITS
    yield from _by_gin([*needs, frozenset(map(str, range(first, first + _NEAR)))], after, until)
    if far < until:
        yield from _by_gin(needs, far - 1, until)


def _by_gin(needs: Needs, after: int, until: int) -> list[int]:
    """Ask the GIN index for all the candidates in a range of keys."""
    overlaps = " AND ".join([f"({_INDEXED}) && %s::int[]"] * len(needs))
    found = f"WITH found AS MATERIALIZED (SELECT key FROM {_TABLE} WHERE {overlaps})"
    sql = f"{found} SELECT key FROM found WHERE key > %s AND key < %s ORDER BY key"
    with transaction.atomic():
        # The planner takes a rare term for a common one, and would then read the whole table.
        _rows("SELECT set_config('enable_seqscan', 'off', true)", [])
        return [key for (key,) in _rows(sql, [*map(list, needs), after, until])]
