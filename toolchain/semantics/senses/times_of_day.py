"""Decides which half of the day a clock time is in, where its own words do not say."""

from collections.abc import Sequence

import regex

from toolchain.analysis import Choice
from toolchain.semantics.senses.candidates import Tagged

_AFTER_NOON = {
    "morning": range(0),
    "afternoon": range(1, 12),
    "evening": range(1, 12),
    "night": range(6, 12),
    "tonight": range(6, 12),
}
"""For a part of the day, the hours that it puts after noon."""
_USUALLY_AFTER_NOON = range(1, 7)
"""With no other clue, "at three" is in the afternoon, as in the PMB."""
_REACH = 4
"""How many words may come between a time and its part of the day."""
_CLOCK_TIME = regex.compile(r"(\d\d):(\d\d)")
_SETTLED = regex.compile(r"0\d.*|(?:[\d:.]+ ?)?[ap]\.?m\.?", regex.IGNORECASE)


def on_the_24_hour_clock(words: Sequence[Tagged], symbols: list[Choice]) -> None:
    """Move on by twelve hours the symbol of each time that is after noon: "seven this evening"."""
    for index, word in enumerate(words):
        time = _CLOCK_TIME.fullmatch(symbols[index].value) if word.semtag == "CLO" else None
        beside = words[max(index - 2, 0) : index + 2]
        if not time or any(_SETTLED.fullmatch(each.form) for each in beside):
            continue
        if (hour := int(time[1])) in _hours_after_noon(words, index):
            symbols[index] = Choice(f"{hour + 12}:{time[2]}")


def _hours_after_noon(words: Sequence[Tagged], index: int) -> range:
    """The hours that are after noon, by the part of the day that is named nearest to a word."""
    parts = (i for i, word in enumerate(words) if word.lemma.lower() in _AFTER_NOON)
    nearest = min(parts, key=lambda i: abs(i - index), default=None)
    if nearest is None or abs(nearest - index) > _REACH + 1:
        return _USUALLY_AFTER_NOON
    return _AFTER_NOON[words[nearest].lemma.lower()]
