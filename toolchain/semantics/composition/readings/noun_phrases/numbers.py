"""The readings of signed numbers, ranges, fractions and words such as "millions"."""

from decimal import Decimal

import regex

from toolchain.ccg.category import Atom, is_modifier
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.readings.adverbials.times import DATE_TAGS
from toolchain.semantics.composition.readings.noun_phrases.phrases import (
    Phrases,
    heads_phrase,
    is_nominal,
)
from toolchain.semantics.senses.symbols import FACTORS, figures, fraction, number

NUMERAL = regex.compile(r"-?[0-9]+(?:\.[0-9]+)?")
_MINUS, _DASHES = ("-", "−", "–"), ("-", "–", "—", "--", "to")
_SIGNED = regex.compile(r"[-−–][0-9][0-9,.]*")
_RANGE = regex.compile(r"([0-9][0-9,.]*)[-–]([0-9][0-9,.]*)")
_SCALES = {f"{word}s": factor for word, factor in FACTORS.items() if len(word) > 2} | {"tens": 10}
_LEAST_PLURAL = 2
""""Millions" are at least two million."""
_WIDEST_FALL = 10
"""In "from 15 to 10 million" both are millions, but not in "from 500 to 2 million"."""
_PER_CENT = 100
_CONJUNCTION = Atom("conj")
_FRACTION_TAGS = ("NN", "JJ", "CD", "PD", "DT")


def mark(phrases: Phrases) -> None:
    """Make each number one unit with the right symbol."""
    for index, word in phrases.unread():
        if word.form in _SCALES:
            _mark_scale(phrases, index)
        elif word.form[-1:].isdigit() or word.pos == "CD":
            _mark_sign(phrases, index, word)
            _mark_range(phrases, index)
            _mark_label(phrases, index)
            _mark_ratio(phrases, index)
        elif word.semtag == "IST" and word.form.endswith("th") and (rank := number(word.form)):
            if str(word.category) == "n/n" and phrases.give_tag(index, "ORD"):
                phrases.give_symbol(index, rank)
        elif word.form == "half":
            _mark_half_more(phrases, index)
        if word.pos[:2] in _FRACTION_TAGS and is_nominal(word.category):
            _mark_fraction(phrases, index)


def is_number(word: LexicalUnit) -> bool:
    """Whether a word counts or measures, and has a numeral for its symbol."""
    return word.semtag.startswith("QUC") and bool(NUMERAL.fullmatch(word.symbol))


def is_currency(word: LexicalUnit) -> bool:
    """Whether a word is a sign that stands before its number."""
    return word.pos == "$"


def _rounded(value: Decimal) -> str:
    """A number in figures, to two decimal places at most."""
    return figures(Decimal(f"{value:.2f}"))


