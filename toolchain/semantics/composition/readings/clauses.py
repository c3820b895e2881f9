"""The readings of verbs, relative words and punctuation that their clause decides.

Each rule gives a word a tag of its own, for which the tables have a term.
"""

from collections.abc import Callable

from toolchain.ccg.category import Functor, arguments, is_modifier, parse, shape, target
from toolchain.ccg.tree import Tree
from toolchain.lexicon.wordnet import is_a
from toolchain.semantics.composition.clausal.conditions import opens_condition
from toolchain.semantics.composition.clausal.control import THINGS, TOUGH, is_of_unspoken_agent
from toolchain.semantics.composition.clausal.ellipsis import is_finite_auxiliary
from toolchain.semantics.composition.clausal.linking import DETACHED
from toolchain.semantics.composition.clausal.syntax import RELATIVE_PRONOUNS, Syntax
from toolchain.semantics.composition.clausal.type_changes import takes_content
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit, Lexis
from toolchain.semantics.composition.lifting import is_verb_phrase
from toolchain.semantics.composition.readings.retagging import Words, retag
from toolchain.semantics.composition.readings.subordinators import BACKGROUNDING, mark_subordinator
from toolchain.semantics.senses.candidates import NO_SENSE

_BARE_INFINITIVE = parse(r"s:b\np")
_WITH_INFINITIVE = parse(r"(s:adj\np)/(s:to\np)")
_RELATIVE_CLAUSES = (parse(r"s\np"), parse("s/np"))
_NP, _NOUN, _DETERMINER = map(parse, ("np", "n", "np/n"))
_ADJECTIVE_PHRASE = parse(r"s:adj\np")
_OF_ADJUNCT = parse(r"((s\np)\(s\np))/(s\np)")
_TAG, _LONGEST_TAG = parse(r"s:q\s:dcl"), 3
_OBJECT_ROLES = {"Agent": "Theme", "Stimulus": "Experiencer", "Experiencer": "Stimulus"}
"""The likely role of a verb's object, by that of its subject."""
_IMPERSONAL_ASIDES = (("parataxis", "seem"), ("parataxis", "appear"))
_WEATHER = ("rain", "snow", "drizzle", "sleet")
_ARTEFACTS = ("artifact.n.01", "matter.n.03")


def mark(lexis: Lexis, trees: list[Tree]) -> None:
    """Retag the words whose meaning depends on the clause around them."""
    words, syntax = lexis.words, Syntax(lexis.words)
    _mark_tags(words)
    for index, word in enumerate(words):
        if rule := _RULES.get(word.lemma) or _RULES.get(word.pos):
            rule(index, words, syntax)


def _relative_pronoun(index: int, words: Words, syntax: Syntax) -> None:
    """A relative clause that is about a whole clause, is cleft, or stands far from its noun."""
    word, category = words[index], words[index].category
    if word.deprel == "mark":
        mark_subordinator(index, words, syntax)
    if (
        word.form in ("whom", "which")
        and category in (_NP, _NOUN)
        and syntax.relative_clause(index)
    ):
        retag(words, index, DETACHED)  # two sons, both of whom sing
    if word.form == "which" and category == _DETERMINER and word.semtag == "AND":
        retag(words, index, "DIS")  # at which point
    if word.form not in RELATIVE_PRONOUNS or not isinstance(category, Functor):
        return
    if not is_modifier(category.result) or shape(category.argument) not in _RELATIVE_CLAUSES:
        return
    clause = syntax.relative_clause(index)
    about_clause = clause is not None and words[clause].deprel == "advcl:relcl"
    if not about_clause or "category" in word.corrected:
        if target(category).base == "s":
            retag(words, index, DETACHED)
    elif clause is not None and retag(words, index, DETACHED):
        for it in syntax.dependents(syntax.above(clause)[:2][-1], "expl"):
            retag(words, it, "CLEFT")


