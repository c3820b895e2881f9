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
    def __init__(self, parts: Element | None = None) -> None:
        whole = Element("g", transform=f"translate({_MARGIN} {_MARGIN})")
        self._parts = whole if parts is None else parts

    def group(self, kind: str, title: str = "", **data: str) -> "Drawing":
        """A part that a page can find by its class and its `data-` attributes."""
        attributes = {f"data-{name}": xml_text(value) for name, value in data.items()}
        group = SubElement(self._parts, "g", {"class": kind, **attributes})
        if title:
            SubElement(group, "title").text = xml_text(title)
        return Drawing(group)

    def path(self, outline: str, *, dashed: bool = False, colour: str = "black") -> None:
        dashes = {"stroke-dasharray": "4 3"} if dashed else {}
        SubElement(self._parts, "path", dashes, d=outline, stroke=colour, fill="none")

    def plate(
        self, x: float, y: float, across: float, down: float, corner: float, *, dashed: bool = False
    ) -> None:
        """A filled box."""
        sizes = {"x": x, "y": y, "width": across, "height": down, "rx": corner}
        attributes = {name: f"{size:.1f}" for name, size in sizes.items()}
        dashes = {"stroke-dasharray": "4 3"} if dashed else {}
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
        """`y` is the baseline."""
        style = {"text-anchor": anchor, "font-size": f"{size:g}", "font-weight": weight}
        SubElement(self._parts, "text", style, x=f"{x:.1f}", y=f"{y:.1f}").text = xml_text(text)

    def label(self, x: float, y: float, text: str, size: float) -> None:
        """Text with a halo, which stays legible over lines."""
        self.text(x, y, text, size=size)
        self._parts[-1].attrib |= {"stroke": "white", "stroke-width": "4", "paint-order": "stroke"}

    def line(self, left: float, right: float, y: float) -> None:
        self.path(f"M{left:.1f} {y:.1f}H{right:.1f}")

    def box(self, x: float, y: float, across: float, down: float) -> None:
        self.path(f"M{x:.1f} {y:.1f}h{across:.1f}v{down:.1f}h{-across:.1f}z")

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
