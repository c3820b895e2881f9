"""The semantic lexicon: how the corpus uses a lemma."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import regex

from annotation.access import Reader
from annotation.search.hits import Hit, Search
from toolchain.lexicon import wordnet

LAYERS = ("category", "sense", "roles")
_EXAMPLES = 3


@dataclass
class Use:
    """One combination of a category, a sense and roles."""

    values: dict[str, str]
    query: str
    """Finds all of its tokens."""
    count: int = 0
    examples: list[Hit] = field(default_factory=list)

    @property
    def gloss(self) -> str:
        """The definition of its sense, without WordNet's examples."""
        synset = wordnet.synset_of(self.values["sense"])
        return synset.gloss.partition('; "')[0] if synset else ""


def uses_of(lemma: str, reader: Reader, filters: Mapping[str, str]) -> tuple[list[Use], bool]:
    """A lemma's uses, the most frequent first, and whether the whole corpus was counted."""
    asked = f"lemma={_quoted(lemma)} %c"
    search = Search(reader, {**filters, "q": f"[{asked}]"})
    uses: dict[tuple[str, ...], Use] = {}
    for hit in search.hits():
        key = tuple(hit.target[layer] or "" for layer in LAYERS)
        if key not in uses:
            values = dict(zip(LAYERS, key, strict=True))
            tests = " & ".join(f"{layer}={_quoted(value)}" for layer, value in values.items())
            uses[key] = Use(values, f"[{asked} & {tests}]")
        uses[key].count += 1
        if len(uses[key].examples) < _EXAMPLES:
            uses[key].examples.append(hit)
    return sorted(uses.values(), key=lambda use: -use.count), not search.stopped


def _quoted(value: str) -> str:
    """A value as a CQL string that matches only itself."""
    return '"' + regex.sub(r'[\\.^$*+?{}\[\]|()"]', r"\\\g<0>", value) + '"'
