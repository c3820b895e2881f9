"""From bytes or a string to the text that offsets count in. Every way in passes through here."""

import codecs
import gzip
import io
import lzma
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

import regex

from toolchain.errors import InputError

MIB = 2**20
MAX_CHARACTERS = 1_000_000
LONGEST_LINE = 16 * MAX_CHARACTERS
LARGEST_FILE = 256 * MIB
BLANK = r"[\s\u200b\ufeff\x00-\x1f]"

_OPENERS: dict[str, Any] = {".gz": gzip.open, ".xz": lzma.open}
_SAMPLE = MIB
"""How many bytes are read at a time to detect an encoding."""
_CHUNK = _SAMPLE // 16
_ZEROS_IN_UTF16 = 0.6
"""Over this share of zeros among every second byte, a file without a mark is UTF-16."""
_BYTES_AN_ODDITY = 2000
"""Text in Windows-1252 may look unlike it once in so many bytes."""
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_NOT_TEXT = {
    b"%PDF-": "a PDF file",
    b"PK\x03\x04": "a zip archive or an Office document",
    b"\xd0\xcf\x11\xe0": "an Office document",
    b"{\\rtf": "an RTF document",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"GIF89a": "an image",
    b"\x1f\x8b": "a compressed file",
    b"\xfd7zXZ": "a compressed file",
}
_UNSTORABLE = regex.compile(r"[\x00\ud800-\udfff]")
_ESCAPED_BYTE = regex.compile(r"[\udc80-\udcff]")
_VISIBLE = regex.compile(rf"(?!{BLANK}).", regex.DOTALL)
_XML_ENCODING = regex.compile(rb"""<\?xml[^>]* encoding=["']((?i)iso-[\w-]+|windows-\d+)""")
_GRAPHEME = regex.compile(r"\X")
_UTF8_SEQUENCE = regex.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
# Other code pages, read as Windows-1252, give runs of accents or symbols in the middle of words.
_UNLIKE_WESTERN = regex.compile(r"[À-ÿ]{4}|\p{L}[¡¢£¤¥¦§¨©¬¯±³¶¸¹¼½¾¿×÷ƒ†‡ˆ‰˜]\p{L}|\p{Ll}[ŽŠŒŸ]")


def read_bytes(path: Path) -> bytes:
    """Read a file, and unpack it if its name ends in .gz or .xz. A huge one is refused."""
    try:
        with _OPENERS.get(path.suffix.lower(), open)(path, "rb") as file:
            data: bytes = file.read(LARGEST_FILE + 1)
    except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
        raise InputError(f"{getattr(error, 'strerror', None) or error}.") from None
    if len(data) > LARGEST_FILE:
        raise InputError(f"It is over {LARGEST_FILE // MIB} MiB. Split it into parts.")
    return data


def decode(data: bytes, encoding: str | None = None) -> str:
    """A file's content with `\\n` line ends. A byte-order mark outranks `encoding`."""
    encoding = _declared(data, encoding) or _detect(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise InputError(
            f"Byte {error.start} is not valid {encoding}. Name the right encoding."
        ) from None
    # DOS programs end a file with Ctrl-Z.
    return _unix_lines(storable(text.lstrip("\ufeff").removesuffix("\x1a")))


def encoding_of(file: IO[bytes], encoding: str | None = None) -> str:
    """Find the encoding that `decode` would use, without holding the whole file.

    It goes by the first part of the file that is not plain ASCII.
    """
    file.seek(0)
    sample = file.read(_SAMPLE)
    if not (encoding := _declared(sample, encoding)):
        while sample.isascii() and b"\0" not in sample and (more := file.read(_SAMPLE)):
            sample = more
        encoding = _detect(sample if b"\0" in sample else sample + file.readline(_SAMPLE))
    file.seek(0)
    return encoding


def decode_lines(file: IO[bytes], encoding: str | None = None) -> Iterator[str]:
    """Decode a file of any size from its start, as `decode` does. Lines keep their ends."""
    encoding = encoding_of(file, encoding)
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(), translate=True)
    pending, opening = "", True
    while True:
        data = file.read(_CHUNK)
        try:
            *lines, pending = (pending + decoder.decode(data, final=not data)).split("\n")
        except UnicodeError:
            place = f"Before byte {file.tell()} there is a character that"
            raise InputError(f"{place} is not valid {encoding}. Name the right encoding.") from None
        if len(pending) > LONGEST_LINE:
            raise InputError(f"A line is over {LONGEST_LINE:,} characters long.")
        last = [] if data else [pending.removesuffix("\x1a")]
        for line in filter(None, [*(f"{line}\n" for line in lines), *last]):
            yield line.lstrip("\ufeff") if opening else line
            opening = False
        if not data:
            return


