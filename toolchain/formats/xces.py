"""XCES alignment as RACAI's tools have it: the words inside each unit, and then their links."""

from collections.abc import Iterable, Iterator

from lxml import etree
from lxml.etree import SubElement

from toolchain.drawing.svg import xml_text
from toolchain.formats import xml
from toolchain.formats.parallel import AlignedTexts


def write(translations: Iterable[AlignedTexts]) -> Iterator[str]:
    """Write a `tu` element for each sentence pair.

    Its two sides are `a` and `b` in the words' ids.
    """
    yield f'{xml.DECLARATION}<cesAlign version="1.0">\n'
    pairs = ((each, pair) for each in translations for pair in each.pairs)
    for number, (each, pair) in enumerate(pairs, start=1):
        unit = etree.Element("tu", id=f"t{number}")
        sides = zip("ab", each.names, each.languages, (pair["first"], pair["second"]), strict=True)
        for side, name, code, passage in sides:
            segment = SubElement(unit, "seg", lang=code, doc=xml_text(name))
            sentences = iter(enumerate(passage["sentences"], start=1))
            sentence, end = segment, 0
            for index, word in enumerate(passage["tokens"], start=1):
                if word["start"] >= end:
                    count, (_, end) = next(sentences)
                    sentence = SubElement(segment, "s", id=f"t{number}.{side}.s{count}")
                place = {
                    "id": f"t{number}.{side}{index}",
                    "from": str(word["start"]),
                    "to": str(word["end"]),
                }
                SubElement(sentence, "w", place).text = xml_text(word["text"])
        group = SubElement(unit, "linkGrp", targType="w")
        for link in pair["links"]:
            targets = f"t{number}.a{link['first'] + 1};t{number}.b{link['second'] + 1}"
            SubElement(group, "link", xtargets=targets, certainty=str(link["confidence"]))
        yield xml.written(unit)
    yield "</cesAlign>\n"
