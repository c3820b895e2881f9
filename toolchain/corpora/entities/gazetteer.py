"""The persons, places and organisations that WordNet names."""

from collections import defaultdict
from dataclasses import replace
from functools import cache

from toolchain.corpora.entities.names import TITLES
from toolchain.corpora.words import Word, Words, entity_tags
from toolchain.lexicon.morphology import wordnet_file

Name = tuple[str, ...]

_INSTANCES = {"18": "PER", "15": "LOC", "17": "LOC"}
_ORGANIZATION = "08008335"
_POLITICAL_UNIT = "08359949"


@cache
def known_names() -> dict[Name, str]:
    """Each name that has just one class, with that class."""
    lines = wordnet_file("data.noun").read_text("utf-8").splitlines()
    synsets = {line[:8]: line.partition(" | ")[0].split() for line in lines if line[0] != " "}

    @cache
    def is_organisation(offset: str) -> bool:
        fields = synsets[offset]
        above = (fields[i + 1] for i, field in enumerate(fields) if field in ("@", "@i"))
        return offset == _ORGANIZATION or (
            offset != _POLITICAL_UNIT and any(map(is_organisation, above))
        )

    classes = defaultdict(set)
    for offset, fields in synsets.items():
        kind = _INSTANCES.get(fields[1]) if "@i" in fields else None
        if fields[1] == "14" and is_organisation(offset):
            kind = "ORG"
        for lemma in fields[4 : 4 + 2 * int(fields[3], 16) : 2]:
            name = tuple(lemma.split("_"))
            if name[0][0].isupper() and name[-1][0].isupper() and name[0] not in TITLES:
                classes[name].add(kind)
    return {name: kind for name, (kind, *others) in classes.items() if kind and not others}


def with_known_names(words: Words) -> Words:
    """Label each run of capitalised words, left open by its corpus, that is a known name."""
    labelled, start = list(words), 0
    for end, word in enumerate([*words, Word("")]):
        if word.entity is None and word.form[:1].isupper() and word.pos in (None, "NNP", "NNPS"):
            continue
        kind = known_names().get(tuple(each.form for each in words[start:end]))
        if (
            kind
            and (start > 0 or words[0].pos)
            and (kind != "ORG" or words[start].form.isupper() or end - start > 1)
        ):
            for index, tag in enumerate(entity_tags(kind, end - start), start):
                labelled[index] = replace(words[index], entity=tag)
        start = end + 1
    return labelled
