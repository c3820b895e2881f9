"""How a document's pages are grouped into places, and what each view of its sentences shows."""

from typing import NamedTuple

from django.urls import reverse

PLACES = {
    "Text": {
        "tokens": "Tokens",
        "text": "Raw text",
        "assistants": "Assistants",
        "metadata": "Metadata",
    },
    "Sentences": {"sentences": "Sentences", "graph": "Graph", "negation": "Negation"},
    "Discourse": {"discourse": "Discourse"},
    "Translations": {"translations": "Translations"},
    "Review": {"review": "Grades", "warnings": "Warnings", "bows": "BOWs", "history": "History"},
}
"""Each place's tabs, by their names in addresses. A place opens at its first."""
TABS = {name: title for tabs in PLACES.values() for name, title in tabs.items()}

_VIEWS = {"tags": "Tags", "syntax": "Syntax", "meaning": "Meaning", "all": "All"}
_PANELS = {"tags": ["meaning"], "syntax": ["tree", "derivation", "meaning"], "meaning": ["meaning"]}
_ENGLISH_ROWS = {
    "tags": ["pos", "lemma", "entity"],
    "syntax": ["head", "deprel", "category"],
    "meaning": ["sense", "roles", "antecedent"],
}
_OTHER_ROWS = {
    "tags": ["upos", "lemma", "entity"],
    "syntax": ["upos", "feats", "head", "deprel"],
    "meaning": ["lemma", "entity", "sense"],
}
"""UD's layers, and those that projection from English can fill."""


class Link(NamedTuple):
    """An entry of the bar over a document."""

    title: str
    address: str
    is_current: bool
    view: str = ""


def shown_in_views(language: str) -> dict[str, list[str]]:
    """Name the rows and panels that each task's view starts with. The view `all` has them all."""
    rows = _ENGLISH_ROWS if language == "en" else _OTHER_ROWS
    return {view: [*rows[view], *panels] for view, panels in _PANELS.items()}


def place_links(document: int, tab: str, query: str) -> list[Link]:
    """Link to each place."""
    return [
        Link(title, _address(document, next(iter(tabs)), query), tab in tabs)
        for title, tabs in PLACES.items()
    ]


def view_links(document: int, tab: str, query: str) -> list[Link]:
    """Link to each view of the place that a tab is in. A place with only one gets no links.

    The page's script marks the current view of the sentences, as it remembers the last one used.
    """
    links = []
    for name, title in next(tabs for tabs in PLACES.values() if tab in tabs).items():
        address = _address(document, name, query)
        if name == "sentences":
            address += "&view=" if query else "?view="
            links += [Link(label, address + view, False, view) for view, label in _VIEWS.items()]
        else:
            links.append(Link(title, address, name == tab))
    return links if len(links) > 1 else []


def _address(document: int, tab: str, query: str) -> str:
    return reverse("document", args=[document, tab]) + query
