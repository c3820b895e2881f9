"""The readings of degree words, and of the standards and results that go with them."""

from toolchain.ccg.category import Functor, arguments, is_modifier, parse, shape, target
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.readings.adverbials.context import Context, is_adverbial

_TO, _VERB_PHRASE = parse(r"(s:to\np)/(s:b\np)"), parse(r"s\np")
_GRADER = parse("(n/n)/(n/n)")
_GRADED = ("JJ", "RB", "VBN")
_COMPARATIVE = ("JJR", "RBR")
_NOT_COMPARED = frozenset("later earlier further farther more less rather longer".split())
"""These have the form of a comparative, but without a standard they compare nothing."""
_AUXILIARIES = frozenset("be do have will would".split())
_FARTHEST_INFINITIVE = 4
"""How many words may follow "too" or "enough" before its "to": "too heavy for him to lift"."""


def mark(context: Context) -> None:
    """Give each degree word its reading, and the words that depend on it theirs."""
    for index, word in enumerate(context.words):
        form = context.form(index)
        if word.term:
            continue
        if word.form in ("more", "less") and target(word.category).base == "s":
            context.give_sense(index, f"{word.form}.r.01")
        elif word.semtag == "DEG" and context.form(index - 1) in ("as", "more", "less"):
            context.retag(index, "IST")  # One who is as old as another need not be old.
        elif word.pos in ("RBS", "JJS") and word.form.endswith("est") and word.semtag != PART:
            if is_adverbial(word.category) or word.pos == "RBS":
                context.retag(index, "TOP-ADVERB")
        elif word.form == "better" and index and context.words[index - 1].semtag == "NEC":
            context.retag(index, PART)  # "had better"
        elif form in ("too", "enough"):
            _mark_infinitive(context, index, word)
        elif form in ("so", "such"):
            _mark_result(context, index)
        elif form == "as" and word.form == form and word.semtag != PART:
            _mark_equative(context, index, word)
        elif word.form == "than" and word.semtag not in (PART, "NOT-INSTEAD"):
            if context.form(index - 1) not in ("other", "rather"):
                _mark_standard(context, index)
        elif word.pos in _COMPARATIVE and word.semtag != PART and word.form == form:
            _mark_comparative(context, index, word)
        if index and word.pos.startswith(("JJ", "VBN")):
            _mark_extent(context, index)


def _mark_comparative(context: Context, index: int, word: LexicalUnit) -> None:
    """A word in -er is a comparative, whatever its tag."""
    has_standard = any(each.form == "than" for each in context.words[index:])
    if context.form(index - 1) in ("no", "any") and not has_standard:
        return
    if word.form == "further" and word.semtag == "MOR" and not has_standard:
        context.retag(index, "IST")
    if not word.form.endswith("er") or (word.form in _NOT_COMPARED and not has_standard):
        return
    if is_adverbial(word.category):
        context.retag(index, "MOR-ADVERB")
    elif word.semtag in ("IST", "DEG", "SST"):
        context.retag(index, "MOR")


def _mark_extent(context: Context, index: int) -> None:
    """In "a much larger house" and "much needed rain", "much" is no amount of house or rain."""
    word, before = context.words[index], context.words[index - 1]
    is_amount = before.semtag in ("QUV", "QUC") and before.category == _GRADER and not before.term
    grades = word.semtag == "MOR" or (before.form == "much" and word.semtag in ("IST", "EXS"))
    if is_amount and grades and not word.degree:
        context.words[index] = word._replace(degree=before)
        context.absorb(index - 1)


def _mark_infinitive(context: Context, index: int, word: LexicalUnit) -> None:
    """What one is too young to do is impossible, and what one is old enough to do is possible."""
    if word.form == "too" and not (is_modifier(word.category) and _grades_next(context, index)):
        return
    for later, each in enumerate(context.words[index + 1 :][:_FARTHEST_INFINITIVE], index + 1):
        if not each.form.isalpha():
            return
        if each.form == "to" and each.category == _TO:
            context.retag(later, "NIL-TOO" if word.form == "too" else "NIL-ENOUGH")
            return


def _grades_next(context: Context, index: int) -> bool:
    """Whether an adjective or an adverb follows a word."""
    return any(word.pos.startswith(_GRADED) for word in context.words[index + 1 : index + 2])


def _mark_result(context: Context, index: int) -> None:
    """The clause in "so tired that he slept" is a result."""
    if not (_grades_next(context, index) or context.form(index + 1) in ("a", "an")):
        return
    for later, word in enumerate(context.words[index + 2 :], index + 2):
        if word.form == "that" and any(map(is_modifier, arguments(word.category))):
            if _takes_clause(word) and "relation" not in word.corrected:
                context.words[later] = word._replace(relation="RESULT")
            return


def _takes_clause(word: LexicalUnit) -> bool:
    return isinstance(word.category, Functor) and str(shape(word.category.argument)) == "s"


def _mark_equative(context: Context, index: int, word: LexicalUnit) -> None:
    """Read the two words of "as fast as" as a degree and its standard."""
    words = context.words
    second = next((i for i in range(index + 2, len(words)) if words[i].form == "as"), None)
    if second is None or not _grades_next(context, index) or words[index + 1].semtag == PART:
        return
    sought = word.category.argument if isinstance(word.category, Functor) else word.category
    if str(sought) in ("np", "n") or context.form(index + 1) in ("well", "soon", "many", "much"):
        return
    graded = words[index + 1]
    if is_modifier(word.category) and is_modifier(graded.category):
        # The state of a modifier is out of reach, so the modifier takes the degree in.
        if not graded.degree and context.join(index, index + 2, index + 1, graded.semtag):
            degree = word._replace(sense="as.r.01")
            words[index + 1] = words[index + 1]._replace(span=graded.span, degree=degree)
    elif is_modifier(word.category):
        context.retag(index, "EQU-AS")
    _mark_standard(context, second)


def _mark_standard(context: Context, index: int) -> None:
    """Mark "than" or "as", and the verb of "than Mary is", which only stands for its subject."""
    if not context.retag(index, "REL-THAN"):
        return
    context.give_role(index, "Co-Theme")
    parent = next((node for node in context.around(index) if node.end > index + 1), None)
    if parent and _takes_clause(context.words[index]):
        end = max(i for i in range(index, parent.end) if context.form(i)[-1:].isalnum())
        last = context.words[end]
        stranded = last.lemma in _AUXILIARIES and shape(last.category) == _VERB_PHRASE
        if stranded and target(last.category).feature == "dcl":
            context.retag(end, "NIL-STRANDED")
