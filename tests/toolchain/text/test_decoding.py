import codecs

import pytest

from toolchain.errors import InputError
from toolchain.text.decoding import MAX_CHARACTERS, decode, document_text, grapheme_at

TEXT = "Zoë’s café “opens” – at 5 €.\nNaïve?\n"


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode(),
        TEXT.encode("utf-8-sig"),
        codecs.BOM_UTF16_LE + TEXT.encode("utf-16-le"),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        codecs.BOM_UTF32_LE + TEXT.encode("utf-32-le"),
        codecs.BOM_UTF32_BE + TEXT.encode("utf-32-be"),
        TEXT.encode("utf-16-le"),
        TEXT.encode("cp1252"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
    ],
    ids=range(10),
)
def test_a_file_reads_the_same_however_it_was_saved(data):
    assert decode(data) == TEXT


def test_a_short_file_is_taken_for_windows_1252():
    assert decode(b"caf\xe9") == "café"


def test_a_replacement_character_is_good_utf8():
    assert decode("t\ufffdo".encode()) == "t\ufffdo"


def test_other_code_pages_are_detected_or_named():
    russian = "Лиса увидела виноград и долго пыталась его достать, но не смогла."
    assert decode(russian.encode("cp1251")) == russian
    assert decode("żółw".encode("iso-8859-2"), "iso-8859-2") == "żółw"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b" \n\t", "empty"),
        (codecs.BOM_UTF8, "empty"),
        (b"one\ntw\0o", "Line 2 has a NUL"),
        (b"%PDF-1.7\n", "PDF"),
        ("é é é é".encode() + b"\xff", "Byte 11 is not valid utf-8"),
        (b"a" * (MAX_CHARACTERS + 1), "1,000,001 characters"),
    ],
    ids=range(7),
)
def test_what_is_no_document_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        document_text(decode(data))


def test_only_line_ends_change():
    assert document_text("\n  a\nb\r\nc\rd ") == "\n  a\nb\nc\nd "


def test_graphemes_are_found_in_a_row_of_flags():
    assert [grapheme_at("a🇳🇱🇩🇪", offset) for offset in range(5)] == [
        (0, 1),
        (1, 3),
        (1, 3),
        (3, 5),
        (3, 5),
    ]
