"""How the negation layers spell their values."""

import regex

from toolchain.analysis import Token
from toolchain.drs import Span
from toolchain.errors import InputError
from toolchain.negation.cues import Cue

NO_CUE, WHOLE_WORD, CONTINUES, NO_SPANS = "O", "word", "continues", "none"

CUES = {
    WHOLE_WORD: "the whole word is a negation cue",
    CONTINUES: "it is a further part of the cue before: (neither ...) nor",
    NO_CUE: "no cue",
    **{
        f"{prefix}-": "a negative prefix"
        for prefix in ("un", "in", "im", "il", "ir", "dis", "non", "a")
    },
    "-less": "a negative suffix",
}


def cue_value(cue: Cue, token: Token) -> str:
    """A cue as the `cue` layer spells it: "word", a prefix such as "un-", or "-less"."""
    if not cue.affix:
        return WHOLE_WORD
    affix = token.text[slice(*cue.affix)].lower().rstrip("-")
    return f"-{affix}" if cue.affix[0] else f"{affix}-"


def cue_from_value(value: str, index: int, token: Token) -> Cue | None:
    """The cue that a value of the `cue` layer makes of a token.

    Gives `None` if the word does not have the affix, or only continues a cue.
    """
    if value == WHOLE_WORD:
        return Cue((index,))
    if value == CONTINUES:
        return None
    # A suffix needs a letter before it, and a prefix one after it. A prefix's hyphen is optional.
    pattern = f"(?<=.){value[1:]}" if value.startswith("-") else f"^{value}?(?=.)"
    match = regex.search(pattern, token.text, regex.IGNORECASE)
    return Cue((index,), match.span()) if match else None


def spans_value(spans: tuple[Span, ...]) -> str:
    """Spell spans as "0:7 12:20", or as "none". Words with only a space between them share a span,
    which keeps a long scope short.
    """
    joined: list[list[int]] = []
    for start, end in spans:
        if joined and start - joined[-1][1] <= 1:
            joined[-1][1] = max(end, joined[-1][1])
        else:
            joined.append([start, end])
    return " ".join(f"{start}:{end}" for start, end in joined) or NO_SPANS


def spans_from_value(value: str) -> tuple[Span, ...]:
    """Read spans such as "0:7 12:20", in order. Raises `InputError` if they are malformed."""
    matches = [regex.fullmatch(r"([0-9]{1,9}):([0-9]{1,9})", part) for part in value.split()]
    spans = [(int(match[1]), int(match[2])) for match in matches if match]
    if value != NO_SPANS and (
        len(spans) < len(matches) or any(start >= end for start, end in spans)
    ):
        raise InputError(f"Give offsets such as 0:7 12:20, or {NO_SPANS}.")
    return tuple(sorted(spans))


def spelled_spans(value: str) -> str:
    """Check a value of the scope or event layer, and give its standard spelling."""
    return spans_value(spans_from_value(value))
