"""The operators that a DRS may have: those of PMB 4.0.0's signature that we use or accept."""

from functools import lru_cache

import regex

from toolchain.errors import InputError
from toolchain.lexicon.wordnet import SENSE, synset_of

ROLES = {
    "Agent": "does it on purpose",
    "Co-Agent": "does it together with the agent",
    "Theme": "is moved, placed or described, and does not change",
    "Co-Theme": "a second theme, as after be",
    "Patient": "is changed by it",
    "Co-Patient": "a second patient",
    "Experiencer": "perceives or feels",
    "Stimulus": "is perceived or felt",
    "Pivot": "has, wants or needs",
    "Causer": "brings it about, without intent",
    "Recipient": "receives",
    "Beneficiary": "gains by it",
    "Topic": "is said or thought",
    "Result": "comes about",
    "Product": "is made",
    "Material": "is made into something",
    "Instrument": "is used",
    "Asset": "is paid",
    "Value": "is the amount",
    "Extent": "how far",
    "Goal": "is aimed at",
    "Source": "where from",
    "Destination": "where to",
    "Path": "which way",
    "Location": "where",
    "Time": "when",
    "Start": "from when",
    "Finish": "until when",
    "Duration": "how long",
    "Frequency": "how often",
    "Manner": "how",
    "Context": "in what circumstances",
    "Participant": "takes part in some way",
    "Attribute": "is a property",
    "AttributeOf": "has the property",
    "Colour": "is the colour",
    "ColourOf": "has the colour",
    "Degree": "to what degree",
    "Of": "is the other side of a relation",
    "User": "uses or has it",
    "Owner": "owns it",
    "Creator": "made it",
    "Bearer": "bears it, as one does a name",
    "Consumer": "consumes it",
    "Player": "plays it",
    "Part": "is a part",
    "PartOf": "is the whole",
    "Sub": "is a member",
    "SubOf": "is the group",
    "Content": "is contained",
    "ContentOf": "is the container",
    "MadeOf": "is the stuff",
    "Instance": "is an instance",
    "Role": "is the role that it plays",
    "Title": "is the title",
    "Name": "is the name",
    "Quantity": "how many",
    "Unit": "is the unit",
    "Order": "is the rank",
    "Operand": "is operated on",
    "Equal": "is the same thing",
    "ClockTime": "the time of day",
    "DayOfWeek": "the day of the week",
    "DayOfMonth": "the day of the month",
    "MonthOfYear": "the month",
    "YearOfCentury": "the year",
    "Decade": "the decade",
}
"""The thematic roles, each with what it says of its second argument."""

COMPARISONS = {
    "EQU": "=", "NEQ": "≠", "APX": "≈", "LES": "<", "LEQ": "≤", "TPR": "≺", "TAB": "⋈", "TIN": "⊂",
    "SZP": "above", "SZN": "under", "SXP": "behind", "SXN": "before", "STI": "inside",
    "STO": "outside", "SY1": "beside", "SY2": "between", "SXY": "around",
}  # fmt: skip
"""The operators that compare amounts, times and places, each with how it is drawn."""

RELATIONS = {
    "CONTINUATION": "goes on with the same topic",
    "NARRATION": "tells what happened next",
    "CONTRAST": "goes against what came before",
    "EXPLANATION": "gives the reason",
    "RESULT": "gives the effect",
    "ELABORATION": "gives detail",
    "INSTANCE": "gives an example",
    "BACKGROUND": "sets the scene",
    "PARALLEL": "says a like thing",
    "COMMENTARY": "comments on it",
    "PRECONDITION": "had to happen first",
}
"""Between two units that are both asserted."""

SCOPES = {
    "NEGATION": "¬",
    "POSSIBILITY": "◇",
    "NECESSITY": "□",
    "ATTRIBUTION": "",
    "CONDITION": "if",
    "CONSEQUENCE": "⇒",
}
"""From a box to one that is not asserted."""

REFERENT, PRESUPPOSITION, DISJUNCTION, PROPOSITION = "REF", "PRESUPPOSITION", "DIS", "Proposition"
NO_ANTECEDENT = "none"
SUBORDINATING = frozenset([*RELATIONS, *SCOPES, DISJUNCTION])
"""The operators whose arguments are boxes that lie within, or follow, their own box."""

_LONGEST_QUOTED_ROLE, _LONGEST_QUOTED_SENSE = 40, 60
"""How many characters of a bad value an error repeats."""


def word_class_of(operator: str) -> str:
    """The word class of a concept, or "" for another operator.

    >>> word_class_of("dog.n.01"), word_class_of("Agent")
    ('n', '')
    """
    return operator[-4] if operator[-3:-2] == "." else ""


@lru_cache(30_000)
def argument_kinds(operator: str) -> str | None:
    """What an operator takes, or `None` if it is not in the signature.

    There is a letter for each argument: x a referent, c a constant, t either of those, b a box.
    """
    if operator == "Name":
        return "tc"
    if operator in ROLES or operator in COMPARISONS:
        return "tt"
    if operator in SUBORDINATING or operator == PRESUPPOSITION:
        return "bb" if operator == DISJUNCTION else "b"
    if operator == PROPOSITION:
        return "xb"
    return "x" if operator == REFERENT or SENSE.fullmatch(operator) else None


@lru_cache(4096)
def role_list(value: str) -> tuple[str, ...]:
    """The roles in a value of the `roles` layer, such as "[Theme,Agent]"."""
    return tuple(regex.findall(r"[^\s,\[\]]+", value))


def spelled_roles(value: str) -> str:
    """Check a value of the `roles` layer, and give its standard spelling.

    >>> spelled_roles("theme agent")
    '[Theme,Agent]'
    """
    known = {role.lower(): role for role in ROLES}
    for role in role_list(value):
        if role.lower() not in known:
            quoted = role[:_LONGEST_QUOTED_ROLE]
            raise InputError(f"{quoted!r} is not a role. Use some of: {' '.join(ROLES)}")
    return f"[{','.join(known[role.lower()] for role in role_list(value))}]"


def spelled_sense(value: str) -> str:
    """Check that a value of the `sense` layer is in WordNet, or is O for none."""
    if value != "O" and synset_of(value) is None:
        raise InputError(
            f"{value[:_LONGEST_QUOTED_SENSE]!r} is not a sense in WordNet 3.0, "
            "such as dog.n.01, nor O for none."
        )
    return value


def spelled_antecedent(value: str) -> str:
    """Check a value of the `antecedent` layer, and give its standard spelling."""
    match = regex.fullmatch(r"([0-9]{1,9}):([0-9]{1,9})", value)
    if match and int(match[1]) < int(match[2]):
        return f"{int(match[1])}:{int(match[2])}"
    if value != NO_ANTECEDENT:
        raise InputError(f"An antecedent is a word's offsets, such as 4:9, or {NO_ANTECEDENT}.")
    return value
