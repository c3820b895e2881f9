"""What corrected entity tags mean for each other, and for the rest of a name."""

from collections.abc import Iterator, Mapping, Sequence

from toolchain.tag.tagsets import may_follow

Known = Sequence[Mapping[str, str]]
"""For each word, its corrected values by layer."""


def entity_clash(known: Known, index: int, tag: str) -> str | None:
    """Why a word cannot have this tag beside those that are already held, or `None` if it can."""
    if index == 0 and not may_follow("O", tag):
        return f"{tag} continues an entity, so it cannot open a sentence."
    if index > 0 and not may_follow(known[index - 1].get("entity", tag), tag):
        return f"{tag} cannot follow {known[index - 1]['entity']}, which was chosen later."
    if index + 1 < len(known) and not may_follow(tag, known[index + 1].get("entity", "O")):
        return f"{tag} cannot precede {known[index + 1]['entity']}, which was chosen later."
    return None


def rest_of_names(predicted: Sequence[str], known: Known) -> Iterator[tuple[int, str]]:
    """The tags that carry a corrected class on to the end of the name that it falls in."""
    carried = "O"
    for index, (tag, values) in enumerate(zip(predicted, known, strict=True)):
        if "entity" in values or not tag.startswith("I-"):
            carried = values.get("entity", "O")
        elif carried != "O":
            yield index, f"I-{carried[2:]}"
