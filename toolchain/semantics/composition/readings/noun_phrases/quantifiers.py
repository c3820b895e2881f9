"""The readings of quantifiers, and of "only" and "almost" before a noun phrase."""

from toolchain.ccg.category import is_modifier, target
from toolchain.ccg.tree import Tree
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.readings.adverbials.context import by_word
from toolchain.semantics.composition.readings.noun_phrases.phrases import (
    DETERMINER,
    NOUN,
    NOUN_PHRASE,
    Phrases,
    heads_phrase,
    is_nominal,
)
from toolchain.semantics.composition.readings.noun_phrases.pronouns import ENTITY, PERSON

_TAGS = by_word(
    {
        "AND": "every each everyone everybody everything",
        "NOT": "no none nobody nothing no~one no-one neither",
        "DIS": "some someone somebody something",
    }
)
"""A wrong tag on one of these would turn the sentence's meaning around."""
_ANY = frozenset("any anyone anybody anything".split())
_PRONOMINAL = frozenset(_TAGS) | _ANY | {"all", "both", "either"}
_LICENSERS = frozenset(
    "if whether unless without hardly scarcely barely rarely seldom few only before than "
    "nor ? ever wonder doubt".split()
)
"""After one of these or a negation, or in a question, "any" means "some"."""
_STATIVE = frozenset("be have consist contain need require weigh mean can ca must should".split())
_FINITE = ("VBZ", "VBP", "VBD", "MD")
_ALMOST = frozenset("almost nearly virtually practically".split())
_COMPARED = frozenset("more fewer less".split())
_MEASURES = frozenset(("much", "lot", "bit", "a little", "a bit", "way"))
_BARE = (NOUN, NOUN_PHRASE)
_NARROWING = ("of", "that", "who")
_MANY = frozenset("many several numerous".split())
_HARDLY = frozenset("hardly scarcely barely".split())
_DEGREES = frozenset("very so too relatively comparatively precious".split())
_LONGEST_AMOUNT = 4
_DEFINITE = ("PRP$", "POS")


def mark(phrases: Phrases) -> None:
    """Give each quantifier its reading, and its scope over its noun phrase."""
    for index, word in phrases.unread():
        if word.form == "how" and phrases.word(index + 1).semtag == "QUV":
            phrases.words[index + 1] = phrases.words[index + 1]._replace(symbol="?")
        if not is_nominal(word.category):
            if word.form in ("all", "both", "each") and is_modifier(word.category):
                _mark_floating(phrases, index, word)
        elif word.form in _MANY and str(word.category) == "n/n" and word.semtag == "IST":
            if phrases.give_tag(index, "QUV"):
                phrases.give_symbol(index, "+")
        elif word.form in _PRONOMINAL:
            _mark_logical(phrases, index, word)
        elif word.form in ("a", "an") and word.semtag == "AND" and not _is_generic(phrases, index):
            phrases.give_tag(index, "DIS")
        elif word.form in _COMPARED and str(word.category) == "n/n":
            if word.form == "more" and phrases.word(index - 1).semtag == "QUC":
                phrases.silence(index, index + 1)  # "Two more days" are two days.
            elif phrases.word(index + 1).pos.startswith("NN") or word.semtag == "QUV":
                phrases.retag(index, "MOR-AMOUNT")
        elif word.form in _MEASURES and word.semtag == "QUV" and word.category in _BARE:
            phrases.give_tag(index, "QUV-MEASURE")
        elif word.form == "most":
            _mark_most(phrases, index, word)
        elif word.form in ("few", "little"):
            _mark_few(phrases, index, word)
    for index, word in phrases.with_forms(frozenset(("only", "just"))):
        if is_nominal(word.category) and is_modifier(word.category):
            _mark_only(phrases, index, word)


