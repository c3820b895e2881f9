"""The scope of a negation as the *SEM guidelines ask for it, mostly by rules over words and tags.

Words and punctuation bound the clause. Where they leave it open (how far it runs past a comma,
which subject it shares) the graph decides. Gaps are filled, as in the paper.
"""

from toolchain.analysis import Token
from toolchain.negation.clause_bounds import Clauses
from toolchain.negation.cues import Cue

_WITHOUT_SUBJECT = frozenset("without rather".split())


def is_word(token: Token) -> bool:
    """Whether a token has a letter or a digit. Punctuation is in no scope."""
    return any(map(str.isalnum, token.text))


def polished_scope(clauses: Clauses, cue: Cue, scope: set[int]) -> set[int]:
    """The indices of the tokens in a cue's scope. `scope` is the graph's, and may be empty."""
    first, last = cue.tokens[0], cue.tokens[-1]
    if _is_interjection(clauses, first, last):
        return set()
    if cue.affix and clauses.tags[first] != "RB" and (phrase := clauses.noun_phrase(first)):
        return set(phrase)
    start = clauses.start(first)
    if clauses.joins_nouns(start - 1) and start - 2 in scope:
        # The graph shows that the "and" before the clause is within its subject.
        conjunct = clauses.noun_phrase(start - 2)
        start = conjunct[0] if conjunct else start - 2
    reach = [index for index in scope if last < index < clauses.latest_end(last)]
    end = max([clauses.earliest_end(last), *(index + 1 for index in reach)])
    if clauses.forms[first] in _WITHOUT_SUBJECT or clauses.tag(last + 1) == "TO":
        return set(range(last, end))
    subject = {index for index in scope if index < start - 1 and clauses.lacks_subject(start)}
    return subject.union(range(start, end))


def _is_interjection(clauses: Clauses, first: int, last: int) -> bool:
    """Whether the cue stands alone, as in "No, thanks" and "On the contrary, it is"."""
    closes = not any(map(str.isalnum, clauses.form(last + 1)))
    opens = not clauses.form(first - 1).isalpha()
    return closes and (clauses.forms[first] == "no" or (opens and last > first))
