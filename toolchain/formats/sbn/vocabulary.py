"""The labels that SBN has in PMB 5.1. Its tools refuse a text with any other."""

from toolchain.semantics import signature

RELATIONS = frozenset([
    "ALTERNATION", "ATTRIBUTION", "COMMENTARY", "CONDITION", "CONJUNCTION", "CONSEQUENCE",
    "CONTINUATION", "CONTRAST", "ELABORATION", "EXPLANATION", "NECESSITY", "NEGATION",
    "POSSIBILITY", "PRECONDITION", "RESULT", "SOURCE",
])  # fmt: skip
"""Each of these opens a box."""

OPERATORS = frozenset([
    "ANA", "APX", "BOT", "EPR", "EQU", "ESU", "LEQ", "LES", "MOR", "NEQ", "STI", "STO", "SXN",
    "SXP", "SXY", "SY1", "SY2", "SZN", "SZP", "TAB", "TCT", "TIN", "TOP", "TPR", "TSU",
])  # fmt: skip

ROLES = frozenset([
    *signature.ROLES, "Affectee", "Affector", "Cause", "FeatureOf", "InstanceOf", "Measure",
    "Precondition", "Proposition", "QuantityOf",
])  # fmt: skip

INVERSE_ROLES = {
    f"{role}Of": role for role in ("Attribute", "Colour", "Content", "Instance", "Part", "Sub")
}
"""The roles that Smatch counts as another role read backwards."""

_CONVERSE_PAIRS = {
    **INVERSE_ROLES,
    "TPR": "TSU", "TIN": "TCT", "LES": "MOR", "LEQ": "BOT", "SZP": "SZN", "SXP": "SXN",
    "EQU": "EQU", "NEQ": "NEQ", "APX": "APX", "SY1": "SY1",
}  # fmt: skip
CONVERSES = _CONVERSE_PAIRS | {converse: label for label, converse in _CONVERSE_PAIRS.items()}
"""For a label, the one that says the same with its arguments swapped."""

_NEAREST_RELATIONS = {"INSTANCE": "ELABORATION", "PRECONDITION": "CONTINUATION"}
"""SBN's PRECONDITION means "if", and ours does not."""


def relation_for(operator: str) -> str:
    """SBN's relation for one of ours. Where it has none like it, the text simply continues."""
    return _NEAREST_RELATIONS.get(operator, operator if operator in RELATIONS else "CONTINUATION")
