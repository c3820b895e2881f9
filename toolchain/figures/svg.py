"""A drawing of text and lines. All text is monospaced, so its width is known without a font."""

import unicodedata
from xml.etree.ElementTree import Element, SubElement, tostring

import regex

FONT_SIZE = 13
LINE = 18
_MARGIN = 12
_NOT_XML = regex.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def xml_text(text: str) -> str:
    """XML cannot hold most control characters, even escaped."""
    return _NOT_XML.sub("\ufffd", text)


def width(text: str, size: float = FONT_SIZE) -> float:
    cells = (
        0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )
    return sum(cells) * size * 0.61


class Drawing:
    def __init__(self) -> None:
        self._parts = Element("g", transform=f"translate({_MARGIN} {_MARGIN})")

    def text(
        self,
        x: float,
        y: float,
        text: str,
        anchor: str = "middle",
        size: float = FONT_SIZE,
        weight: str = "normal",
    ) -> None:
        """`y` is the baseline."""
        style = {"text-anchor": anchor, "font-size": f"{size:g}", "font-weight": weight}
        SubElement(self._parts, "text", style, x=f"{x:.1f}", y=f"{y:.1f}").text = xml_text(text)

    def line(self, left: float, right: float, y: float) -> None:
        SubElement(self._parts, "path", d=f"M{left:.1f} {y:.1f}H{right:.1f}", stroke="black")

    def box(self, x: float, y: float, across: float, down: float) -> None:
        outline = f"M{x:.1f} {y:.1f}h{across:.1f}v{down:.1f}h{-across:.1f}z"
        SubElement(self._parts, "path", d=outline, stroke="black", fill="none")

    def svg(self, across: float, down: float) -> str:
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
