"""BOWs that cover a whole layer are stored packed, and are otherwise like any other.

Their ids lie above all sequence numbers, and below what JavaScript can count to.
"""

import zlib
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

import orjson

from toolchain.constraints import Constraint

_FIRST_ID = 1 << 48
_PLACE_BITS = 21
"""An id is `_FIRST_ID`, plus the bundle's id, plus in these low bits a place in the bundle."""


def pack(constraints: Sequence[Constraint]) -> bytes:
    """Compress one layer's constraints into the content of a bundle.

    They are stored by column, with each start counted from the one before, which compresses best.
    """
    starts = [0, *(constraint.start for constraint in constraints)]
    steps = [later - earlier for earlier, later in pairwise(starts)]
    lengths = [constraint.end - constraint.start for constraint in constraints]
    return zlib.compress(orjson.dumps([steps, lengths, [c.value for c in constraints]]))


def unpack(bundle: int, layer: str, content: bytes | memoryview) -> Iterator[Constraint]:
    """The constraints in a bundle's content, each with its id."""
    steps, lengths, values = orjson.loads(zlib.decompress(content))
    rows = zip(accumulate(steps), lengths, values, strict=True)
    for number, (start, length, value) in enumerate(rows, start=id_of_whole(bundle) + 1):
        yield Constraint(layer, start, start + length, value, number)


def id_of_whole(bundle: int) -> int:
    """The id under which all of a bundle's BOWs are retracted at once."""
    return _FIRST_ID + (bundle << _PLACE_BITS)


def bundle_of(bow: int) -> int | None:
    """The id of the bundle that holds a BOW; `None` if the BOW has a row of its own."""
    return (bow - _FIRST_ID) >> _PLACE_BITS if bow >= _FIRST_ID else None
