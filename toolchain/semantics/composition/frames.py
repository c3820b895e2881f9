"""Meanings for words that the table does not list, worked out from the category.

Verbs, adjectives and nouns come in too many categories to list, and so do auxiliaries. What
is left after those gets a meaning that only keeps its arguments alive.
"""

from functools import cache

from toolchain.ccg.category import (
    BACKWARD,
    Atom,
    Category,
    Functor,
    arguments,
    parse,
    shape,
    target,
)
from toolchain.semantics.composition.lifting import (
    NO_CONDITION,
    as_quantifier,
    from_quantifier,
    is_verb_phrase,
    unspoken,
)
from toolchain.semantics.senses.candidates import EVENT_TAGS

_NP, _LACKING_OBJECT = Atom("np"), parse(r"(s\np)/np")
_NO_ROLE = (Atom("pp"), Atom("pr"))
"""A preposition brings its own role, and a particle has none."""
_LAST_ROLE = 4
"""The placeholders end at ROLE4, which any further argument shares."""


def _binders(count: int) -> str:
    r"""The lambdas for so many arguments, in the order in which they are taken.

    >>> print(_binders(2))
    \A0.\A1.
    """
    return "".join(rf"\A{index}." for index in range(count))


def _sought(category: Category) -> list[Category]:
    """The categories of a word's arguments, in the order in which it takes them."""
    return [stage.argument for stage in arguments(category)]


def _subject(category: Category) -> int | None:
    """Which argument is the subject: the noun phrase on the left, or a question's first."""
    stages = arguments(category)
    phrases = [index for index, stage in enumerate(stages) if shape(stage.argument) == _NP]
    leftward = [index for index in phrases if stages[index].slash == BACKWARD]
    if leftward:
        return leftward[-1]
    return phrases[0] if phrases else None


def roles_needed(category: Category, semtag: str) -> int | None:
    """How many roles a verb or a preposition must have; `None` for other words."""
    if semtag in EVENT_TAGS and target(category).base == "s" and target(category).feature:
        return sum(shape(sought) not in _NO_ROLE for sought in _sought(category))
    seeks_phrase = isinstance(category, Functor) and shape(category.argument) == _NP
    return 1 if semtag == "REL" and seeks_phrase else None


@cache
def predicate(
    category: Category, *, adjective: bool = False, subject_controls: bool = False
) -> str:
    """The term of a verb or a predicative adjective: an eventuality with a role for each argument.

    The subject of a verb phrase among its arguments is its object ("told Mary to sing"), unless it
    has none or `subject_controls` ("promised Mary to sing").
    """
    sought, subject = _sought(category), _subject(category)
    event = "s" if adjective else "e"
    phrases = [index for index, each in enumerate(sought) if shape(each) == _NP]
    objects = [index for index in phrases if index != subject]
    controller = objects[-1] if objects and not subject_controls else subject
    controlled = rf"\P.P(x{controller})" if controller is not None else unspoken(_NP)

    conditions, number = [f"SENSE({event})"], 0
    for index, each in enumerate(sought):
        if shape(each) == Atom("pp"):
            conditions.append(f"A{index}({event})")
        if shape(each) in _NO_ROLE:
            continue
        number += 1
        role = "BEARER" if adjective and index == subject else f"ROLE{min(number, _LAST_ROLE)}"
        if index in phrases:
            conditions.append(f"{role}({event}, x{index})")
        elif isinstance(each, Atom) and each.base == "s":
            conditions.append(f"Proposition({event}, A{index}({NO_CONDITION}))")
        elif is_verb_phrase(each):
            conditions.append(rf"A{index}({controlled}, \f.{role}({event}, f))")
        elif shape(each) == _LACKING_OBJECT and controller is not None:
            # "Difficult to grow": the growing is difficult, and no one in particular grows.
            link = "AttributeOf" if adjective else role
            conditions.append(rf"A{index}({controlled}, {unspoken(_NP)}, \f.{link}({event}, f))")
        else:
            conditions.append(rf"({as_quantifier(each)})(A{index}, \y.{role}({event}, y))")
    conditions += ["DEGREE(s)" if adjective else "TENSE(e)", f"F({event})"]
    body = f"[{event} | {', '.join(conditions)}]"
    if adjective:
        body = f"AFFIX({body})"
    # From the inside out, so that the subject takes the widest scope.
    quantifiers = objects[::-1] if subject is None else [*reversed(objects), subject]
    for index in quantifiers:
        body = rf"A{index}(\x{index}.{body})"
    return _binders(len(sought)) + rf"\F.{body}"


@cache
def auxiliary(category: Category, operator: str) -> str | None:
    """The term of a verb that hands its subject on to another, or `None` for another category.

    It adds tense, and puts the rest in the `{}` of `operator`, as in `NECESSITY({})`.
    """
    sought, subject = _sought(category), _subject(category)
    verbs = [index for index, each in enumerate(sought) if is_verb_phrase(each)]
    if len(verbs) != 1 or subject is None or target(category).base != "s":
        return None
    others = [index for index in range(len(sought)) if index not in (subject, *verbs)]
    if not others:
        body = rf"A{verbs[0]}(\P.P(x), \e.[| TENSE(e), F(e)])"
    elif len(others) == 1 and shape(sought[others[0]]) == _NP:
        # As in "had his hair cut" and "there is a dog barking".
        body = rf"A{verbs[0]}(A{others[0]}, \e.[| ROLE1(e, x), TENSE(e), F(e)])"
    else:
        return None
    binders = _binders(len(sought))
    return rf"{binders}\F.A{subject}(\x.{operator.format(body)})"


@cache
def noun(category: Category, description: str) -> str:
    """The term of a noun, with any complements that its category seeks.

    `description` is a term that takes what the complements say, and gives the noun's property.
    """
    conditions = []
    for index, each in enumerate(sought := _sought(category)):
        if shape(each) == Atom("pp"):
            conditions.append(f"A{index}(r)")
        elif isinstance(each, Atom) and each.base == "s":
            conditions.append(f"Proposition(r, A{index}({NO_CONDITION}))")
        else:
            conditions.append(rf"({as_quantifier(each)})(A{index}, \y.ROLE1(r, y))")
    binders = _binders(len(sought))
    own = rf"({description})(\r.[| {', '.join(conditions)}])"
    return binders + (own if target(category).base == "n" else rf"\F.[x | {own}(x), F(x)]")


@cache
def transparent(category: Category) -> str:
    """The term of a word with no meaning of its own, which passes on one of its arguments."""
    stages = arguments(category)
    for index, stage in enumerate(stages):
        if shape(stage.argument) == shape(stage.result):
            return _binders(index) + r"\H.H"
    if len(stages) == 1:
        return (
            rf"\A.({from_quantifier(stages[0].result)})(({as_quantifier(stages[0].argument)})(A))"
        )
    return rf"({from_quantifier(category)})({unspoken(_NP)})" if stages else unspoken(category)


@cache
def fallback(category: Category) -> str:
    """The term of last resort: there is something that the word's arguments have to do with."""
    return rf"({from_quantifier(category)})(\F.[x | SENSE(x), F(x)])"
