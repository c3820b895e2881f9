"""UD splits "well-known" in three; the GMB keeps it whole."""

from dataclasses import replace

from toolchain.corpora.words import Word, Words


def join_hyphenated(words: Words) -> Words:
    """Recut a UD sentence to the GMB convention, keeping its tree.

    Ranges of numbers stay apart in both.
    """
    joined: Words = []
    places: dict[int | None, int | None] = {None: None, -1: -1}
    start = 0
    while start < len(words):
        end = start + 1
        while _joins(words, end):
            end += 2
        places |= dict.fromkeys(range(start, end), len(joined))
        joined.append(words[start] if end == start + 1 else _compound(words, start, end))
        start = end
    if len(joined) == len(words):
        return words
    return [replace(word, head=places[word.head]) for word in joined]


def _joins(words: Words, hyphen: int) -> bool:
    """Whether there is a hyphen at this index that ties two words together."""
    if hyphen + 1 >= len(words) or words[hyphen].form != "-":
        return False
    left, right = words[hyphen - 1], words[hyphen + 1]
    edges = left.form[-1] + right.form[0]
    tight = not left.space_after and not words[hyphen].space_after
    return tight and edges.isalnum() and not edges.isdigit()


def _compound(words: Words, start: int, end: int) -> Word:
    """One word for the parts, which is like the part that stands highest in the tree."""
    parts = words[start:end]
    head = words[min(range(start, end, 2), key=lambda index: (_depth(words, index), -index))]
    adjectival = (
        head.relation in ("amod", "compound")
        and head.upos != "PROPN"
        and (head.upos != "NOUN" or parts[0].upos != "NOUN")
    )
    whole = replace(
        head,
        form="".join(part.form for part in parts),
        space_after=parts[-1].space_after,
        lemma=None,
        entity=parts[0].entity if parts[-1].entity != "O" else "O",
    )
    if adjectival:
        return replace(whole, pos="JJ", upos="ADJ", features="Degree=Pos", relation="amod")
    return whole


def _depth(words: Words, index: int) -> int:
    """How many words stand above this one in the tree."""
    head = words[index].head
    return 0 if head is None or head < 0 else 1 + _depth(words, head)
