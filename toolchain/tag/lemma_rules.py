"""Rules that turn a form into its lemma, and the contexts under which they are counted."""

from collections.abc import Callable
from itertools import takewhile
from typing import NamedTuple

_CASES: dict[str, Callable[[str], str]] = {
    "lower": str.lower,
    "keep": str,
    "title": str.capitalize,
    "upper": str.upper,
}
_LONGEST_SUFFIX = 5
_AUGMENT = "ge"


class Rule(NamedTuple):
    """Change a form's case, strip an ending from it, and add another."""

    case: str
    strip: str
    add: str
    drop: str = ""
    """What goes from the start or the middle, as "ge" from a Dutch or German participle."""

    @classmethod
    def between(cls, form: str, lemma: str) -> "Rule":
        """The rule that turns this form into this lemma, keeping as much of it as can be kept.

        >>> Rule.between("Cities", "city")
        Rule(case='lower', strip='ies', add='y', drop='')
        >>> Rule.between("aufgemacht", "aufmachen")
        Rule(case='lower', strip='t', add='en', drop='ge')
        """
        bare = form.lower().replace(_AUGMENT, "", 1)
        if _shared(bare, lemma) > _shared(form.lower(), lemma):
            return cls.between(bare, lemma)._replace(drop=_AUGMENT)
        stems = {case: _shared(recase(form), lemma) for case, recase in _CASES.items()}
        case = max(stems, key=lambda case: stems[case])
        return cls(case, form[stems[case] :].lower(), lemma[stems[case] :])

    def apply(self, form: str) -> str | None:
        """The form's lemma by this rule, or `None` if the rule does not fit it."""
        if not form.lower().endswith(self.strip) or self.drop not in form.lower():
            return None
        form = form.lower().replace(self.drop, "", 1) if self.drop else form
        recased = _CASES[self.case](form)
        return recased[: len(recased) - len(self.strip)] + self.add or None


def _shared(form: str, lemma: str) -> int:
    """The length of their common beginning."""
    return sum(takewhile(bool, map(str.__eq__, form, lemma)))


def suffix_contexts(form: str, tag: str) -> list[str]:
    """What an unknown word has in common with known ones, most telling first."""
    case = "lower" if form.islower() else "upper" if form.isupper() else "mixed"
    if tag == "VERB" and _AUGMENT in form[:-3]:
        case += _AUGMENT
    sizes = range(min(_LONGEST_SUFFIX, len(form) - 1), -1, -1)
    return [f"{tag} {case} {form[len(form) - size :].lower()}" for size in sizes]
