"""The readings of quantifiers, and of "not" and "almost" before them."""

from toolchain.ccg.category import is_modifier, parse, target
from toolchain.ccg.tree import Tree
from toolchain.lexicon.wordnet import is_a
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
from toolchain.semantics.senses.candidates import NO_SENSE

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
    "nor ? ever wonder doubt refuse deny lack fail avoid prevent forbid prohibit ban decline "
    "unable impossible unlikely reluctant unaware little".split()
)
"""After one of these or a negation, or in a question, "any" means "some"."""
_STATIVE = frozenset("be have consist contain need require weigh mean can ca must should".split())
_FINITE = ("VBZ", "VBP", "VBD", "MD")
_ALMOST = frozenset("almost nearly virtually practically".split())
_COMPARED = frozenset("more fewer less".split())
_MEASURES = frozenset(("much", "lot", "bit", "a little", "a bit", "way"))
_BARE = (NOUN, NOUN_PHRASE)
_OF_ADJECTIVE = parse("(n/n)/(n/n)")
_NARROWING = ("of", "that", "who")
_MANY = frozenset("many several numerous".split())
_HARDLY = frozenset("hardly scarcely barely".split())
_DEGREES = frozenset("very so too relatively comparatively precious".split())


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
        elif word.form == "not" and word.category == _OF_ADJECTIVE:
            _mark_denied_amount(phrases, index, word)
        elif word.form == "such" and word.pos == "PDT":
            if phrases.give_tag(index, "IST"):
                phrases.give_sense(index, "such.a.01")
                phrases.give_role(index, "Attribute")
        elif word.form == "most":
            _mark_most(phrases, index, word)
        elif word.form in ("few", "little"):
            _mark_few(phrases, index, word)


def _mark_logical(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """Read a universal, negative or existential word, as a determiner or as a noun."""
    is_head = heads_phrase(word.category)
    if word.form == "both" and word.pos == "PDT" and phrases.give_tag(index, "QUC"):
        phrases.give_symbol(index, "2")  # "both his parents"
    is_head = is_head or (word.pos == "NN" and not is_modifier(word.category))
    if not (is_head or word.category == DETERMINER or word.form == "all"):
        return
    if word.form == "either" and word.semtag == "AND" and not _is_free_choice(phrases, index):
        phrases.give_tag(index, "DIS")  # "no effect on either group"
    elif word.form in _TAGS:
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
    if not phrase or _mark_approximated(phrases, index, first):
        return
    # In "no one in the room", the noun phrase is made by "no", which is only a part.
    is_split = word.semtag == "NOT" and first < index and word.category == NOUN
    if word.semtag == "AND":
        _mark_universal(phrases, index, phrase)
    elif is_split and phrases.lift(word, phrases.restricted(phrase), "NOT-LIFTED"):
        _make_indefinite(phrases, index)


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


def _mark_most(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """Most cats are many cats, and the greater part of them."""
    quantifies = heads_phrase(word.category) or str(word.category) in ("n/n", "np/n")
    is_superlative = phrases.is_determined(index) or phrases.form(index - 1) == "at"
    if quantifies and not is_superlative and phrases.give_tag(index, "QUV"):
        phrases.give_symbol(index, "+")
        phrases.add_modifier(index, word._replace(semtag="QUV-MOST"))


def _mark_denied_amount(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """That not many came denies the whole clause, and not just the amount."""
    phrase = phrases.noun_phrase(index, index + 2)
    is_amount = phrases.form(index + 1) in ("many", "much", "enough", "one")
    if not (is_amount and phrase and phrase.first == index and phrases.may_be(index, "NOT")):
        return
    if phrases.lift(word, phrases.restricted(phrase), "NOT-LIFTED"):
        phrases.absorb(index)


def _mark_few(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """That few came denies that many did. That is not so of "a few" or "the last few"."""
    first = index - (phrases.form(index - 1) in _DEGREES)
    phrase = phrases.noun_phrase(first, index + 1)
    if not phrase or phrase.first != first:
        return
    if word.form == "little" and word.semtag != "QUV" and not _is_mass(phrases.head(phrase)):
        return
    if "symbol" in word.corrected or not phrases.give_tag(index, "QUV"):
        return
    if phrases.lift(word, phrases.restricted(phrase), "NOT-LIFTED"):
        phrases.give_symbol(index, "+")
        if (phrases.form(index + 1), phrases.form(index + 2)) == ("or", "no"):
            phrases.silence(index + 1, index + 3)  # What is not much may be none.


def _is_mass(noun: LexicalUnit) -> bool:
    """Whether a noun with no article names a mass: "little hope", but not "little boy"."""
    return noun.pos == "NN" and noun.sense != NO_SENSE and is_a(noun.sense, "abstraction.n.06")
