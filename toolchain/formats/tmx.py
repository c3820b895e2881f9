"""Translation Memory eXchange 1.4."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from lxml import etree
from lxml.etree import SubElement, _Element

from toolchain.drawing.svg import xml_text
from toolchain.errors import InputError, located
from toolchain.formats import xml
from toolchain.formats.parallel import AlignedTexts, ParallelSource, Unit, parallel_sources
from toolchain.text.decoding import language_code

_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_CODES = [f"{{*}}{name}" for name in ("bpt", "ept", "it", "ph", "ut")]
_HEADER = (
    '<header creationtool="GMB Explorer" creationtoolversion="1" segtype="sentence" o-tmf="gmb"'
    ' adminlang="en" srclang="*all*" datatype="plaintext"/>'
)


def read(content: str, languages: tuple[str, str]) -> Iterator[ParallelSource]:
    """Read a translation memory as pairs of documents.

    The source language is paired with each of the others, unless `languages` chooses one pair.
    """
    root = xml.parse(content)
    etree.strip_elements(root, *_CODES, with_tail=False)  # They hold the original's formatting.
    header = root.find("{*}header")
    declared = "" if header is None else header.get("srclang", "")
    source = languages[0] or declared.lower().replace("_", "-").partition("-")[0]
    memory = list(filter(None, map(_variants, root.iter("{*}tu"))))
    units = defaultdict(list)
    for variants in memory:
        first = source if source in variants else next(iter(variants))
        for second in (code for code in variants if code != first and languages[1] in ("", code)):
            units[first, second].append(Unit(variants[first], variants[second]))
    if not units:
        raise InputError("It has no translation unit (tu) with text in two languages.")
    for pair, own in units.items():
        yield from parallel_sources(own, pair, tokenised=False)


def _variants(unit: _Element) -> dict[str, str]:
    """A translation unit's text in each of its languages; nothing if all are empty."""
    variants: dict[str, str] = {}
    for variant in unit.iter("{*}tuv"):
        with located(f"line {variant.sourceline}"):
            code = language_code(variant.get(_LANGUAGE) or variant.get("lang", ""))
        variants.setdefault(code, " ".join(map(xml.text_of, variant.iter("{*}seg"))))
    return variants if any(variants.values()) else {}


def write(translations: Iterable[AlignedTexts]) -> Iterator[str]:
    """Write each sentence pair of the translations as a translation unit."""
    return write_units(
        (each.languages, Unit(*each.passages(pair))) for each in translations for pair in each.pairs
    )


def write_units(units: Iterable[tuple[tuple[str, str], Unit]]) -> Iterator[str]:
    """Write a TMX file, a piece at a time, from units that each follow their two languages."""
    yield f'{xml.DECLARATION}<tmx version="1.4">\n{_HEADER}\n<body>\n'
    for languages, (first, second, _) in units:
        unit = etree.Element("tu", srclang=languages[0])
        for code, text in zip(languages, (first, second), strict=True):
            SubElement(SubElement(unit, "tuv", {_LANGUAGE: code}), "seg").text = xml_text(text)
        yield xml.written(unit)
    yield "</body>\n</tmx>\n"
