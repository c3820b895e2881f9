"""The readings of adverbs: approximators, particles, polarity items, modals and frequencies."""

from toolchain.ccg.category import BACKWARD, Functor, is_modifier, parse, target
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.readings.adverbials.context import (
    Context,
    by_word,
    is_adverbial,
)
from toolchain.semantics.signature import word_class_of

_READINGS = by_word(
    {
        "NOT": "not n't n’t never no~longer nowhere nor nt by~no~means",
        "APX-ALMOST": "almost nearly",
        "INT": "barely hardly scarcely",
        "XCL-ONLY": "only just merely solely",
        "ALT-ALSO": "also still already yet anymore either",
        "ALT-AGAIN": "again",
        "EMP-EVEN": "even",
        "DIS-EVER": "ever",
        "POS": "perhaps maybe possibly potentially conceivably",
        "POS-PROBABLY": "probably likely presumably arguably hopefully",
        "NEC": "necessarily",
        "IST-ALLEGEDLY": "allegedly reportedly supposedly purportedly reputedly apparently "
        "seemingly ostensibly",
        "AND-ALWAYS": "always invariably",
        "QUV-OFTEN": "often frequently",
        "QUV-SELDOM": "seldom rarely infrequently",
        "NOW": "now currently nowadays",
        "NIL": "here there",
        "AND-EVERY": "hourly daily nightly weekly monthly yearly annually",
    }
)
_PHRASES = by_word(
    {
        "QUV-SELDOM": "hardly~ever scarcely~ever barely~ever almost~never rarely~ever not~often",
        "QUV-OFTEN": "almost~always nearly~always",
        "POS-PROBABLY": "almost~certainly most~likely very~likely",
        "NOT": "no~longer no~more never~ever far~from anything~but",
        "NOT-ALWAYS": "not~always n't~always",
        "NOT-NEC": "not~necessarily n't~necessarily",
        "ALT-ALSO": "any~more any~longer as~well",
        "EMP-EMPHASIS": "at~all",
        "NOW": "right~now",
        "NIL": "over~there over~here",
        "EMP-EVEN": "of~course in~fact at~least",
        "ALT-AGAIN": "once~again once~more yet~again",
    }
)
"""Two adverbs that mean one thing, or whose order of scope the derivation would turn around."""
_SENSES = {
    "any more": "anymore.r.01",
    "any longer": "any_longer.r.01",
    "once more": "once_more.r.01",
    "as well": "as_well.r.01",
    "of course": "of_course.r.01",
    "in fact": "in_fact.r.01",
    "at least": "at_least.r.01",
    "hourly": "hour.n.01",
    "daily": "day.n.01",
    "nightly": "night.n.01",
    "weekly": "week.n.01",
    "monthly": "month.n.01",
    "yearly": "year.n.01",
    "annually": "year.n.01",
    "too": "too.r.02",
}
_ROLES = by_word(
    {
        "Frequency": "sometimes occasionally usually typically generally commonly "
        "regularly routinely repeatedly periodically hourly daily nightly weekly monthly yearly "
        "annually quarterly often frequently seldom rarely",
        "Time": "then and~then soon later earlier recently previously formerly eventually finally "
        "immediately initially originally subsequently afterwards afterward thereafter lately "
        "shortly early late before since beforehand",
        "Duration": "forever briefly temporarily permanently indefinitely",
        "Location": "abroad overseas nearby elsewhere upstairs downstairs indoors outdoors "
        "worldwide nationwide locally",
    }
)
"""The adverbs that only have a sense, and say something other than how."""
_LISTED_BY_WORD = frozenset(
    "everywhere somewhere anywhere today tonight yesterday tomorrow ago both all each "
    "how when where why more most less least".split()
)
_PROPERTY_TAGS = ("IST", "SST", "DEG", "MOR", "TOP", "LES", "BOT", "INT", "COL", "REL")
_ADVERB_ROLES = ("Manner", "Time", "Frequency", "Duration", "Degree", "Attribute")
_OTHER_TENSES = ("PST", "EPS", "EXT", "FUT")
_OUTSCOPE_NOT = ("POS", "POS-PROBABLY", "IST-ALLEGEDLY")
_ATTRIBUTIVE = parse("n/n")


