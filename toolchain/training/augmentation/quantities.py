"""Dates, times, money and percentages, labelled by pattern.

No training corpus marks these reliably, so the patterns label all of them alike and the
tagger learns the result, with its own generalisation and confidence.
"""

from dataclasses import replace

import regex

from toolchain.corpora.words import Word, Words, entity_tags

# A word gets the letter of the first row that matches it whole.
_WORD_CLASSES = {
    "M": r"January|February|March|April|May|June|July|August|September|October|November|December"
    r"|(Jan|Feb|Mar|Apr|Aug|Sept?|Oct|Nov|Dec)\.?|mid-\p{Lu}\p{Ll}+(ary|ber|ch|il|ay|ne|ly|st)",
    "W": r"(?i)(mon|tues|wednes|thurs|fri|satur|sun)days?|today|yesterday|tomorrow",
    "Y": r"1[1-9]\d\d|20[0-6]\d",
    "D": r"(mid-)?(1\d|20)\d0'?s|\d\d?/\d\d?/\d\d(\d\d)?|\d{4}-\d\d(-\d\d|\d\d)?",
    "C": r"(?i)\d\d?:\d\d(:\d\d)?([ap]m)?|\d\d?[ap]m|noon|midnight",
    "d": r"[0-3]?\d",
    "o": r"(?i)\d+(st|nd|rd|th)|\w+teenth|twentieth",
    "n": r"(?i)\d[\d,.]*|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen"
    r"|(twen|thir|for|fif|six|seven|eigh|nine)ty(-\w+)?|hundred|thousand|[mb]illion|trillion|bn",
    "$": r"(US|C|A|HK)?\p{Sc}|USD|EUR|GBP",
    "c": r"(?i)dollars?|euros?|cents|pence|yen|yuan|francs?|rupees?|pesos?|shillings?",
    "%": r"(?i)%|percent",
    "a": r"(?i)[ap]\.?m\.?|o['’]clock",
    "u": r"(?i)(day|week|month|year|decade)s?|centur(y|ies)",
    "s": r"(?i)spring|summer|autumn|winter|weekend",
    "l": r"(?i)last|next|this",
    "e": r"(?i)early|late",
    "E": r"B\.?C\.?(E\.?)?|A\.?D\.?",
    "g": r"ago",
    "p": r"per",
    "t": r"cent",
    ",": r",",
    "-": r"[-–]",
}
_PATTERNS = {
    "MON": r"\$[ndY]+|[ndY]+c",
    "PCT": r"([nd]-)?[nd]+(%|pt)",
    "TIM": r"Ca?|[dn]a",
    "DAT": r"(W,?)?([do]M(,?Y)?|M[do](,?Y)?)|e?MY?|l[MWsu]|W|e?D|e?o-?uE?|[nd]+ug?|[ndY]E|E[ndY]"
    r"|e?Y(-[Yd])?",
}
_CLASSIFY = regex.compile(
    "|".join(f"(?P<w{ord(k)}>(?:{v}))" for k, v in _WORD_CLASSES.items()), regex.V1
)
_QUANTITY = regex.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _PATTERNS.items()))


def with_quantities(words: Words) -> Words:
    """Label the quantities among the words that are not part of a name."""
    labelled = list(words)
    for match in _QUANTITY.finditer("".join(map(_word_class, words))):
        tags = entity_tags(str(match.lastgroup), len(match[0]))
        for index, tag in enumerate(tags, start=match.start()):
            labelled[index] = replace(words[index], entity=tag)
    return labelled


def _word_class(word: Word) -> str:
    match = _CLASSIFY.fullmatch(word.form)
    if not match or word.entity not in (None, "O") or word.pos == "MD":
        return " "
    return chr(int(str(match.lastgroup)[1:]))
