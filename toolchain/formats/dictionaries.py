"""Bilingual dictionaries: FreeDict's TEI and dictd files, and `word TAB a, b; c` lines."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator

import regex

from toolchain.assistants.wordnet_translation.e_sets import Dictionary
from toolchain.errors import InputError
from toolchain.formats import xml
from toolchain.formats.tables import cells

Entry = tuple[str, list[str]]
"""A headword with the synonyms of one of its meanings."""

_HEADWORD = regex.compile(r"(\S.*?) /[^/]+/(?: *<.*>)?")
_PLAIN = regex.compile(r"([^\t=:]+)[\t=:](.+)|(\S+) (.+)")
_REMARK = regex.compile(r"\([^()]*\)|\[[^\[\]]*\]|<[^<>]*>|^\d+\. ")
_DICTD_HEADER_WITHIN = 200
"""A dictd file names its database within this many characters."""


def read(content: str) -> Dictionary:
    """Read a dictionary in any of the three notations, which its opening tells apart."""
    content = unicodedata.normalize("NFKC", content).strip()
    if content.startswith("<"):
        entries = _tei(content)
    elif "00-database" in content[:_DICTD_HEADER_WITHIN]:
        entries = _dictd(content)
    else:
        entries = _plain(content)
    meanings = defaultdict(list)
    for headword, synonyms in entries:
        words = tuple(filter(None, (" ".join(word.split()) for word in synonyms)))
        if words and headword.strip():
            meanings[" ".join(headword.lower().split())].append(words)
    if not meanings:
        raise InputError("The dictionary has no entries.")
    return dict(meanings)


def _tei(content: str) -> Iterator[Entry]:
    """Yield an entry for each sense of each headword in TEI XML."""
    for entry in xml.parse(content).iter("{*}entry"):
        for headword in entry.iterfind("{*}form/{*}orth"):
            for sense in entry.iter("{*}sense"):
                quotes = sense.iterfind("{*}cit[@type='trans']/{*}quote")
                yield xml.text_of(headword), [_REMARK.sub("", xml.text_of(each)) for each in quotes]


def _dictd(content: str) -> Iterator[Entry]:
    """Yield an entry for each line under a headword, which is known by its /pronunciation/."""
    headword = ""
    for line in map(str.strip, content.split("\n")):
        if opening := _HEADWORD.fullmatch(line):
            headword = opening[1]
        elif not line or line.startswith(("00-database", "00database", "http")):
            headword = ""
        else:
            yield headword, _REMARK.sub("", line).split(",")


def _plain(content: str) -> Iterator[Entry]:
    """Yield an entry for each meaning on a line. Columns after the second are remarks."""
    for number, line in enumerate(map(str.strip, content.split("\n")), start=1):
        if not line or line.startswith("#"):
            continue
        if not (entry := _PLAIN.fullmatch("\t".join(cells(line)[:2]))):
            raise InputError(
                f"line {number}: An entry is a word, a tab, and meanings such as `a, b; c`."
            )
        headword, meanings = entry[1] or entry[3], entry[2] or entry[4]
        for meaning in meanings.split(";"):
            yield headword, meaning.split(",")