def mark(context: Context) -> None:
    """Give each adverb its reading, and keep the sense of any that has none."""
    for index, word in context.unread():
        if word.degree and word.category == _ATTRIBUTIVE:
            _part_approximator(context, index)
        elif word.form in ("not", "n't") and _is_correlative(context, index):
            # One who not only sings does something else, and also sings.
            if context.join(index, index + 2, index, "ALT-ALSO"):
                context.give_sense(index, "also.r.01")
        elif index:
            _mark_pair(context, index)
    for index, word in context.unread():
        if is_modifier(word.category) and is_adverbial(word.category):
            _mark_adverb(context, index, word)
        elif _READINGS.get(word.form, "").startswith("ALT") and word.pos == "RB":
            context.retag(index, _READINGS[word.form])
        elif word.form == "even" and context.form(index + 1).endswith(("er", "more", "less")):
            context.retag(index, "EMP-EVEN")
        elif str(word.category) == "pp" and " " in word.form and word.semtag == "CON":
            context.retag(index, "CON-PHRASE")
        elif word.form == "here" and word.semtag == "NOW":
            context.retag(index, "NIL" if is_modifier(word.category) else "PRX")


def _part_approximator(context: Context, index: int) -> None:
    """An almost empty glass is not empty, so "almost" is no degree of the adjective."""
    word = context.words[index]
    if index and word.degree and _READINGS.get(word.degree.form) == "APX-ALMOST":
        before, context.words[index - 1] = context.words[index - 1], word.degree
        if word.pos.startswith("JJ") and context.retag(index - 1, "APX-ALMOST"):
            context.words[index] = word._replace(degree=None)
            context.phrases.pop((index - 1, index + 1), None)
        else:
            context.words[index - 1] = before


def _is_correlative(context: Context, index: int) -> bool:
    """Whether a "not" denies nothing, as in "not only sings but also dances"."""
    following = context.form(index + 1)
    continued = any(word.form == "but" for word in context.words[index:])
    return is_modifier(context.words[index].category) and (
        following == "only" or (following in ("just", "merely", "simply") and continued)
    )


def _mark_pair(context: Context, index: int) -> None:
    """Join an adverb to the one before it, if the two have a reading together."""
    phrase = f"{context.form(index - 1)} {context.form(index)}"
    # "No more than" and "as well as" are other phrases.
    goes_on = context.form(index + 1) == ("as" if phrase == "as well" else "than")
    reading = None if goes_on else _PHRASES.get(phrase)
    if (
        reading
        and _is_adverb(context, index)
        and context.join(index - 1, index + 1, index, reading)
    ):
        context.words[index] = context.words[index]._replace(degree=None)
        if reading == "NOW" and _has_other_tense(context, index):
            context.retag(index, "NOW-THEN")
        if phrase in _SENSES:
            context.give_sense(index, _SENSES[phrase])
        _free_particle(context, index)


def _is_adverb(context: Context, index: int) -> bool:
    """Whether a word, or the phrase that it makes with the word before, modifies a clause."""
    node = context.constituent(index - 1, index + 1)
    category = (node or context.words[index]).category
    return is_modifier(category) and is_adverbial(category)


def _mark_adverb(context: Context, index: int, word: LexicalUnit) -> None:
    """Give one adverb its reading."""
    reading = _reading(context, index, word)
    if reading and context.retag(index, reading):
        if word.form in _SENSES:
            context.give_sense(index, _SENSES[word.form])
        _free_particle(context, index)
        if reading in _OUTSCOPE_NOT and _precedes_not(context, index):
            _take_in_not(context, index, reading)
    elif word.form in _ROLES:
        if word.semtag not in _PROPERTY_TAGS or word.semtag == "INT":
            context.retag(index, "IST")
        context.give_role(index, _ROLES[word.form])
    elif word.form not in _LISTED_BY_WORD and _is_open_class(word):
        _mark_open_class(context, index, word)


def _is_open_class(word: LexicalUnit) -> bool:
    """Whether a word is an adverb, or a phrase that WordNet has as one."""
    if " " in word.form:
        return word_class_of(word.sense) == "r"
    is_opener = word.pos == "UH" and word.form.endswith("ly")  # "Honestly, it is late."
    return word.pos.startswith("RB") or word.form == "please" or is_opener