def _mark_sign(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """A dash is a sign if it touches the number after it, and follows no word or number."""
    first = phrases.start(index)
    sign, before = phrases.word(first - 1), phrases.word(first - 2)
    if _SIGNED.fullmatch(word.form):
        value = number(word.form)
    elif before.pos == "CD" or not (value := number(word.form)):
        return
    else:
        apart = first < 2 or before.span[1] < sign.span[0] or before.form in ("(", "[", "=")
        is_dash = sign.form in _MINUS and sign.span[1] == word.span[0] and apart
        is_word = sign.form == "minus" and is_modifier(sign.category)
        if not (is_dash or is_word) or sign.term or not phrases.may_be(index, "QUC"):
            return
        if not phrases.silence(first - 1, first):
            return
        value = f"-{value}"
        phrases.words[index] = word._replace(span=(sign.span[0], word.span[1]))
    if value and phrases.give_tag(index, "QUC"):
        phrases.give_symbol(index, value)


def _mark_range(phrases: Phrases, index: int) -> None:
    """Let the last number of "10-15", "3 to 5" or "between 3 and 5" stand for the range."""
    high = phrases.words[index]
    if (match := _RANGE.fullmatch(high.form)) and high.semtag == "QUC":
        least, most = number(match[1]), number(match[2])
        if least and most and Decimal(least) < Decimal(most) and "symbol" not in high.corrected:
            phrases.words[index] = high._replace(symbol=most, least=high._replace(symbol=least))
        return
    link = phrases.start(index) - 1
    link -= is_currency(phrases.word(link))
    earlier = link - 1 - (phrases.form(link - 1) == "%")
    low = phrases.word(earlier)
    if not (is_number(high) and is_number(low)) or low.least:
        return
    first = phrases.start(earlier)
    first -= is_currency(phrases.word(first - 1))
    opening, linking = phrases.form(first - 1), phrases.words[link]
    if linking.form not in _DASHES and (opening, linking.form) != ("between", "and"):
        return
    if phrases.form(link - 1) == "%" and is_currency(phrases.word(link + 1)):
        return  # "rose 3% to $5 billion"
    _share_factor(phrases, earlier, high)
    low = phrases.words[earlier]
    # In "rose from 3 to 5" the numbers are a source and a goal, unless they share one noun.
    shares_noun = str(low.category) == "n/n" and linking.category == _CONJUNCTION
    falls = Decimal(low.symbol) >= Decimal(high.symbol)
    if opening == "from" and shares_noun:
        if falls:
            low, high = low._replace(symbol=high.symbol), high._replace(symbol=low.symbol)
    elif falls or (opening == "from" and not is_modifier(phrases.word(first - 1).category)):
        return
    if phrases.silence(first, link + 1):
        phrases.words[index] = high._replace(least=low)
        if opening in ("between", "from"):
            _mark_opening(phrases, first - 1)


def _mark_opening(phrases: Phrases, index: int) -> None:
    """The "between" of a range has no meaning of its own, beyond any role."""
    word = phrases.words[index]
    if is_modifier(word.category):
        phrases.absorb(index)
    else:
        phrases.words[index] = word._replace(form="between and", lemma="between and")


def _share_factor(phrases: Phrases, index: int, high: LexicalUnit) -> None:
    """Read "10 to 15 million" as "10 million to 15 million"."""
    low, factor = phrases.words[index], FACTORS.get(high.form.rpartition(" ")[2])
    if factor and " " in high.form and low.form.rpartition(" ")[2] not in FACTORS:
        value = Decimal(low.symbol) * factor
        if value < _WIDEST_FALL * Decimal(high.symbol):
            phrases.give_symbol(index, figures(value))


def _mark_label(phrases: Phrases, index: int) -> None:
    """The number in "column 3" or "type 2 cells" is a name, and counts nothing."""
    word, noun = phrases.words[index], phrases.word(index - 1)
    if not (is_number(word) and word.form.isdigit() and is_modifier(word.category)):
        return
    is_attached = noun.span[1] == word.span[0] and noun.form.isalpha()
    is_named = noun.semtag == "CON" and (noun.pos == "NN" or is_attached)
    if not is_named or phrases.word(index + 1).semtag == "UOM":
        return
    if heads_phrase(noun.category):
        if str(word.category) in (r"n\n", r"np\np"):
            phrases.give_tag(index, "LIT")
    elif is_nominal(noun.category) and phrases.may_be(index, "LIT"):
        phrases.absorb(index)
        phrases.add_modifier(index - 1, word._replace(semtag="LIT"))


def _mark_ratio(phrases: Phrases, index: int) -> None:
    """Read "one in ten adults" and "three out of four" as shares."""
    whole, link = phrases.words[index], phrases.start(index) - 1
    earlier = link - 1 - (phrases.form(link - 1) == "out")
    part = phrases.word(earlier)
    if " ".join(map(phrases.form, range(earlier + 1, link + 1))) not in ("in", "out of"):
        return
    if not (is_number(whole) and is_number(part)) or phrases.word(index + 1).semtag == "UOM":
        return
    first = phrases.start(earlier)
    if 0 < Decimal(part.symbol) < Decimal(whole.symbol) and phrases.silence(first, link + 1):
        share = _rounded(_PER_CENT * Decimal(part.symbol) / Decimal(whole.symbol))
        span = (part.span[0], whole.span[1])
        phrases.words[index] = whole._replace(semtag="QUC-SHARE", span=span, symbol=share)


def _mark_half_more(phrases: Phrases, index: int) -> None:
    """Read "two hours and a half" as two and a half hours."""
    unit = index - len(("and", "a", "half"))
    words = [phrases.form(at) for at in range(unit + 1, index)]
    if words != ["and", "a"] or phrases.word(unit).semtag != "UOM":
        return
    count = phrases.word(unit - 1)
    size = count.symbol if is_number(count) else "1" if count.form in ("a", "an") else None
    if size and phrases.may_be(unit - 1, "QUC") and phrases.silence(unit + 1, index + 1):
        phrases.give_tag(unit - 1, "QUC")
        phrases.give_symbol(unit - 1, figures(Decimal(size) + Decimal("0.5")))


def _mark_scale(phrases: Phrases, index: int) -> None:
    """Read "millions" and "tens of thousands" as lower bounds."""
    word = phrases.words[index]
    if not heads_phrase(word.category) or not phrases.may_be(index, "QUV", "QUC"):
        return
    if phrases.form(index + 1) == "of" and phrases.form(index + 2) in _SCALES:
        phrases.words[index] = word._replace(semtag=PART)
        phrases.give_role(index + 1, "Equal")
        return
    least = _LEAST_PLURAL * _SCALES[word.form]
    if phrases.form(index - 1) == "of":
        least *= _SCALES.get(phrases.form(index - 2), 1)
    bound = word._replace(semtag="BOT")
    phrases.words[index] = word._replace(semtag="QUC-SCALE", degree=bound)
    phrases.give_symbol(index, str(least))


def _mark_fraction(phrases: Phrases, index: int) -> None:
    """A fraction of a unit is a number, and a fraction of anything else is a share of it."""
    word, before = phrases.words[index], phrases.word(index - 1)
    if word.semtag == PART:
        return
    first, value = index, fraction(word.form)
    if not value and (value := fraction(f"{before.form} {word.form}")):
        first = index - 1
    # "The second half" and "a third season" are no amounts.
    described = phrases.word(first - 1).pos in ("JJ", "PRP$") or phrases.form(first - 1) == "the"
    if not value or described or not phrases.may_be(index, "QUC", "QUV"):
        return
    if word.semtag in DATE_TAGS and phrases.form(index + 1) != "of":
        return  # "on 9/11"
    following = index + 1 + (phrases.form(index + 1) == "of")
    counts = phrases.form(following) in ("a", "an")
    measures = phrases.word(following + counts).semtag in ("UOM", "QUC")
    divides = heads_phrase(word.category) or str(word.category) == "np/np"
    if measures and is_modifier(word.category):
        reading = "QUC"
    elif counts and phrases.word(following + 1).semtag == "UOM" and following > index + 1:
        reading = "QUC-SCALE"  # "a quarter of a mile"
    elif divides and not (before.form == "a" and phrases.form(index + 1) != "of"):
        reading, value = "QUC-SHARE", value * _PER_CENT
    else:
        return
    if first < index and not phrases.silence(first, index):
        return
    phrases.words[index] = word._replace(
        semtag=reading, span=(phrases.words[first].span[0], word.span[1])
    )
    if reading == "QUC" and counts and phrases.word(following + 1).semtag == "QUC":
        # "Half a million" is one number.
        whole = phrases.words[following + 1]
        if is_number(whole) and phrases.silence(following, following + 2):
            value *= Decimal(whole.symbol)
            phrases.words[index] = phrases.words[index]._replace(span=(word.span[0], whole.span[1]))
    elif reading == "QUC" and counts:
        phrases.silence(following, following + 1)
    if reading == "QUC-SHARE" or "symbol" not in word.corrected:
        given = word.symbol if "symbol" in word.corrected else ""
        value = Decimal(given) * _PER_CENT if NUMERAL.fullmatch(given) else value
        phrases.words[index] = phrases.words[index]._replace(symbol=_rounded(value))