def _mark_logical(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """Read a universal, negative or existential word, as a determiner or as a noun."""
    is_head = heads_phrase(word.category)
    if word.form == "both" and word.pos == "PDT" and phrases.give_tag(index, "QUC"):
        phrases.give_symbol(index, "2")  # "both his parents"
    is_head = is_head or (word.pos == "NN" and not is_modifier(word.category))
    if not (is_head or word.category == DETERMINER or word.form == "all"):
        return
    if word.form in _TAGS:
        phrases.give_tag(index, _TAGS[word.form])
    elif (word.form in _ANY and _is_free_choice(phrases, index)) or (
        word.form in ("all", "both") and is_head and phrases.form(index + 1) in _NARROWING
    ):
        phrases.give_tag(index, "AND")
    if is_head and (word.sense != PERSON or word.form in ("neither", "both")):
        is_person = word.form.endswith(("one", "body")) and word.form != "none"
        phrases.give_sense(index, PERSON if is_person else ENTITY)
    word = phrases.words[index]
    if word.semtag == "NOT" and is_head:
        phrases.words[index] = word._replace(pos="NN")  # As a bare noun it still quantifies.
    first = phrases.start(index)
    phrase = phrases.noun_phrase(first, index + 1)
    if phrase and not _mark_approximated(phrases, index, first) and word.semtag == "AND":
        _mark_universal(phrases, index, phrase)


def _mark_floating(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """Read a quantifier that has floated to the verb: "they have both left", "they each paid"."""
    if word.pos == "CC" or word.semtag != "AND":
        return
    if word.form == "all":
        phrases.absorb(index)  # What is said of a group is said of its members.
    elif word.form == "each" or not any(w.form == "and" for w in phrases.words[index:]):
        phrases.retag(index, "AND-FLOATING")


def _is_free_choice(phrases: Phrases, index: int) -> bool:
    """Whether "any" has nothing to license it, as in "any child knows that"."""
    if (
        phrases.form(index + 1) in ("number", "more", "longer", "at")
        or phrases.form(index - 1) == "or"
    ):
        return False
    words = (*phrases.words[:index], *(w for w in phrases.words[index:] if w.form == "?"))
    return not any(word.lemma in _LICENSERS or word.semtag.startswith("NOT") for word in words)


def _is_generic(phrases: Phrases, index: int) -> bool:
    """Whether "a" may speak of a kind: "a whale is a mammal", but not "a dog barks"."""
    later = [word for word in phrases.words[index:] if word.pos != "RB"]
    at = next((i for i, word in enumerate(later) if word.pos in _FINITE), None)
    if at is None or later[at].pos == "VBD" or later[at].lemma not in _STATIVE:
        return False
    # What a dog is doing, has done, or where it is, is said of one dog.
    particular = ("VBG", "VBN", "IN") if later[at].lemma == "be" else ("VBN",)
    return all(word.pos not in particular for word in later[at + 1 : at + 2])


def _make_indefinite(phrases: Phrases, index: int) -> None:
    """Leave only an indefinite in a quantifier's place."""
    word = phrases.words[index]
    phrases.words[index] = word._replace(semtag="DIS" if heads_phrase(word.category) else PART)


def _mark_universal(phrases: Phrases, index: int, phrase: Tree) -> None:
    """Put all that narrows a universal down into its restriction: "everyone else who came"."""
    word, whole = phrases.words[index], phrases.restricted(phrase)
    is_noun = heads_phrase(word.category) and target(word.category) == NOUN
    is_counted = phrases.word(phrases.unit_at(index + 1)).semtag == "QUC"
    needs_scope = is_noun or (whole is not phrase and not is_modifier(word.category))
    if word.form == "both" and phrases.form(index + 1) != "of":
        if word.category == NOUN and phrases.give_tag(index, "QUC"):
            phrases.give_symbol(index, "2")
    elif word.category == DETERMINER and word.form == "all" and is_counted:
        phrases.give_tag(index, "DEF")  # "All three boys" are the three boys.
    elif word.form == "all" and phrase.end == index + 1 and phrases.word(index - 1).pos == "IN":
        _make_indefinite(phrases, index)  # "after all"
    elif needs_scope and phrases.lift(word, whole, "AND-LIFTED"):
        _make_indefinite(phrases, index)


def _mark_approximated(phrases: Phrases, index: int, first: int) -> bool:
    """Read "almost all" as most but not all, and "hardly any" as few. Gives whether it is one."""
    word, adverb = phrases.words[index], phrases.word(first - 1)
    if adverb.form in _ALMOST and word.semtag in ("AND", "NOT"):
        reading = "AND-ALMOST" if word.semtag == "AND" else "QUV-FEW"
    elif adverb.form in _HARDLY and word.form in _ANY:
        reading = "QUV-FEW"
    else:
        return False
    phrase = phrases.noun_phrase(first - 1, index + 1) if is_nominal(adverb.category) else None
    phrase = phrase or phrases.noun_phrase(first, index + 1)
    if not phrase or not phrases.may_be(first - 1, "APX", "LES"):
        return False
    if not (is_modifier(adverb.category) and phrases.silence(first - 1, first)):
        return False
    joined = word._replace(span=(adverb.span[0], word.span[1]))
    phrases.lift(joined, phrases.restricted(phrase), reading)
    if is_modifier(word.category):  # "almost all the boys"
        phrases.words[index] = word._replace(semtag="DIS-PART")
    else:
        _make_indefinite(phrases, index)
    return True


def _is_determined(phrases: Phrases, index: int) -> bool:
    """Whether "the" or a possessive comes just before a word."""
    return phrases.form(index - 1) == "the" or phrases.word(index - 1).pos in _DEFINITE


def _mark_most(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """Most cats are many cats, and the greater part of them."""
    quantifies = heads_phrase(word.category) or str(word.category) in ("n/n", "np/n")
    is_superlative = _is_determined(phrases, index) or phrases.form(index - 1) == "at"
    if quantifies and not is_superlative and phrases.give_tag(index, "QUV"):
        phrases.give_symbol(index, "+")
        phrases.add_modifier(index, word._replace(semtag="QUV-MOST"))


def _mark_few(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """That few came denies that many did. That is not so of "a few" or "the last few"."""
    first = index - (phrases.form(index - 1) in _DEGREES)
    phrase = phrases.noun_phrase(first, index + 1)
    if not phrase or phrase.first != first or (word.form == "little" and word.semtag != "QUV"):
        return
    if "symbol" in word.corrected or not phrases.give_tag(index, "QUV"):
        return
    if phrases.lift(word, phrases.restricted(phrase), "NOT-LIFTED"):
        phrases.give_symbol(index, "+")


def _mark_only(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """Tell "only Mary came" from "the only doctor", and from "only a child", which belittles."""
    if _is_determined(phrases, index):
        if word.form == "only" and _ends_phrase(phrases, index):
            phrases.retag(index, f"{word.semtag}-SOLE")
        return
    phrase = phrases.noun_phrase(index, index + 2)
    if phrases.form(index - 1) == "not" and is_nominal(phrases.word(index - 1).category):
        phrases.silence(index - 1, index + 1)  # "Not only men" denies nothing.
        return
    if not phrase or phrase.first != index or phrases.form(index - 1) == "not":
        return
    if not phrases.give_tag(index, "XCL"):
        return
    inner = phrases.words[index + 1 : phrase.end]
    is_amount = any(each.semtag[:3] in ("QUC", "QUV", "UOM") for each in inner[:_LONGEST_AMOUNT])
    is_said_of = phrases.word(index - 1).lemma == "be" and phrases.form(index - 2) != "there"
    if is_amount or is_said_of or word.form == "just":
        phrases.retag(index, "XCL-MERE")
        return
    plural = phrases.head(phrase).pos.endswith("S") or any(
        each.form in ("and", "we", "us", "they", "them", "those", "these") for each in inner
    )
    whole = phrases.restricted(phrase)
    while (parent := phrases.parent(whole)) and parent.rule == "ba":
        if parent.children[1].rule != "conj" or phrases.form(whole.end) not in ("and", "or"):
            break
        whole, plural = parent, True
    if phrases.lift(word, whole, "XCL-AMONG" if plural else "XCL-ALONE"):
        phrases.absorb(index)


def _ends_phrase(phrases: Phrases, index: int) -> bool:
    """Whether all that describes the noun of "the only" is in the scope of "only"."""
    noun = next((node for node in phrases.around(index) if node.end > index + 1), None)
    phrase = phrases.noun_phrase(index, index + 1)
    return bool(noun and phrase and noun.end == phrases.restricted(phrase).end)