def _mark_open_class(context: Context, index: int, word: LexicalUnit) -> None:
    """See that an adverb keeps its sense, with a role that an adverb can have."""
    before_verb = any(each.pos.startswith("VB") for each in context.words[index + 1 :][:1])
    of_manner = word.semtag == "INT" and word.form.endswith("ly") and before_verb
    if word.form == "please":
        context.give_sense(index, "please.r.01")
    if word.semtag not in _PROPERTY_TAGS or of_manner:
        context.retag(index, "IST")
    if not word.roles or (word.form.endswith("ly") and word.roles[0] not in _ADVERB_ROLES):
        context.give_role(index, "Manner")
    # One who obviously did not come did not come, obviously or otherwise.
    leads = not _follows(word) or context.form(index + 1) in ("not", "never")
    of_clause = target(word.category).feature != "adj" and "roles" not in word.corrected
    if leads and of_clause and context.outscopes_negation(index, index + 1):
        context.retag(index, "IST-NOT")


def _reading(context: Context, index: int, word: LexicalUnit) -> str | None:
    """The reading of a listed adverb, where it stands."""
    reading = _READINGS.get(word.form) or _PHRASES.get(word.form)
    if _ROLES.get(word.form) == "Frequency" and not _follows(word) and _is_negated(context, index):
        return "IST-OCCASIONS"
    if reading == "NOW" and _has_other_tense(context, index):
        return "NOW-THEN"
    if word.form == "no":  # "No taller" denies, but the "no" of an answer adds nothing.
        return "NOT" if context.form(index + 1).isalpha() and _denies(context, index) else "ITJ"
    if word.form == "neither":
        return None if any(each.form == "nor" for each in context.words) else "NOT-NEITHER"
    if word.form == "then" and any(each.form == "if" for each in context.words[:index]):
        return "SUB-THEN"
    if word.form == "too":
        return None if context.form(index + 1).isalpha() and not _follows(word) else "ALT-ALSO"
    if word.form == "either" and context.form(index + 1).isalpha():
        return None
    if word.form == "yet" and index == 0:
        return "BUT"
    if reading == "APX-ALMOST" and context.form(index - 1) in ("not", "n't"):
        return "INT"  # "not nearly as good"
    if word.form in ("hardly", "scarcely") and _precedes_predicate(context, index):
        return "NOT-HARDLY"
    # "Very often" and "more likely" keep their degree.
    return None if word.degree and reading != "NOT" else reading


def _denies(context: Context, index: int) -> bool:
    """Whether a "no" was taken for a negation, or an adjective or an adverb follows it."""
    return context.words[index].semtag == "NOT" or context.words[index + 1].pos[:2] in ("JJ", "RB")


def _has_other_tense(context: Context, index: int) -> bool:
    """Whether the clause around a word has a verb that is past, perfect or future."""
    return any(context.words[i].semtag in _OTHER_TENSES for i in context.clause(index))


def _is_negated(context: Context, index: int) -> bool:
    """Whether a negated auxiliary follows a word: "often did not come"."""
    return context.form(index + 2) in ("not", "n't", "n’t")


def _follows(word: LexicalUnit) -> bool:
    """Whether a modifier stands after what it modifies."""
    return isinstance(word.category, Functor) and word.category.slash == BACKWARD


def _precedes_predicate(context: Context, index: int) -> bool:
    """Whether an adverb follows a copula and no verb follows it: "is hardly a surprise"."""
    following = context.words[index + 1 : index + 2]
    after_copula = index > 0 and context.words[index - 1].lemma == "be"
    return after_copula and any(
        word.pos == "DT" or target(word.category).feature == "adj" for word in following
    )


def _free_particle(context: Context, index: int) -> None:
    """Keep a particle out of a negation. One who still does not smoke does not smoke."""
    if context.words[index].semtag in ("ALT-ALSO", "EMP-EVEN") and context.negations(index):
        context.retag(index, f"{context.words[index].semtag}-NOT")


def _precedes_not(context: Context, index: int) -> bool:
    """Whether a "not" follows an adverb, and the derivation applies it last: "is probably not"."""
    if context.form(index + 1) != "not":
        return False
    following = context.words[index + 1]
    return _follows(following) and not following.term and following.semtag != PART


def _take_in_not(context: Context, index: int, reading: str) -> None:
    """Give an adverb scope over the "not" that follows it."""
    if context.allows(index + 1, "NOT") and context.retag(index, f"{reading}-NOT"):
        context.absorb(index + 1)
