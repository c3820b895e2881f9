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
    def __init__(self, tokens: Sequence[Token]) -> None:
        self.forms = [form_of(token) for token in tokens]
        self.tags = [token.value("pos") or "" for token in tokens]

    def form(self, index: int) -> str:
        return self.forms[index] if 0 <= index < len(self.forms) else ""

    def tag(self, index: int) -> str:
        return self.tags[index] if 0 <= index < len(self.tags) else ""

    def is_finite(self, index: int) -> bool:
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
        """Back over the verb and its subject, up to a word or mark that opens a clause."""
        verb = False
        for at in range(index, 0, -1):
            before, tag = self.forms[at - 1], self.tags[at - 1]
            verb = verb or self.is_finite(at)
            subject = verb and not self.is_finite(at) and self.tags[at] != "RB"
            if (
                before in _BREAKS
                or tag in ("WDT", "WP", "WRB")
                or (before == "," and (subject or not verb))
                or (before in _OPENERS and tag in ("IN", "CC", "RB") and self.starts_clause(at))
                or (subject and (tag.startswith("VB") or self.tags[at] in ("PRP", "EX")))
                or (tag == "CC" and not verb and (at == index or self.tags[at].startswith("VB")))
            ):
                return at
        return int(self.forms[0] in _OPENERS and self.tags[0] != "DT" and index > 0)

    def joins_nouns(self, index: int) -> bool:
        sides = (self.tag(index - 1), self.tag(index + 1))
        return self.form(index) == "and" and all(tag.startswith(("NN", "PRP")) for tag in sides)

    def lacks_subject(self, start: int) -> bool:
        """As a relative clause does, or a verb phrase after "and"."""
        shared = self.tag(start - 1) in ("WDT", "WP") or self.is_finite(start)
        return start > 0 and shared and self.tags[start] != "PRP"

    def latest_end(self, index: int) -> int:
        """Where the clause ends for certain."""
        for at in range(index + 1, len(self.forms)):
            joined = self.forms[at] == "," and self.form(at + 1) in ("and", "for", "so", "nor")
            said = self.forms[at] == "," and self.tag(at + 1) == "VBD"
            if self.forms[at] in _BREAKS or self.forms[at] in _CLOSERS or joined or said:
                return at
        return len(self.forms)

    def earliest_end(self, index: int) -> int:
        """Where it may end: at a comma, or where another clause is joined on."""
        latest = self.latest_end(index)
        for at in range(index + 1, latest):
            if self.forms[at] == "," and (at > index + 1 or self.form(at + 1) in _OPENERS):
                return at
            if self.forms[at] in ("and", "for", "so") and self.starts_clause(at + 1):
                return at
        return latest

    def noun_phrase(self, index: int) -> range | None:
        """That of a noun or an attributive adjective, with an "of" phrase that follows."""
        end = index + 1
        while self.tag(end + (self.form(end) in (",", "and"))) == "JJ":
            end += 1 + (self.form(end) in (",", "and"))
        adjectives = end
        while self.tag(end).startswith("NN"):
            end += 1
        if end == adjectives and not self.tags[index].startswith("NN"):
            return None
        start = index
        while self.form(start - 1) in _DEGREES or self.tag(start - 1) in ("JJ", "JJS"):
            start -= 1
        start -= self.tag(start - 1) in ("DT", "PRP$")
        attached = self.form(end) in ("of", "which", "who")
        return range(start, self.earliest_end(end) if attached else max(end, index + 1))
