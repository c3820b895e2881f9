"""The slots that a word's roles fill. A verb has one for each argument of its category."""

from functools import lru_cache
from typing import NamedTuple

from toolchain.ccg.category import BACKWARD, Atom, Category, Functor, arguments, parse, target
from toolchain.semantics.composition.frames import roles_needed

SUBJECT, OBJECT, FIRST_OBJECT, SECOND_OBJECT = "subject", "object", "first object", "second object"
PREDICATIVE, CLAUSE = "predicative", "clause"
_EXPLETIVE, _PREPOSITION = "expletive", "preposition"
ANY_LIST = "any list"
"""The one slot of a word whose category does not say how many roles it has."""
_CACHED = 4096


class Slot(NamedTuple):
    """A place for one role, or for a whole list. Its fields are features for the network."""

    function: str
    frame: str
    """For a verb, its voice and all of its slots. For another word, its category."""
    kind: str
    """What fills the slot, or for `ANY_LIST` the word's semantic tag."""


@lru_cache(_CACHED)
def slots_of(category: str, semtag: str) -> tuple[Slot, ...]:
    """A word's slots, in the order of its list of roles."""
    parsed = parse(category)
    if roles_needed(parsed, semtag) is None:
        return (Slot(ANY_LIST, category, semtag),)
    if semtag == "REL":
        return (Slot(_PREPOSITION, category, semtag),)
    stages = [stage for stage in arguments(parsed) if _base(stage.argument) not in ("pp", "pr")]
    functions = _functions(stages)
    voice = {"pss": "passive", "adj": "adjectival"}.get(target(parsed).feature or "", "active")
    frame = f"{voice}: {', '.join(sorted(functions))}"
    return tuple(
        Slot(function, f"{function} of {frame}", f"{voice} {_filler(stage.argument)}")
        for function, stage in zip(functions, stages, strict=True)
    )


def _base(category: Category) -> str | None:
    return category.base if isinstance(category, Atom) else None


def _filler(argument: Category) -> str:
    """A noun phrase, a verb phrase or a sentence."""
    return _base(argument) or "vp"


def _functions(stages: list[Functor]) -> list[str]:
    """The grammatical function of each argument. A question's subject is its first noun phrase."""
    phrases = [index for index, stage in enumerate(stages) if _base(stage.argument) == "np"]
    leftward = [index for index in phrases if stages[index].slash == BACKWARD]
    subject = next(iter(leftward[-1:] or phrases), None)
    objects = [index for index in phrases if index != subject]
    functions = []
    for index, stage in enumerate(stages):
        feature = target(stage.argument).feature
        if index == subject:
            functions.append(_EXPLETIVE if feature in ("thr", "expl") else SUBJECT)
        elif index not in objects:
            functions.append(PREDICATIVE if feature == "adj" else CLAUSE)
        elif len(objects) == 1:
            functions.append(OBJECT)
        else:
            functions.append(FIRST_OBJECT if index == objects[0] else SECOND_OBJECT)
    return functions
