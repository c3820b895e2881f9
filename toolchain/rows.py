"""Named tuples in bulk."""

from collections.abc import Iterable
from itertools import repeat
from typing import Any, TypeVar

Row = TypeVar("Row", bound=tuple[Any, ...])


def rows_of(kind: type[Row], fields: Iterable[Iterable[Any]]) -> list[Row]:
    """Each from all of its fields, in order. It spares a Python call, which is half the cost."""
    return list(map(tuple.__new__, repeat(kind), fields))
