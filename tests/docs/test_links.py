"""Every relative link in the README, the manual and the model cards leads somewhere."""

import re
from collections import Counter
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[2]
README = ROOT / "README.md"
MANUAL = sorted(ROOT.glob("docs/**/*.md"))
CARDS = sorted(ROOT.glob("toolchain/models/*/CARD.md"))


def blocks(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def links(page):
    parts = (part for block in blocks(page) for part in block.children or ())
    return [address for part in parts if (address := part.attrGet("href") or part.attrGet("src"))]


def anchors(page):
    """The anchors that GitHub gives a page's headings. It numbers those that repeat."""
    found, seen = set(), Counter()
    parsed = blocks(page)
    for index, block in enumerate(parsed):
        if block.type == "heading_open":
            title = "".join(part.content for part in parsed[index + 1].children)
            anchor = re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            found.add(f"{anchor}-{seen[anchor]}" if seen[anchor] else anchor)
            seen[anchor] += 1
    return found


def broken_links(page):
    broken = []
    for link in links(page):
        address = urlsplit(link)
        if address.scheme:
            continue
        target = page.parent / unquote(address.path) if address.path else page
        anchor = unquote(address.fragment)
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    return broken


@pytest.mark.parametrize("page", [README, *MANUAL, *CARDS], ids=lambda p: str(p.relative_to(ROOT)))
def test_every_relative_link_and_anchor_resolves(page):
    assert broken_links(page) == []


def test_a_missing_file_picture_or_heading_is_found(tmp_path):
    (tmp_path / "other.md").write_text("# The `gmb` command, again\n\n```sh\n# Comment\n```\n")
    page = tmp_path / "page.md"
    page.write_text(
        "# Top\n\n# Top\n\n"
        "[a](other.md#the-gmb-command-again) [b](#top-1) [c](https://example.org/) `[d](code.md)`\n"
        "[e](gone.md) ![f](gone.png) [g](#bottom)\n\n"
        "| In a table |\n|---|\n| [h](other.md#comment) |\n"
    )
    assert broken_links(page) == ["gone.md", "gone.png", "#bottom", "other.md#comment"]


def test_the_readme_leads_to_every_page_of_the_manual():
    linked = {ROOT / urlsplit(link).path for link in links(README)}
    assert set(MANUAL) - linked == set()
