"""All XML is read here, and never with entities, a DTD or the network."""

import regex
from lxml import etree
from lxml.etree import _Element

from toolchain.errors import InputError

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def parse(content: str) -> _Element:
    """Parse a document and return its root. Raises `InputError` for entities or bad syntax."""
    if "<!ENTITY" in content:
        raise InputError("It declares XML entities, which are not read. Save it without them.")
    parser = etree.XMLParser(
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        # It is decoded already, whatever it declares.
        root = etree.fromstring(regex.sub(r"\A\s*<\?xml[^>]*>", "", content).encode(), parser)
    except etree.XMLSyntaxError as error:
        raise InputError(f"It is not well-formed XML: {error.msg}.") from None
    if (entity := next(root.iter(etree.Entity), None)) is not None:
        raise InputError(f"line {entity.sourceline}: The entity {entity.text} is not read.")
    return root


def text_of(element: _Element) -> str:
    """All the text within an element, on one line."""
    return " ".join("".join(element.itertext()).split())


def written(element: _Element) -> str:
    """Write an element as indented XML, without a declaration."""
    return etree.tostring(element, encoding="unicode", pretty_print=True)
