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
