"""What each warning says: what has happened, and what to correct."""

from toolchain.analysis import Notice, Sentence
from toolchain.drs import Span

_MESSAGES = {
    "fallback": "The lexicon has no meaning for “{words}” as {semtag} with the category "
    "{category}, so it gives only {kept}. Correct its semantic tag or category, or write its term.",
    "no-condition": "Nothing in the DRS comes from “{words}”. Correct the semantic tag or category "
    "here, or the category of the word that takes this as an argument. The tag NIL says that a "
    "word has no meaning.",
    "no-participant": "The verb “{words}” has no participant in the DRS. Correct its category, or "
    "that of the word that should give it a subject or an object.",
    "clashing-kinds": "The referent of “{words}” is both {one} and {other}, which nothing "
    "can be. Correct one of the senses, or the category of the word that equates the two.",
    "duplicate-clause": "The clause of “{words}” is in the DRS twice, with the same "
    "participants. Check what each conjunction joins, and mark its conjuncts as constituents.",
}
CODES = tuple(_MESSAGES)
_LONGEST_QUOTED = 60


def warning(code: str, sentence: Sentence, span: Span, **details: str) -> Notice:
    """The warning with this code, about the words of a span."""
    words = " ".join(token.form for token in sentence.tokens[slice(*sentence.token_range(*span))])
    quoted = words if len(words) <= _LONGEST_QUOTED else f"{words[:_LONGEST_QUOTED]}…"
    return Notice(code, _MESSAGES[code].format(words=quoted, **details), *span)
