"""PropBank's frame files, which link each roleset's numbered arguments to VerbNet's roles."""

import tarfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import regex

from toolchain.errors import InputError
from toolchain.semantics.signature import ROLES

_ROLESET = regex.compile(r'<roleset [^>]*?id="([^"]+)"(.*?)</roles>', regex.DOTALL)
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


def verbnet_roles(data: Path) -> dict[str, dict[str, str]]:
    """For each roleset, the PMB's role for each argument that has a link, as in `ARG0`: Agent."""
    path = data / "propbank/frames.tar.xz"
    if not path.is_file():
        raise InputError(f"{path}: no such file; docs/models.md lists what --data must hold.")
    rolesets = {}
    with tarfile.open(path) as archive:
        for member in archive:
            if member.name.endswith(".xml") and (file := archive.extractfile(member)):
                for name, roles in _ROLESET.findall(file.read().decode()):
                    rolesets[name] = dict(_linked(roles))
    return rolesets | _UNLINKED


def _linked(roles: str) -> Iterator[tuple[str, str]]:
    """Each argument with its role. Where it is linked to several classes, the commonest wins."""
    for attributes, links in _ROLE.findall(roles):
        names = (name.strip().lower().replace("_", "-") for name in _LINK.findall(links))
        counts = Counter(_PMB_ROLES[name] for name in names if name in _PMB_ROLES)
        if counts and (number := _NUMBER.search(attributes)):
            yield f"ARG{number[1]}", counts.most_common(1)[0][0]
