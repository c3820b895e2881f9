"""The shipped lexicons and tunings, and lexicons that were trained before."""

import hashlib
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from tempfile import NamedTemporaryFile
from zipfile import BadZipFile

from toolchain.align.lexicon.estimation import learned
from toolchain.align.lexicon.stems import Pair
from toolchain.align.lexicon.table import Lexicon
from toolchain.align.words.tuning import Tuning
from toolchain.inference.store import LEXICON, has_model, model_folder, read_tables
from toolchain.paths import home
from toolchain.steps import CODE_VERSION

Languages = tuple[str, str]

_REMEMBERED = 8
"""How many trained lexicons are kept on disk."""


def is_shipped(languages: Languages) -> bool:
    """Whether there is a lexicon for a language pair, in either order."""
    return any(has_model("{}-{}-lexicon".format(*each)) for each in (languages, languages[::-1]))


@cache
def shipped_lexicon(languages: Languages) -> Lexicon:
    """Load the lexicon of a language pair, in whichever order it ships.

    It is empty for a pair that has none. Names, numbers and cognates then make a start.
    """
    first, second = languages
    if has_model(name := f"{first}-{second}-lexicon"):
        return Lexicon.from_bytes((model_folder(name) / LEXICON).read_bytes())
    if has_model(f"{second}-{first}-lexicon"):
        return shipped_lexicon((second, first)).turned()
    return Lexicon()


@cache
def shipped_tuning(languages: Languages) -> Tuning:
    """Load the word aligners' tuning for a language pair, or else the one for any pair."""
    own = "{}-{}-aligner".format(*languages)
    return Tuning.from_tables(read_tables(own if has_model(own) else "any-aligner"))


def trained_lexicon(languages: Languages, pairs: Sequence[Pair]) -> Lexicon:
    """The shipped lexicon after it has learned from the pairs. The last few are cached."""
    start = shipped_lexicon(languages)
    if not pairs:
        return start
    digest = hashlib.sha256(repr((CODE_VERSION, start.digest, pairs)).encode()).hexdigest()[:24]
    path = home() / "cache" / f"lexicon-{digest}.npz"
    with suppress(OSError, BadZipFile, EOFError, ValueError):
        return Lexicon.from_bytes(path.read_bytes())
    content = learned(start, pairs).to_bytes()
    with suppress(OSError):  # Without a cache it is only slower.
        _keep(path, content)
    return Lexicon.from_bytes(content)  # As it will be the next time, to the last digit.


def _keep(path: Path, content: bytes) -> None:
    """Write a lexicon to the cache in one step, and delete the oldest beyond those remembered."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with NamedTemporaryFile(dir=path.parent, delete=False) as file:
        file.write(content)
    Path(file.name).replace(path)
    kept = sorted(path.parent.glob("lexicon-*.npz"), key=lambda each: each.stat().st_mtime)
    for old in kept[:-_REMEMBERED]:
        old.unlink()
