"""What a sentence's words, tags and punctuation show of its clauses, without a derivation."""

from collections.abc import Sequence

from toolchain.analysis import Token
from toolchain.negation.cues import form_of

_BREAKS = frozenset("; : \" `` '' ` -- — ! ? . ( )".split())
_OPENERS = frozenset(
    """and but or so yet for because since as when while though although if unless until where
    whereas lest that which who whom then however""".split()
)
_CLOSERS = frozenset("because but although though".split())
_DEGREES = frozenset("most more very so quite somewhat rather too".split())
_LONGEST_SUBJECT = 6


class Clauses:
    """A sentence's lower-case forms and Penn tags, with rules that find the edges of clauses.

    These are the clauses of grammar, not those of a DRS. Every index counts tokens.
    """

    def __init__(self, tokens: Sequence[Token]) -> None:
        self.forms = [form_of(token) for token in tokens]
        self.tags = [token.value("pos") or "" for token in tokens]

    def form(self, index: int) -> str:
        """A token's form, or "" beyond either end of the sentence."""
        return self.forms[index] if 0 <= index < len(self.forms) else ""

    def tag(self, index: int) -> str:
        """A token's tag, or "" beyond either end of the sentence."""
        return self.tags[index] if 0 <= index < len(self.tags) else ""

    def is_finite(self, index: int) -> bool:
        """Whether a token is a finite verb or a modal."""
        return self.tag(index) in ("VBD", "VBP", "VBZ", "MD")

    def starts_clause(self, index: int) -> bool:
        """Whether a finite verb comes next, after a short subject at most."""
        for later in range(index, index + _LONGEST_SUBJECT):
            if self.is_finite(later):
                return True
            if self.tag(later) in (",", "IN", "TO", "WDT", "WP", "VBG"):
                break
        return False

    def start(self, index: int) -> int:
        """The first token of the clause around a token.

        It walks back over the verb and its subject, up to a word or mark that opens a clause.
        """
        passed_verb = False
        for at in range(index, 0, -1):
            before, tag = self.forms[at - 1], self.tags[at - 1]
            passed_verb = passed_verb or self.is_finite(at)
            in_subject = passed_verb and not self.is_finite(at) and self.tags[at] != "RB"
            after_break = before in _BREAKS or tag in ("WDT", "WP", "WRB")
            after_comma = before == "," and (in_subject or not passed_verb)
            after_opener = (
                before in _OPENERS and tag in ("IN", "CC", "RB") and self.starts_clause(at)
            )
            opens_subject = in_subject and (tag.startswith("VB") or self.tags[at] in ("PRP", "EX"))
            opens_conjunct = (
                tag == "CC" and not passed_verb and (at == index or self.tags[at].startswith("VB"))
            )
            if after_break or after_comma or after_opener or opens_subject or opens_conjunct:
                return at
        has_opener = self.forms[0] in _OPENERS and self.tags[0] != "DT" and index > 0
        return 1 if has_opener else 0

    def joins_nouns(self, index: int) -> bool:
        """Whether a token is an "and" between two nouns or pronouns."""
        sides = (self.tag(index - 1), self.tag(index + 1))
        return self.form(index) == "and" and all(tag.startswith(("NN", "PRP")) for tag in sides)

    def lacks_subject(self, start: int) -> bool:
        """Whether the clause that starts here has its subject elsewhere.

        A relative clause has, and so has a verb phrase after "and".
        """
        shared = self.tag(start - 1) in ("WDT", "WP") or self.is_finite(start)
        return start > 0 and shared and self.tags[start] != "PRP"

    def latest_end(self, index: int) -> int:
        """The index at which the clause around a token ends for certain."""
        for at in range(index + 1, len(self.forms)):
            joined = self.forms[at] == "," and self.form(at + 1) in ("and", "for", "so", "nor")
            said = self.forms[at] == "," and self.tag(at + 1) == "VBD"
            if self.forms[at] in _BREAKS or self.forms[at] in _CLOSERS or joined or said:
                return at
        return len(self.forms)

    def earliest_end(self, index: int) -> int:
        """The first index at which that clause may end: a comma, or a clause that is joined on."""
        latest = self.latest_end(index)
        for at in range(index + 1, latest):
            if self.forms[at] == "," and (at > index + 1 or self.form(at + 1) in _OPENERS):
                return at
            if self.forms[at] in ("and", "for", "so") and self.starts_clause(at + 1):
                return at
        return latest

    def noun_phrase(self, index: int) -> range | None:
        """The noun phrase of a noun or an attributive adjective, or `None` for another word.

        It takes in an "of" phrase or a relative clause that follows.
        """
        end = index + 1
        while True:  # Over further adjectives, which a comma or "and" may join.
            following = end + 1 if self.form(end) in (",", "and") else end
            if self.tag(following) != "JJ":
                break
            end = following + 1
        adjectives = end
        while self.tag(end).startswith("NN"):
            end += 1
        if end == adjectives and not self.tags[index].startswith("NN"):
            return None
        start = index
        while self.form(start - 1) in _DEGREES or self.tag(start - 1) in ("JJ", "JJS"):
            start -= 1
        if self.tag(start - 1) in ("DT", "PRP$"):
            start -= 1
        attached = self.form(end) in ("of", "which", "who")
        return range(start, self.earliest_end(end) if attached else max(end, index + 1))
