"""Names from GUM, which marks whole nested mentions such as "the old city of York"."""

from collections.abc import Iterator, Sequence

import conllu
import regex

from toolchain.corpora.words import entity_tags

_CLASSES = {"person": "PER", "organization": "ORG", "place": "LOC"}
_BRACKET = regex.compile(r"\((?P<id>\d+)-(?P<type>\w+)[^()]*(?P<closed>\))?|(?P<id>\d+)\)")
_INSIDE_NAMES = {"of", "the", "and", "&", "for", "-", "'s", "’s", "de", "on"}
_TITLES_AND_ASIDES = {"nmod:desc", "appos", "acl", "acl:relcl", "parataxis"}


def named_entities(rows: list[conllu.Token]) -> list[str | None]:
    """Tag the capitalised core of each mention that a proper noun heads. Outer names win."""
    tags: list[str | None] = ["O"] * len(rows)
    taken: set[int] = set()
    of_other_things: set[int] = set()
    mentions = mentions_in([(row["misc"] or {}).get("Entity") for row in rows])
    for start, end, _, kind in sorted(mentions, key=lambda mention: mention[0] - mention[1]):
        head = next((i for i in range(start, end) if not start < rows[i]["head"] <= end), start)
        if rows[head]["upos"] != "PROPN" or head in taken or _coordinates(rows, head, end):
            continue
        first = _extend(rows, head, range(head - 1, start - 1, -1), kind)
        last = _extend(rows, head, range(head + 1, end), kind)
        if kind in _CLASSES and taken.isdisjoint(range(first, last + 1)):
            if rows[head]["deprel"] != "nmod:desc" and not _is_people(rows[head], kind):
                tags[first : last + 1] = entity_tags(_CLASSES[kind], last + 1 - first)
            taken.update(range(first, last + 1))
        elif kind not in _CLASSES:
            of_other_things.update(range(first, last + 1))
    # A proper noun that no rule has reached may be a name or not.
    settled = taken | of_other_things
    return [
        tag if i in settled or rows[i]["upos"] != "PROPN" else None for i, tag in enumerate(tags)
    ]


def mentions_in(marks: Sequence[str | None]) -> Iterator[tuple[int, int, str, str]]:
    """From a sentence's `Entity` values: each mention's first word, end, entity and type."""
    opened: dict[str, list[tuple[int, str]]] = {}
    for index, mark in enumerate(marks):
        for bracket in _BRACKET.finditer(mark or ""):
            if bracket["type"]:
                opened.setdefault(bracket["id"], []).append((index, bracket["type"]))
            if (bracket["closed"] or not bracket["type"]) and opened.get(bracket["id"]):
                start, kind = opened[bracket["id"]].pop()
                yield start, index + 1, bracket["id"], kind


def _coordinates(rows: list[conllu.Token], head: int, end: int) -> bool:
    return any(row["deprel"] == "conj" and row["head"] == head + 1 for row in rows[head:end])


def _is_people(row: conllu.Token, kind: str) -> bool:
    """ "Americans" is a mention of persons, but not a person's name."""
    return kind == "person" and row["xpos"] == "NNPS"


def _extend(rows: list[conllu.Token], head: int, onward: range, kind: str) -> int:
    edge = head
    for index in onward:
        row = rows[index]
        if kind == "person":
            if row["deprel"] != "flat" and row["form"] != "-":
                break
        elif row["deprel"] in _TITLES_AND_ASIDES and index < head:
            break
        capitalised = row["form"][0].isupper() and (index > 0 or row["xpos"].startswith("NNP"))
        if row["upos"] == "PROPN" or (capitalised and row["upos"] != "DET"):
            edge = index
        elif row["form"] not in _INSIDE_NAMES or (index < head and row["form"] in ("'s", "’s")):
            break
    return edge