def _it(index: int, words: Words, syntax: Syntax) -> None:
    """In "It is clear that he left", "it" only holds the place of the clause."""
    head = syntax.head(index)
    holds_place = head is not None and syntax.dependents(head, "csubj", "csubj:pass", "ccomp")
    is_aside = head is not None and (words[head].deprel, words[head].lemma) in _IMPERSONAL_ASIDES
    is_weather = head is not None and head > index and words[head].lemma in _WEATHER
    is_empty = is_aside or is_weather or (words[index].deprel == "expl" and holds_place)
    if is_empty and shape(words[index].category) == _NP:
        retag(words, index, "NIL")


def _there(index: int, words: Words, syntax: Syntax) -> None:
    """An adverb "there" is a place, even where it is derived as that of "there is"."""
    word = words[index]
    if word.pos == "RB" and word.deprel != "expl" and shape(word.category) == _NP:
        retag(words, index, "DST")


def _adjective(index: int, words: Words, syntax: Syntax) -> None:
    """In "It is easy to please John" and "John is easy to please", the pleasing is easy."""
    word = words[index]
    if word.category != _WITH_INFINITIVE:
        return
    clauses = syntax.dependents(index, "csubj", "xcomp", "ccomp", "advcl")
    verb = next((each for each in clauses if each > index), None)
    if syntax.dependents(index, "expl", "csubj"):
        if retag(words, index, "EXTRAPOSED") and words[index - 1].form == "it":
            retag(words, index - 1, "NIL")  # found it hard to sleep
    elif word.lemma in TOUGH and verb is not None:
        lacks_object = words[verb].category == _BARE_INFINITIVE
        if lacks_object and retag(words, index, "TOUGH"):
            _take_object(words, verb)
        elif not lacks_object:
            retag(words, index, "EXTRAPOSED")


def _take_object(words: Words, verb: int) -> None:
    """Make the one argument of a verb its object."""
    word = words[verb]
    if word.roles and "roles" not in word.corrected:
        words[verb] = word._replace(roles=(_OBJECT_ROLES.get(word.roles[-1], word.roles[-1]),))


def _infinitive(index: int, words: Words, syntax: Syntax) -> None:
    """In "a book to read", the book is read. In "a man to help", the man helps."""
    word, noun = words[index], syntax.head(index)
    if word.deprel != "acl" or word.category != _BARE_INFINITIVE or noun is None:
        return
    is_thing = words[noun].lemma in THINGS or _is_artefact(words[noun])
    if noun == index - 2 and is_thing and not takes_content(words[noun]):
        _take_object(words, index)


def _is_artefact(noun: LexicalUnit) -> bool:
    return noun.sense != NO_SENSE and any(is_a(noun.sense, kind) for kind in _ARTEFACTS)


def _how(index: int, words: Words, syntax: Syntax) -> None:
    """In "how quickly" and "how tall", the degree is asked for, and no manner."""
    if index + 1 == len(words) or not (following := words[index + 1]).pos.startswith(("RB", "JJ")):
        return
    if following.form in ("many", "much"):
        return
    modifies_clause = is_modifier(following.category) and target(following.category).base == "s"
    if modifies_clause and retag(words, index + 1, "ASKED"):
        retag(words, index, "HOW")
    elif following.semtag == "DEG":
        retag(words, index + 1, "IST")


def _be(index: int, words: Words, syntax: Syntax) -> None:
    """In "The plan is to leave", the plan does not leave."""
    stages, verb = arguments(words[index].category), syntax.predicate(index)
    takes_verb = len(stages) == 2 and is_verb_phrase(stages[0].argument)
    is_first = syntax.dependents(verb, "cop")[:1] == [index] and words[verb].pos.startswith("VB")
    if takes_verb and is_first and syntax.dependents(verb, "nsubj:outer"):
        retag(words, index, "SPECIFYING")


