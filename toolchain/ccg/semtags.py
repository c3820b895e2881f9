"""The PMB's semantic tags, each with the explanation that the editor shows."""

import regex

from toolchain.analysis import Token
from toolchain.lexicon.calendar import WEEKDAYS, month

SEMANTIC_TAGS = {
    "CON": "concept: dog, idea",
    "ROL": "role: student, brother",
    "GRP": "group: (Al) and (Bo)",
    "PRO": "pronoun: she, them",
    "DEF": "definite: the",
    "HAS": "possessive: my, 's",
    "REF": "reflexive or reciprocal: herself",
    "EMP": "emphasis: !, itself",
    "PRX": "near deixis: this, here",
    "MED": "medial deixis",
    "DST": "far deixis: that, there",
    "GRE": "greeting: hello",
    "ITJ": "interjection: alas",
    "HES": "hesitation: um",
    "QUE": "question: who, ?",
    "QUC": "exact quantity: two, 1,000",
    "QUV": "vague quantity: many, few",
    "COL": "colour: red",
    "IST": "intersective property: open, quickly",
    "SST": "subsective property: skilful",
    "PRI": "privative property: former, fake",
    "DEG": "degree: tall, (two metres) long",
    "INT": "intensifier: very, too",
    "REL": "relation: in, of, with",
    "SCO": "score: 3-0",
    "EQU": "equative or apposition: as (tall) as",
    "MOR": "comparative, more: taller",
    "LES": "comparative, less",
    "TOP": "superlative, most: tallest",
    "BOT": "superlative, least",
    "ORD": "ordinal: third",
    "APX": "approximation: about, almost",
    "ALT": "alternative or repetition: other, again",
    "XCL": "exclusion: only, just",
    "NIL": "no meaning: punctuation, infinitival to",
    "DIS": "disjunction or existential: a, some, or",
    "IMP": "implication: if, whenever",
    "AND": "conjunction or universal: every, all, who",
    "NOT": "negation: not, no, without",
    "NEC": "necessity: must, should",
    "POS": "possibility: can, perhaps",
    "SUB": "subordinate relation: because, while, that",
    "COO": "coordinate relation: and, so",
    "APP": "apposition",
    "BUT": "contrast: but, yet",
    "PER": "person's name",
    "GPE": "name of a country, city or state",
    "GPO": "geopolitical origin: French",
    "GEO": "name of a natural place: Alps",
    "ORG": "organisation's name",
    "ART": "artefact's name: a book, a ship",
    "HAP": "happening's name: a war, a festival",
    "NTH": "name of another thing",
    "UOM": "unit of measurement: metre, $",
    "CTC": "contact details: a number, an address",
    "URL": "web address",
    "LIT": "literal use of a name: (called) Rex",
    "EXS": "untensed event: (to) walk, (is) eaten",
    "ENS": "present tense event: walks",
    "EPS": "past tense event: walked",
    "EFS": "future event: leaves (tomorrow)",
    "EXG": "progressive event: walking",
    "EXT": "perfect event: (has) walked",
    "NOW": "present tense: is, has, now",
    "PST": "past tense: was, had, ago",
    "FUT": "future tense: will",
    "PRG": "progressive auxiliary: (has) been",
    "PFT": "perfect auxiliary: (would) have",
    "DAT": "full date: 2012-04-23",
    "DOM": "day of the month",
    "DOW": "day of the week",
    "MOY": "month of the year",
    "YOC": "year",
    "DEC": "decade: 1980s",
    "CLO": "clock time: 8:45, noon",
}

NAME_SEMTAGS = {"PER": ("PER",), "ORG": ("ORG",), "LOC": ("GPE", "GEO")}
"""The semantic tags of the names in each class of entity."""


def calendar_tag(token: Token) -> str | None:
    """Calendar words are a closed class, of which the PMB has too few to learn it from."""
    form, dated = token.reading.lower(), (token.value("entity") or "")[2:] == "DAT"
    if form in WEEKDAYS:
        return "DOW"
    if dated and token.value("pos") == "NNP" and month(form):
        return "MOY"
    if dated and regex.fullmatch(r"[0-9]{4}|[0-9]{3}0s", form):
        return "DEC" if form.endswith("s") else "YOC"
    return None
