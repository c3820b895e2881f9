"""The tags, each with the explanation that the editor shows."""

PENN = {
    "CC": "coordinating conjunction: and, or, but",
    "CD": "cardinal number: three, 1984",
    "DT": "determiner: the, a, every",
    "EX": "existential there",
    "FW": "foreign word: de facto",
    "IN": "preposition or subordinating conjunction: in, of, because",
    "JJ": "adjective: sour",
    "JJR": "adjective, comparative: larger",
    "JJS": "adjective, superlative: largest",
    "LS": "list item marker: (a), 1.",
    "MD": "modal verb: can, would",
    "NN": "noun, singular or mass: fox, water",
    "NNS": "noun, plural: grapes",
    "NNP": "proper noun, singular: Groningen",
    "NNPS": "proper noun, plural: Alps",
    "PDT": "predeterminer: all (the), half (a)",
    "POS": "possessive ending: 's",
    "PRP": "personal pronoun: she, them",
    "PRP$": "possessive pronoun: her, their",
    "RB": "adverb: quickly, not",
    "RBR": "adverb, comparative: earlier",
    "RBS": "adverb, superlative: most",
    "RP": "particle: (give) up",
    "SYM": "symbol: +, =",
    "TO": "infinitival to",
    "UH": "interjection: oh, please",
    "VB": "verb, base form: (to) see",
    "VBD": "verb, past tense: saw",
    "VBG": "verb, gerund or present participle: seeing",
    "VBN": "verb, past participle: seen",
    "VBP": "verb, present, not third person singular: (they) see",
    "VBZ": "verb, present, third person singular: sees",
    "WDT": "wh-determiner: which, relative that",
    "WP": "wh-pronoun: who, what",
    "WP$": "possessive wh-pronoun: whose",
    "WRB": "wh-adverb: where, how",
    ".": "sentence-final punctuation: . ? !",
    ",": "comma, or other punctuation within a sentence",
    ":": "colon, semicolon or dash",
    "``": "opening quotation mark",
    "''": "closing quotation mark",
    "-LRB-": "opening bracket",
    "-RRB-": "closing bracket",
    "$": "currency sign",
    "HYPH": "hyphen between words",
    "NFP": "other punctuation: emoticons, rules, bullets",
    "ADD": "web or e-mail address",
    "AFX": "affix that stands alone: pre, non",
    "GW": "part of a word split by mistake",
    "XX": "unintelligible",
}

UNIVERSAL = {
    "ADJ": "adjective",
    "ADP": "adposition: preposition or postposition",
    "ADV": "adverb",
    "AUX": "auxiliary or copula",
    "CCONJ": "coordinating conjunction",
    "DET": "determiner",
    "INTJ": "interjection",
    "NOUN": "common noun",
    "NUM": "numeral",
    "PART": "particle: not, to, 's",
    "PRON": "pronoun",
    "PROPN": "proper noun",
    "PUNCT": "punctuation",
    "SCONJ": "subordinating conjunction",
    "SYM": "symbol",
    "VERB": "verb",
    "X": "other",
}

ENTITY_CLASSES = {
    "PER": "a person's name",
    "ORG": "an organisation's name",
    "LOC": "a place name",
    "DAT": "a date or period",
    "TIM": "a time of day",
    "MON": "an amount of money",
    "PCT": "a percentage",
}

ENTITIES = {"O": "outside any entity"} | {
    f"{prefix}-{name}": f"{verb} {meaning}"
    for name, meaning in ENTITY_CLASSES.items()
    for prefix, verb in (("B", "begins"), ("I", "continues"))
}


def may_follow(previous: str, entity: str) -> bool:
    """Only a token of the same class can come before an `I-` tag."""
    return not entity.startswith("I-") or previous[2:] == entity[2:]
