"""The GMB's DRS XML: words and tags, then a segmented DRS whose parts point to the words."""

from bisect import bisect_left
from collections.abc import Mapping

from lxml import etree
from lxml.etree import SubElement, _Element

from toolchain.analysis import Analysis
from toolchain.drawing.svg import xml_text
from toolchain.drs import Clause, Span, is_box
from toolchain.formats import xml
from toolchain.formats.source import Source
from toolchain.lexicon.wordnet import SENSE
from toolchain.semantics.nesting import Contents, contents_of
from toolchain.semantics.signature import DISJUNCTION, PROPOSITION

_ELEMENTS = {"NEGATION": "not", "POSSIBILITY": "pos", "NECESSITY": "nec", DISJUNCTION: "or"}
_POSITIONS = 1000
"""A word's id has three digits for its position. A later word's id has an underscore."""


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write the words and tags, a constituent for each top box, and the discourse relations."""
    root = etree.Element("xdrs-output", version="gmb-explorer")
    xdrs = SubElement(root, "xdrs")
    writer = _Writer(analysis, xdrs)
    sdrs = SubElement(xdrs, "sdrs")
    constituents, relations = SubElement(sdrs, "constituents"), SubElement(sdrs, "relations")
    for unit in analysis.discourse.units:
        boxes, presupposed = contents_of(unit)
        for label in (*presupposed, unit.box):
            writer.box(SubElement(constituents, "constituent", label=label), label, boxes)
        for index, clause in enumerate(unit.clauses):
            if clause.operator == "PRESUPPOSITION" or (unit.relation and index == 0):
                ends = {
                    "arg1": clause.box,
                    "arg2": clause.arguments[0],
                    "sym": clause.operator.lower(),
                }
                writer.indexed(relations, "drel", ends, clause.spans)
    return xml.DECLARATION + xml.written(root)


class _Writer:
    """Writes the words when it is made, and then the elements that point to them by id."""

    def __init__(self, analysis: Analysis, parent: _Element) -> None:
        words, tags, entities = (
            SubElement(parent, name) for name in ("words", "postags", "netags")
        )
        self._starts, self._ids = [], []
        for number, sentence in enumerate(analysis.sentences, start=1):
            for position, token in enumerate(sentence.tokens, start=1):
                name = (
                    f"i{number}{position:03}" if position < _POSITIONS else f"i{number}_{position}"
                )
                self._starts.append(token.start)
                self._ids.append((name, position))
                place = {
                    "{http://www.w3.org/XML/1998/namespace}id": name,
                    "from": str(token.start),
                    "to": str(token.end),
                }
                SubElement(words, "word", place).text = xml_text(token.form)
                for layer, kind, element in (("pos", "pos", tags), ("entity", "ne", entities)):
                    if (value := token.value(layer)) and value != "O":
                        SubElement(element, "tag", type=kind, index=name).text = value

    def indexed(
        self, parent: _Element, tag: str, attributes: Mapping[str, str], spans: tuple[Span, ...]
    ) -> _Element:
        """Add an element with an `indexlist` of the words that start within the spans."""
        element = SubElement(
            parent, tag, {name: xml_text(value.strip('"')) for name, value in attributes.items()}
        )
        indices = SubElement(element, "indexlist")
        for start, end in spans:
            first, after = bisect_left(self._starts, start), bisect_left(self._starts, end)
            for name, position in self._ids[first:after]:
                SubElement(indices, "index", pos=str(position)).text = name
        return element

    def box(
        self,
        parent: _Element,
        label: str,
        boxes: Mapping[str, Contents],
        without: Clause | None = None,
    ) -> None:
        """Add a box with its referents and its conditions, leaving out the clause `without`."""
        drs = SubElement(parent, "drs", type="normal", label=label)
        universe, conditions = SubElement(drs, "dom"), SubElement(drs, "con")
        for clause in boxes[label].referents:
            self.indexed(universe, "dr", {"name": clause.arguments[0]}, clause.spans)
        for clause in boxes[label].conditions:
            if clause != without:
                self._condition(conditions, clause, boxes)

    def _condition(self, parent: _Element, clause: Clause, boxes: Mapping[str, Contents]) -> None:
        """Add a condition with the boxes inside it. A conditional's two become one `imp`."""
        _, operator, arguments, spans = clause
        if operator == "CONDITION":
            then = next(
                (c for c in boxes[arguments[0]].conditions if c.operator == "CONSEQUENCE"), None
            )
            implication = self.indexed(parent, "imp", {}, spans)
            self.box(implication, arguments[0], boxes, without=then)
            self.box(implication, then.arguments[0] if then else "", boxes)
            return
        element = self.indexed(parent, *_element_for(operator, arguments), spans)
        for inner in filter(is_box, arguments):
            self.box(element, inner, boxes)


def _element_for(operator: str, arguments: tuple[str, ...]) -> tuple[str, dict[str, str]]:
    """The tag and attributes of the element that stands for a condition."""
    first, last = arguments[0], arguments[-1]
    if sense := SENSE.fullmatch(operator):
        number = str(int(sense["number"]))
        return "pred", {
            "arg": first,
            "symbol": sense["lemma"],
            "type": sense["word_class"],
            "sense": number,
        }
    if operator in _ELEMENTS:
        return _ELEMENTS[operator], {}
    if operator == PROPOSITION:
        return "prop", {"argument": first}
    if is_box(first):
        return "drel", {"sym": operator.lower()}
    if operator == "Name":
        return "named", {"arg": first, "symbol": last, "type": "nam"}
    ends = {"arg1": first, "arg2": last}
    return ("eq", ends) if operator == "EQU" else ("rel", ends | {"symbol": operator, "sense": "0"})
