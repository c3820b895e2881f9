"""A drawing of text and lines. All text is monospaced, so its width is known without a font."""

import unicodedata
from xml.etree.ElementTree import Element, SubElement, tostring

import regex

FONT_SIZE = 13
LINE = 18
"""The height of a line of text. Like every length in a drawing, it is in pixels."""
_MARGIN = 12
_CELL_WIDTH = 0.61
"""The width of a monospaced character, as a share of the font's size."""
_DASHES = {"stroke-dasharray": "4 3"}
_NOT_XML = regex.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def xml_text(text: str) -> str:
    """Replace the control characters that XML cannot hold, even escaped."""
    return _NOT_XML.sub("\ufffd", text)


def width(text: str, size: float = FONT_SIZE) -> float:
    """How wide a text is drawn in a font of this size."""
    return sum(map(_cells, text)) * size * _CELL_WIDTH


def _cells(character: str) -> int:
    """An accent takes no room of its own, and a wide East Asian character takes two cells."""
    if unicodedata.combining(character):
        return 0
    return 2 if unicodedata.east_asian_width(character) in ("W", "F") else 1


class Drawing:
    """An SVG drawing, or a group within one, to which shapes are added. y runs downward."""

    def __init__(self, parts: Element | None = None) -> None:
        whole = Element("g", transform=f"translate({_MARGIN} {_MARGIN})")
        self._parts = whole if parts is None else parts

    def group(self, kind: str, title: str = "", **data: str) -> "Drawing":
        """Add a part that a page can find by its class and its `data-` attributes."""
        attributes = {f"data-{name}": xml_text(value) for name, value in data.items()}
        group = SubElement(self._parts, "g", {"class": kind, **attributes})
        if title:
            SubElement(group, "title").text = xml_text(title)
        return Drawing(group)

    def path(self, outline: str, *, dashed: bool = False, colour: str = "black") -> None:
        """Add a line, given in SVG's notation for paths."""
        dashes = _DASHES if dashed else {}
        SubElement(self._parts, "path", dashes, d=outline, stroke=colour, fill="none")

    def plate(
        self, x: float, y: float, across: float, down: float, corner: float, *, dashed: bool = False
    ) -> None:
        """Add a filled box, whose corners have the radius `corner`."""
        sizes = {"x": x, "y": y, "width": across, "height": down, "rx": corner}
        attributes = {name: f"{size:.1f}" for name, size in sizes.items()}
        dashes = _DASHES if dashed else {}
        SubElement(self._parts, "rect", attributes | dashes, fill="white", stroke="black")

    def text(
        self,
        x: float,
        y: float,
        text: str,
        anchor: str = "middle",
        size: float = FONT_SIZE,
        weight: str = "normal",
    ) -> None:
        """Add text on the baseline `y`. `anchor` says if `x` is its start, middle or end."""
        style = {"text-anchor": anchor, "font-size": f"{size:g}", "font-weight": weight}
        SubElement(self._parts, "text", style, x=f"{x:.1f}", y=f"{y:.1f}").text = xml_text(text)

    def label(self, x: float, y: float, text: str, size: float) -> None:
        """Add text with a halo, which stays legible over lines."""
        self.text(x, y, text, size=size)
        self._parts[-1].attrib |= {"stroke": "white", "stroke-width": "4", "paint-order": "stroke"}

    def line(self, left: float, right: float, y: float) -> None:
        """Add a horizontal line."""
        self.path(f"M{left:.1f} {y:.1f}H{right:.1f}")

    def box(self, x: float, y: float, across: float, down: float) -> None:
        """Add the outline of a box."""
        self.path(f"M{x:.1f} {y:.1f}h{across:.1f}v{down:.1f}h{-across:.1f}z")

    def svg(self, across: float, down: float) -> str:
        """The finished document, for contents of this size, with a margin on a white ground."""
        sizes = {"width": f"{across + 2 * _MARGIN:.0f}", "height": f"{down + 2 * _MARGIN:.0f}"}
        root = Element(
            "svg",
            sizes,
            xmlns="http://www.w3.org/2000/svg",
            viewBox=f"0 0 {sizes['width']} {sizes['height']}",
        )
        root.set("font-family", "'DejaVu Sans Mono', Menlo, Consolas, monospace")
        SubElement(root, "rect", sizes, fill="white")
        root.append(self._parts)
        return tostring(root, encoding="unicode") + "\n"
