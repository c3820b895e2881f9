"""CoNLL-U rows, with every field kept as written.

The `conllu` package parses fields into values, and writing those again reorders and respells
them, so it cannot give a file back unchanged.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from unicodedata import is_normalized, normalize

import regex

from toolchain.errors import InputError

COLUMNS = ("id", "form", "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc")
EMPTY = "_"

_ID = regex.compile(r"[0-9]{1,9}([-.][0-9]{1,9})?")
_SPECIAL = regex.compile(r"[\\|\s\x00-\x1f]")
_SPECIAL_OR_NOT_ASCII = regex.compile(r"[\\|]|[^!-~]")
_ESCAPES = {"\\": r"\\", " ": r"\s", "\t": r"\t", "\r": r"\r", "\n": r"\n", "|": r"\p"}
_UNESCAPES = {escape: character for character, escape in _ESCAPES.items()}


def escape(text: str) -> str:
    """Spell white space for the MISC column, as UD does for `SpacesAfter`.

    In text that is not in NFC, all beyond ASCII is spelled too, so that it stays as it is.
    """
    special = _SPECIAL if is_normalized("NFC", text) else _SPECIAL_OR_NOT_ASCII
    return special.sub(lambda match: _escaped(match[0]), text)


def _escaped(character: str) -> str:
    code = ord(character)
    return _ESCAPES.get(character) or (f"\\u{code:04X}" if code <= 0xFFFF else f"\\U{code:08X}")


def unescape(text: str) -> str:
    """Turn what `escape` spelled back into its characters."""
    return regex.sub(
        r"\\(?|u([0-9A-Fa-f]{4})|U(000[0-9A-F]{5}|0010[0-9A-F]{4}))|\\.",
        lambda m: chr(int(m[1], 16)) if m[1] else _UNESCAPES.get(m[0], m[0]),
        text,
    )


@dataclass
class Row:
    """One line of a sentence: the text of each column, by the column's name."""

    fields: dict[str, str]

    @classmethod
    def new(cls, number: int, form: str) -> "Row":
        """Make a row with nothing but its number and its form."""
        return cls(dict.fromkeys(COLUMNS, EMPTY) | {"id": str(number), "form": form})

    @classmethod
    def parse(cls, line: str) -> "Row":
        """Read a line. Raises `InputError` unless it has ten columns and a word number."""
        line = line.strip()
        # Editors and web pages turn tabs into spaces.
        fields = (
            [part.strip() or EMPTY for part in line.split("\t")] if "\t" in line else line.split()
        )
        if len(fields) != len(COLUMNS):
            raise InputError(f"expected 10 tab-separated columns, found {len(fields)}.")
        if not _ID.fullmatch(fields[0]):
            raise InputError(f"{fields[0][:20]!r} is not a word number.")
        return cls(dict(zip(COLUMNS, fields, strict=True)))

    def __str__(self) -> str:
        return "\t".join(self.fields.values())

    def get(self, name: str) -> str | None:
        """The value of a column, or else of a key in MISC; `None` if there is none."""
        if name in self.fields:
            return None if self.fields[name] == EMPTY else self.fields[name]
        entries = (entry.partition("=") for entry in self.fields["misc"].split("|"))
        return next((value for key, _, value in entries if key == name), None)

    def add(self, name: str, value: str) -> None:
        """Set a column or a key in MISC, unless it has a value."""
        if self.get(name) is not None:
            return
        if name in self.fields:
            self.fields[name] = value
        else:
            misc = self.get("misc")
            self.fields["misc"] = f"{misc}|{name}={value}" if misc else f"{name}={value}"

    def compose(self) -> None:
        """Bring every column into Unicode's composed form, NFC, which UD demands."""
        self.fields = {name: normalize("NFC", value) for name, value in self.fields.items()}

    def replace(self, name: str, value: str) -> None:
        """Overwrite a column, or a key that MISC already has."""
        if name in self.fields:
            self.fields[name] = value
        else:
            entries = self.fields["misc"].split("|")
            self.fields["misc"] = "|".join(
                f"{name}={value}" if entry.startswith(f"{name}=") else entry for entry in entries
            )


@dataclass
class SurfaceToken:
    """One of our tokens: a word, or a fused form whose words do not spell it, such as "im"."""

    row: Row
    space_after: str
    parts: list[Row] = field(default_factory=list)

    @property
    def words(self) -> list[Row]:
        """The rows of its syntactic words."""
        return self.parts or [self.row]

    @property
    def text(self) -> str:
        """The token as the text has it. MISC says so where that differs from the form."""
        return unescape(self.row.get("Text") or "") or self.row.fields["form"]


def surface_tokens(rows: Iterable[Row]) -> list[SurfaceToken]:
    """Group a sentence's rows into the tokens of its text. Empty nodes, as 8.1, are none."""
    groups: list[list[Row]] = []
    fused_until = 0
    for row in rows:
        first, dash, last = row.fields["id"].partition("-")
        if "." in first:
            continue
        if not dash and int(first) <= fused_until and groups:
            groups[-1].append(row)
        else:
            groups.append([row])
            fused_until = int(last) if dash else 0
    return [token for whole, *parts in groups for token in _tokens(whole, parts)]


def _tokens(whole: Row, parts: list[Row]) -> list[SurfaceToken]:
    """The words of a range if together they spell its form, and otherwise the form as a whole."""
    space = "" if whole.get("SpaceAfter") == "No" else unescape(whole.get("SpacesAfter") or " ")
    if "".join(part.fields["form"] for part in parts) != whole.fields["form"]:
        return [SurfaceToken(whole, space, parts)]
    return [SurfaceToken(part, space if part is parts[-1] else "") for part in parts]
