"""Queries whose SQL is built once and then run with different arguments.

Django takes several times longer to write a small query than the database takes to run it, and an
edit makes some forty of them.
"""

from collections.abc import Callable, Hashable
from functools import lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

from django.db import connection
from django.db.models import Expression, Field, QuerySet

Arguments = ParamSpec("Arguments")
Row = TypeVar("Row")

_LARGEST_INTEGER = 2**63 - 1
_SHAPES_KEPT = 1000


class _Slot(Expression):
    """Stands among the parameters of the SQL, until an argument takes its place."""

    def __init__(self, position: int) -> None:
        super().__init__(Field())
        self.position = position

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, tuple[Any, ...]]:
        return "%s", (self,)

    def filled(self, arguments: tuple[Any, ...]) -> Any:
        """This slot's argument. A number is kept within what the database can bind."""
        value = arguments[self.position]
        if isinstance(value, int):
            return max(-_LARGEST_INTEGER, min(value, _LARGEST_INTEGER))
        return value


def prepared(build: Callable[Arguments, QuerySet[Any, Row]]) -> Callable[Arguments, list[Row]]:
    """Turn a function that gives a query, for whole rows or a plain `values_list`, into its rows.

    Positional arguments are numbers or strings that it only filters by. Keywords may shape the
    query, which is written once for each combination of them.
    """
    builder: Callable[..., QuerySet[Any, Row]] = build

    @lru_cache(_SHAPES_KEPT)
    def written(slots: int, **shape: Hashable) -> Callable[[tuple[Any, ...]], list[Any]]:
        return _runner(builder(*map(_Slot, range(slots)), **shape))

    @wraps(build)
    def rows(*arguments: Any, **shape: Any) -> list[Row]:
        return written(len(arguments), **shape)(arguments)

    return rows


def _runner(rows: QuerySet[Any, Any]) -> Callable[[tuple[Any, ...]], list[Any]]:
    """Compile a query, and return a function that fills its slots and runs it."""
    compiler = rows.query.chain().get_compiler(connection=connection)
    sql, parameters = compiler.as_sql()
    converters = compiler.get_converters([column for column, *_ in compiler.select])

    def run(arguments: tuple[Any, ...]) -> list[Any]:
        filled = [p.filled(arguments) if isinstance(p, _Slot) else p for p in parameters]
        with connection.cursor() as cursor:
            cursor.execute(sql, filled)
            found = list(compiler.apply_converters(cursor.fetchall(), converters))
        if rows.query.default_cols:
            return [rows.model.from_db(connection.alias, (), row) for row in found]
        return list(map(tuple, found))

    return run
