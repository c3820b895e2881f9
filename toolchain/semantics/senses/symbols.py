"""A word's symbol: the constant or lemma that stands for it in a DRS."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import lru_cache

import regex

from toolchain.lexicon.calendar import month
from toolchain.lexicon.peoples import homeland
from toolchain.semantics.senses.candidates import Tagged
from toolchain.text.typography import plain

_UNITS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
    "fifteen sixteen seventeen eighteen nineteen"
).split()
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split()
_NUMBERS = {word: n for n, word in enumerate(_UNITS)} | {
    w: 20 + 10 * n for n, w in enumerate(_TENS)
}
_NUMBERS |= {"a": 1, "an": 1, "once": 1, "twice": 2, "both": 2, "first": 1, "second": 2, "third": 3}
_NUMBERS |= {"fifth": 5, "eighth": 8, "ninth": 9, "twelfth": 12}
FACTORS = {
    "dozen": 12,
    "hundred": 100,
    "thousand": 10**3,
    "million": 10**6,
    "billion": 10**9,
    "trillion": 10**12,
}
FACTORS |= {"k": 10**3, "m": 10**6, "bn": 10**9}
_DENOMINATORS = {"half": 2, "halves": 2, "quarter": 4, "third": 3, "fourth": 4, "fifth": 5}
_DENOMINATORS |= {"sixth": 6, "seventh": 7, "eighth": 8, "ninth": 9, "tenth": 10}
_FRACTION = regex.compile(r"(\w{1,20})[ -]([a-z]+)|([0-9]{1,2})[/⁄]([1-9][0-9]?)")
_HALF_MORE = regex.compile(r" and (?:a|one)[ -]half$")
_CLOCK = regex.compile(
    r"(half past |quarter past |quarter to )?(\w+?)(?:[:. ]([0-9]{2}))? ?([ap]\.?m\.?|o'clock)?"
)
_MINUTES_OFF = {"half past ": 30, "quarter past ": 15, "quarter to ": -15}
_SMALL_AMOUNTS = ("few", "fewer", "little", "less", "bit", "couple", "handful")
_NAMED_TIMES = {"noon": "12:00", "midday": "12:00", "midnight": "00:00"}

PRONOUNS = {
    form: symbol
    for symbol, forms in {
        "speaker": "i me my mine myself we us our ours ourselves 's let",
        "hearer": "you your yours yourself yourselves thou thee thy ye",
        "male": "he him his himself",
        "female": "she her hers herself",
        "entity": "it its itself this that these those something anything everything nothing what "
        "whatever which all none some each one",
        "person": "they them their theirs themselves someone somebody anyone anybody everyone "
        "everybody nobody who whom whose whoever oneself",
    }.items()
    for form in forms.split()
}
"""Each pronoun's symbol."""


@lru_cache(4096)
def number(words: str) -> str | None:
    """The digits of a number that is written in words or figures, if it is one.

    >>> number("1.5 million"), number("twenty-first"), number("two hundred and six"), number("few")
    ('1500000', '21', '206', None)
    >>> number("-3"), number("two and a half")
    ('-3', '2.5')
    """
    if words[:1] in ("-", "−", "–") and words[1:2].isdigit():
        return f"-{size}" if (size := number(words[1:])) else None
    if (whole := _HALF_MORE.sub("", words)) != words:
        return figures(Decimal(size) + Decimal("0.5")) if (size := number(whole)) else None
    total = group = Decimal(0)
    pieces = regex.findall(r"[0-9]{1,20}(?:\.[0-9]+)?|[a-z]+|/", words.lower().replace(",", ""))
    pieces = [piece for piece in pieces if piece not in ("and", "st", "nd", "rd", "th")]
    for piece in pieces:
        stem = regex.sub("th$", "", regex.sub("ieth$", "y", piece))
        if piece[0].isdigit():
            group += Decimal(piece)
        elif (value := _NUMBERS.get(piece, _NUMBERS.get(stem))) is not None:
            group += value
        elif factor := FACTORS.get(stem):
            group = (group or 1) * Decimal(factor)
            if factor >= 1000:
                total, group = total + group, Decimal(0)
        else:
            return None
    digits = sum(piece[0].isdigit() for piece in pieces)
    return figures(total + group) if pieces and digits < 2 else None


def figures(value: Decimal) -> str:
    """A number in figures, with no exponent and no needless zeros."""
    return f"{value.normalize():f}"


@lru_cache(4096)
def fraction(words: str) -> Decimal | None:
    """The value of a proper fraction, if the words are one.

    >>> fraction("half"), fraction("three-quarters"), fraction("1/5"), fraction("twenty-fifth")
    (Decimal('0.5'), Decimal('0.75'), Decimal('0.2'), None)
    """
    if not (match := _FRACTION.fullmatch("a half" if words == "half" else plain(words))):
        return None
    count, name = number(match[1] or match[3]), match[2] or ""
    parts = int(match[4] or _DENOMINATORS.get(name) or _DENOMINATORS.get(name[:-1], 0))
    agrees = not name or name.endswith("s") == (count != "1")
    return Decimal(count) / parts if count and agrees and Decimal(count) < parts else None


def clock_time(words: str) -> str | None:
    """A time of day on the 24-hour clock, if the words are one.

    >>> clock_time("7:30 p.m."), clock_time("six o'clock"), clock_time("half past two")
    ('19:30', '06:00', '02:30')
    """
    if words in _NAMED_TIMES:
        return _NAMED_TIMES[words]
    match = _CLOCK.fullmatch(words)
    if not match or not (hour := number(match[2])) or not hour.isdigit():
        return None
    hours, half_of_day = int(hour), (match[4] or "")[:1]
    if half_of_day == "a":
        hours %= 12
    elif half_of_day == "p":
        hours = hours % 12 + 12
    minutes = hours * 60 + int(match[3] or 0) + _MINUTES_OFF.get(match[1], 0)
    return f"{minutes // 60:02}:{minutes % 60:02}"


def symbol_of(words: Sequence[Tagged], semtag: str, conventional: Mapping[str, str]) -> str:
    """The symbol of one word, or of several that form a name or a number."""
    form = " ".join(plain(word.form).lower() for word in words)
    lemma = " ".join(word.lemma.lower() for word in words)
    found = conventional.get(f"{semtag} {form}")
    if semtag in ("QUC", "ORD", "DOM", "YOC"):
        found = number(form)
    elif semtag == "CLO":
        found = clock_time(form)
    elif semtag == "MOY":
        found = month(form)
    elif semtag == "GPO":
        found = found or homeland(form.replace(" ", "_")) or homeland(form.removesuffix("s"))
    elif semtag == "QUV":
        found = found or ("-" if lemma.removeprefix("a ") in _SMALL_AMOUNTS else "+")
    elif semtag in ("PRO", "HAS", "REF") and words[0].pos != "POS":
        found = PRONOUNS.get(form)
    literal = (
        words[-1].pos.startswith("NNP") or len(words) > 1 or semtag in ("LIT", "SCO", "CTC", "URL")
    )
    symbol = found or (form if literal else lemma)
    return symbol.replace(" ", "~").replace("~-~", "-").replace("~'s", "'s")