def _let(index: int, words: Words, syntax: Syntax) -> None:
    """In "She let them go" someone allows it, while "Let us go" only proposes."""
    word = words[index]
    proposes = index + 1 < len(words) and words[index + 1].form in ("'s", "’s", "s", "us")
    has_subject = len(arguments(word.category)) == 3
    if word.semtag == "FUT" and has_subject and not proposes and "roles" not in word.corrected:
        words[index] = word._replace(roles=("Patient", "Result", "Agent"))
        retag(words, index, "EXS")


def _by(index: int, words: Words, syntax: Syntax) -> None:
    """In "It is cooled by adding ice", what is cooled adds nothing."""
    verb, category = syntax.head(index), words[index].category
    takes_verb = isinstance(category, Functor) and is_verb_phrase(category.argument)
    if verb is not None and takes_verb and is_of_unspoken_agent(verb, syntax):
        retag(words, index, "REL-IMPERSONAL")


def _as(index: int, words: Words, syntax: Syntax) -> None:
    """In "She is described as shy", it is she who is shy, and not the describing."""
    word, category = words[index], words[index].category
    if not isinstance(category, Functor) or category.argument != _ADJECTIVE_PHRASE:
        return
    predicates = word.deprel in ("mark", "case") and is_modifier(category.result)
    is_free = word.semtag in ("EQU", "REL", "SUB") and "roles" not in word.corrected
    if predicates and is_free and retag(words, index, "REL-IMPERSONAL"):
        words[index] = words[index]._replace(roles=("Attribute",))


def _comma(index: int, words: Words, syntax: Syntax) -> None:
    """A comma may be derived as the word that makes an adjunct of a participle."""
    following = range(index + 1, min(index + 3, len(words)))
    if shape(words[index].category) == _OF_ADJUNCT and any(map(syntax.escapes_negation, following)):
        retag(words, index, "NIL-ASIDE")


def _long(index: int, words: Words, syntax: Syntax) -> None:
    """An opening "as long as" is a condition, and gives no length."""
    if opens_condition(words, index - 1):
        retag(words, index - 1, PART)
        retag(words, index, PART)


def _order(index: int, words: Words, syntax: Syntax) -> None:
    """There is no order in "in order to"."""
    around = [word.form for word in words[max(index - 1, 0) : index + 2]]
    is_purpose = around == ["in", "order", "to"] and words[index].category == _NOUN
    if is_purpose and "roles" not in words[index - 1].corrected and retag(words, index, PART):
        words[index - 1] = words[index - 1]._replace(roles=("Goal",))


def _mark_tags(words: Words) -> None:
    """The "not" of a tag, as in "It is late, isn't it?", denies nothing."""
    for index, word in enumerate(words):
        if isinstance(word.category, Functor) and word.category.result == _TAG:
            for place in range(index + 1, min(index + 1 + _LONGEST_TAG, len(words))):
                if words[place].semtag == "NOT":
                    retag(words, place, PART)


def _so(index: int, words: Words, syntax: Syntax) -> None:
    """In "and so did Bill", "so" only stands for a verb phrase."""
    opens = index > 0 and (words[index - 1].pos == "CC" or words[index - 1].form in ",;")
    if opens and any(map(is_finite_auxiliary, words[index + 1 : index + 2])):
        retag(words, index, PART)


_RULES: dict[str, Callable[[int, Words, Syntax], None]] = {
    **dict.fromkeys(RELATIVE_PRONOUNS, _relative_pronoun),
    **dict.fromkeys((*BACKGROUNDING, "if", "whether", "though"), mark_subordinator),
    **dict.fromkeys(("JJ", "JJR"), _adjective),
    "VB": _infinitive,
    "it": _it,
    "there": _there,
    "how": _how,
    "be": _be,
    "as": _as,
    "by": _by,
    ",": _comma,
    "long": _long,
    "let": _let,
    "order": _order,
    "so": _so,
}
"""The rule for a lemma, or else for a part of speech."""
