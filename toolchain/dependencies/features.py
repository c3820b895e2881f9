"""UD's morphological features: how a bundle of them is spelled, and what the usual ones mean."""

from functools import lru_cache

import regex

from toolchain.errors import InputError

NO_FEATURES = "_"

_MEANINGS = {
    "Abbr": {"Yes": "abbreviation"},
    "Aspect": {"Imp": "imperfective", "Perf": "perfective", "Prog": "progressive"},
    "Case": {
        "Nom": "nominative",
        "Acc": "accusative",
        "Dat": "dative",
        "Gen": "genitive",
        "Voc": "vocative",
    },
    "Definite": {"Def": "definite", "Ind": "indefinite"},
    "Degree": {"Pos": "positive degree", "Cmp": "comparative", "Sup": "superlative"},
    "ExtPos": {
        "ADP": "opens a fixed expression that acts as a preposition",
        "ADV": "opens a fixed expression that acts as an adverb",
        "CCONJ": "opens a fixed expression that coordinates",
        "PRON": "opens a fixed expression that acts as a pronoun",
        "SCONJ": "opens a fixed expression that subordinates",
    },
    "Foreign": {"Yes": "foreign word"},
    "Gender": {"Masc": "masculine", "Fem": "feminine", "Neut": "neuter", "Com": "common gender"},
    "Mood": {"Ind": "indicative", "Imp": "imperative", "Sub": "subjunctive", "Cnd": "conditional"},
    "Number": {"Sing": "singular", "Plur": "plural", "Ptan": "has only a plural form"},
    "NumForm": {
        "Digit": "in digits",
        "Word": "in letters",
        "Roman": "in Roman numerals",
        "Combi": "in digits with a suffix",
    },
    "NumType": {
        "Card": "cardinal",
        "Ord": "ordinal",
        "Mult": "multiplicative",
        "Frac": "fraction",
    },
    "Person": {"1": "first person", "2": "second person", "3": "third person"},
    "Polarity": {"Pos": "affirmative", "Neg": "negative"},
    "Poss": {"Yes": "possessive"},
    "PronType": {
        "Prs": "personal",
        "Art": "article",
        "Dem": "demonstrative",
        "Int": "interrogative",
        "Rel": "relative",
        "Ind": "indefinite pronoun or determiner",
        "Neg": "negative pronoun or determiner",
        "Tot": "universal",
        "Rcp": "reciprocal",
        "Emp": "emphatic",
    },
    "Reflex": {"Yes": "reflexive"},
    "Tense": {"Pres": "present", "Past": "past", "Fut": "future", "Imp": "imperfect"},
    "Typo": {"Yes": "misspelt"},
    "VerbForm": {"Fin": "finite", "Inf": "infinitive", "Part": "participle", "Ger": "gerund"},
    "Voice": {"Act": "active", "Pass": "passive"},
}

FEATURES = {
    f"{name}={value}": meaning
    for name, values in _MEANINGS.items()
    for value, meaning in values.items()
} | {NO_FEATURES: "no features"}
"""The usual features, one at a time. A language may have any others."""

_VALUE = r"[A-Z0-9][A-Za-z0-9]*"
_FEATURE = regex.compile(rf"([A-Z][A-Za-z0-9]*(?:\[[a-z0-9]+\])?)=({_VALUE}(?:,{_VALUE})*)")
_LONGEST_QUOTE = 40
_BUNDLES_KEPT = 5000
"""A treebank repeats a few bundles many times, and each run checks them all again."""


@lru_cache(_BUNDLES_KEPT)
def spelled_features(value: str) -> str:
    """Check a value of the `feats` layer, and sort it as UD does.

    >>> spelled_features("PronType=Rel,Int|Case=Nom")
    'Case=Nom|PronType=Int,Rel'
    """
    if value == NO_FEATURES:
        return value
    features: dict[str, str] = {}
    for feature in value.split("|"):
        if not (match := _FEATURE.fullmatch(feature)):
            raise InputError(
                f"{feature[:_LONGEST_QUOTE]!r} is not a feature. Write them as in "
                f"Number=Sing|Person=3, or {NO_FEATURES} for none."
            )
        name, values = match[1], sorted(dict.fromkeys(match[2].split(",")), key=str.lower)
        if name in features:
            raise InputError(
                f"{name[:_LONGEST_QUOTE]} is given twice. "
                "Join a feature's values with commas, as in Case=Acc,Dat."
            )
        features[name] = f"{name}={','.join(values)}"
    return "|".join(sorted(features.values(), key=str.lower))
