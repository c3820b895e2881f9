"""PropBank's frame files, which link each roleset's numbered arguments to VerbNet's roles."""

import tarfile
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

import regex

from toolchain.corpora.words import Words
from toolchain.errors import InputError
from toolchain.lexicon.wordnet import lemma_of
from toolchain.semantics.signature import ROLES, role_list, word_class_of

_ROLESET = regex.compile(r'<roleset [^>]*?id="([^"]+)"(.*?)</roleset>', regex.DOTALL)
_ROLE = regex.compile(r"<role ([^>]*?)(?:/>|>(.*?)</role>)", regex.DOTALL)
_NUMBER = regex.compile(r'\bn="([0-9])"')
_LINK = regex.compile(r'resource="VerbNet"[^>]*>([^<]+)<')

_PMB_ROLES = {role.lower(): role for role in ROLES} | {
    "cause": "Causer",
    "initial-location": "Source",
    "initial-state": "Source",
    "trajectory": "Path",
    "predicate": "Attribute",
}
"""The PMB's roles are VerbNet's, but for a few names."""
_UNLINKED = {"be.01": {"ARG1": "Theme", "ARG2": "Co-Theme"}}
"""The copula's roles in the PMB."""
_WELL_ATTESTED = 6
"""How often the PMB must have an argument before it counts that a role is never given to it."""

Usage = Mapping[tuple[str, str], Counter[str]]
"""For a verb and its `ARG0` or `ARG1`, how often the PMB has each role where that could stand."""


def role_usage(documents: Iterable[Words]) -> Usage:
    """Count the roles of the PMB's verbs. A subject that is alone could be either argument."""
    usage: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for word in (word for words in documents for word in words):
        roles = role_list(word.roles or "")
        if roles and word.sense and word_class_of(word.sense) == "v":
            usage[lemma_of(word.sense), "ARG0"].update(roles[-1:])
            usage[lemma_of(word.sense), "ARG1"].update(roles[:-1] or roles)
    return dict(usage)


def verbnet_roles(data: Path, usage: Usage) -> dict[str, dict[str, str]]:
    """For each roleset, the PMB's role for each argument that has a link, as in `ARG0`: Agent."""
    path = data / "propbank/frames.tar.xz"
    if not path.is_file():
        raise InputError(f"{path}: no such file; docs/models.md lists what --data must hold.")
    rolesets = {}
    with tarfile.open(path) as archive:
        for member in archive:
            if member.name.endswith(".xml") and (file := archive.extractfile(member)):
                for name, roles in _ROLESET.findall(file.read().decode()):
                    rolesets[name] = dict(_linked(name.partition(".")[0], roles, usage))
    return rolesets | _UNLINKED


def _linked(verb: str, roles: str, usage: Usage) -> Iterator[tuple[str, str]]:
    """Each argument of a roleset with its role.

    Among links to several classes, the PMB's habit decides, and then the majority. An argument
    whose links all contradict the PMB is left out.
    """
    for attributes, links in _ROLE.findall(roles):
        names = (name.strip().lower().replace("_", "-") for name in _LINK.findall(links))
        counts = Counter(_PMB_ROLES[name] for name in names if name in _PMB_ROLES)
        if counts and (number := _NUMBER.search(attributes)):
            argument = f"ARG{number[1]}"
            used = usage.get((verb, argument), Counter())
            *_, role = max((used[each], count, each) for each, count in counts.items())
            if used[role] or used.total() < _WELL_ATTESTED:
                yield argument, role
