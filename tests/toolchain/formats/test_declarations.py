import io
from collections import Counter

import pytest

from toolchain import formats
from toolchain.errors import InputError
from toolchain.formats import FORMATS, IMPORTERS, format_of
from toolchain.formats.importers import ImportedFile

ROW = "1\tHi\t_\t_\t_\t_\t_\t_\t_\t_\n\n"


def imported(name, content):
    return IMPORTERS[name](ImportedFile(io.BytesIO(content), "utf-8", "notes", ("en", "nl")))


def test_the_tables_offer_what_the_records_declare():
    assert set(formats.READERS) >= {"text", "conllu", "iob", "starsem"}
    assert set(formats.IMPORTED) >= {"text", "conllu", "iob", "jsonl", "json", "csv", "tmx"}
    assert set(formats.PARALLEL_WRITERS) >= {"tmx", "pharaoh", "xces"}
    assert "csv" not in formats.WRITERS
    assert "clf" not in formats.IMPORTED


def test_a_suffix_leads_to_one_format_that_can_be_imported():
    suffixes = Counter(suffix for each in FORMATS.values() for suffix in each.suffixes)
    assert max(suffixes.values()) == 1
    assert {format_of(suffix.upper()) for suffix in suffixes} == set(IMPORTERS)


@pytest.mark.parametrize(
    ("name", "content", "places"),
    [
        ("text", "Hi", [""]),
        ("conllu", f"{ROW}# newdoc\n{ROW}", ["document 1", "document 2"]),
        ("json", '[{"text": "Hi"}]', ["record 1"]),
        ("jsonl", '\n{"text": "Hi"}', ["line 2"]),
        ("csv", "text\nHi", ["line 2"]),
        ("pharaoh", "Hi ||| Hoi", [""]),
        ("pharaoh", "Hi ||| Hoi\n" * 201, ["part 1", "part 2"]),
    ],
    ids=range(7),
)
def test_an_importer_says_where_each_document_is(name, content, places):
    assert [place for place, _ in imported(name, content.encode())] == places


def test_a_late_fault_refuses_a_file_before_its_first_document():
    content = f"{ROW}# newdoc\n{ROW}# newdoc\n{ROW}1\tcut short\n".encode()
    with pytest.raises(InputError, match="10 tab-separated columns"):
        next(iter(imported("conllu", content)))