def _declared(data: bytes, encoding: str | None) -> str | None:
    """The encoding that a byte-order mark or else the caller names. Refuses what is not text."""
    for signature, kind in _NOT_TEXT.items():
        if data.startswith(signature):
            raise InputError(f"This is {kind}, not plain text. Save it as text first.")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), encoding)
    try:
        "a".encode(encoding or "utf-8")
    except (LookupError, ValueError):
        raise InputError(f"{encoding!r} is not a known encoding.") from None
    return encoding


def _detect(data: bytes) -> str:
    """Guess an encoding: UTF-16, UTF-8, what XML declares, Windows-1252, and then any other."""
    for encoding, high_bytes in (("utf-16-le", data[1::2]), ("utf-16-be", data[::2])):
        if (
            len(data) % 2 == 0
            and len(data) > 2
            and high_bytes.count(0) / len(high_bytes) > _ZEROS_IN_UTF16
        ):
            return encoding
    damaged = len(_ESCAPED_BYTE.findall(data.decode("utf-8", "surrogateescape")))
    # Mostly UTF-8 means damaged UTF-8: better to name the bad byte than to garble the rest.
    if damaged <= len(_UTF8_SEQUENCE.findall(data)) // 2:
        return "utf-8"
    if declared := _XML_ENCODING.match(data):
        return _declared(data, declared[1].decode()) or ""
    western = data.decode("cp1252", "replace")
    oddities = len(_UNLIKE_WESTERN.findall(western))
    if "\ufffd" not in western and oddities <= len(data) // _BYTES_AN_ODDITY:
        return "cp1252"
    from charset_normalizer import from_bytes  # Slow to import, and seldom needed.

    # It differs from the far commoner cp1251 mostly in capitals, so short texts would fall to it.
    best = from_bytes(data, cp_exclusion=["mac_cyrillic"]).best()
    if best is None:
        raise InputError(
            "This is not text in any encoding that can be recognised. Name its encoding."
        )
    return best.encoding


def storable(text: str) -> str:
    """Return the text, unless it has a character that no database can hold."""
    if found := _UNSTORABLE.search(text):
        cause = (
            "a NUL character"
            if found[0] == "\0"
            else f"half a surrogate pair (U+{ord(found[0]):X})"
        )
        line = text.count("\n", 0, found.start()) + 1
        raise InputError(f"Line {line} has {cause} at offset {found.start()}, which is not text.")
    return text


def document_text(text: str) -> str:
    """The text as a document stores it, in which only the line ends change.

    Raises `InputError` if it is empty, too long or not storable.
    """
    text = _unix_lines(storable(text))
    if len(text) > MAX_CHARACTERS:
        raise InputError(
            f"The text has {len(text):,} characters, and a document may have {MAX_CHARACTERS:,}. "
            "Split it into parts."
        )
    if not _VISIBLE.search(text):
        raise InputError("The text is empty.")
    return text


def language_code(code: str) -> str:
    """Check a language tag, and return its language in lower case.

    >>> language_code("EN-gb")
    'en'
    """
    if not (match := regex.fullmatch(r"([A-Za-z]{2,3})([-_][A-Za-z0-9]{2,8})*", code)):
        raise InputError(f"{code[:40]!r} is not an ISO 639 language code, such as en or nl.")
    return str(match[1].lower())


def language_pair(codes: str) -> tuple[str, str]:
    """Check two codes such as `en-ro`, and return them in lower case."""
    if not (match := regex.fullmatch(r"([A-Za-z]{2,3})[-_, ]([A-Za-z]{2,3})", codes)):
        raise InputError(f"{codes[:40]!r} is not two language codes, such as en-ro.")
    return match[1].lower(), match[2].lower()


def _unix_lines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def grapheme_at(text: str, offset: int) -> tuple[int, int]:
    """The start and end of the character, as a reader sees it, that holds this code point."""
    start = offset
    # Flags and emoji sequences only parse from their start, and ASCII is always a safe one.
    while start > 0 and not text[start - 1 : start + 1].isascii():
        start -= 1
    return next(match.span() for match in _GRAPHEME.finditer(text, start) if match.end() > offset)
