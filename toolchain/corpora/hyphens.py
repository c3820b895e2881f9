"""UD splits "well-known" in three; the GMB keeps it whole."""

from dataclasses import replace

from toolchain.corpora.words import Word, Words


def join_hyphenated(words: Words) -> Words:
    """Recut a UD sentence to the GMB convention. Ranges of numbers stay apart in both."""
    joined, start = [], 0
    while start < len(words):
        end = start + 1
        while _joins(words, end):
            end += 2
        joined.append(words[start] if end == start + 1 else _compound(words, start, end))
        start = end
    return joined


def _joins(words: Words, hyphen: int) -> bool:
    if hyphen + 1 >= len(words) or words[hyphen].form != "-":
        return False
    left, right = words[hyphen - 1], words[hyphen + 1]
    edges = left.form[-1] + right.form[0]
    tight = not left.space_after and not words[hyphen].space_after
    return tight and edges.isalnum() and not edges.isdigit()


def _compound(words: Words, start: int, end: int) -> Word:
    parts = words[start:end]
    head = next((p for p in parts[::2] if p.head not in range(start, end)), parts[-1])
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
    return replace(whole, pos="JJ", upos="ADJ") if adjectival else whole
