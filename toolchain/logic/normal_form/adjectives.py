"""Comparatives, and adjectives that do not simply add a property."""

from toolchain.lexicon import wordnet
from toolchain.logic.boxes import NEGATION, NOW, Box, Fact, Scope
from toolchain.logic.normal_form.roles import OBJECT, SUBJECT
from toolchain.logic.normal_form.times import PAST, is_tense
from toolchain.logic.solver import number_of
from toolchain.logic.tables import table

MORE = "more "
"""Before an adjective's predicate, it says that one thing has more of it than another at a time."""
_WAYS = ("more", "less", "fewer", "as")
FOR = "For"
"""The class by whose standard something is large or small."""
PRACTISED_BY = "PractisedBy"
"""In "a good thief" it is the thieving that is good, and this role leads to the thief."""
_SENSES = 3


def compare(root: Box) -> None:
    """Rewrite each comparison that has a standard: "taller than", "as many books as"."""
    signs = ('"+"', '"-"')
    root.discard(f for f in root.all_facts() if f.operator == "Value" and f.terms[1] in signs)
    for box in root.walk():
        for link in [fact for fact in box.facts if fact.operator == "Degree"]:
            # The degree of an amount compares the things that it counts.
            amounts = [
                f for f in box.facts if f.operator == "Quantity" and f.terms[1] == link.terms[0]
            ]
            word, _ = _said_of(box, (amounts[0] if amounts else link).terms[0])
            how, roles = _said_of(box, link.terms[1])
            if word and how and how.lemma in _WAYS and roles.keys() >= {SUBJECT, "Co-Theme"}:
                compared = roles[SUBJECT], roles["Co-Theme"]
                box.discard([link, how, *compared])
                one, other = (fact.terms[1] for fact in compared)
                if word.word_class == "n":
                    _compare_numbers(box, word.terms[0], how.lemma, one, other)
                else:
                    _compare_degrees(box, word, how.lemma, one, other)
                box.substitute({link.terms[1]: one})


def _said_of(box: Box, referent: str) -> tuple[Fact | None, dict[str, Fact]]:
    """A referent's concept and its roles."""
    own = [fact for fact in box.facts if fact.terms[0] == referent]
    return next((f for f in own if f.word_class), None), {f.operator: f for f in own}


def _compare_degrees(box: Box, adjective: Fact, how: str, one: str, other: str) -> None:
    """Make "taller than" a relation between two things, neither of which need be tall."""
    state, more = adjective.terms[0], MORE + adjective.operator
    bearing = [f for f in box.facts if f.terms[0] == state and f.operator == SUBJECT]
    bearer = bearing[0].terms[1] if bearing else one
    tenses = [f for f in box.facts if f.terms[0] in (state, bearer) and is_tense(f)]
    time = tenses[0].terms[1] if tenses else NOW
    box.discard([adjective, *bearing, *(fact for fact in tenses if fact.terms[0] == state)])
    box.substitute({state: bearer})
    if how == "as":
        box.scopes.append(Scope(NEGATION, (Box([], [Fact(more, (other, one, time))]),)))
    else:
        box.add(more, *((one, other) if how == "more" else (other, one)), time)


def _compare_numbers(box: Box, counted: str, how: str, one: str, other: str) -> None:
    """Read "Anna read more books than Bill" as: she read a number that he did not reach."""
    amounts = [f for f in box.facts if f.operator == "Quantity" and f.terms[0] == counted]
    # In "three more books" the number is a difference.
    box.discard(amounts)
    for amount in amounts:
        if number_of(amount.terms[1]):
            box.add("Extent", one, amount.terms[1])
    own, theirs = f"n{counted}", f"m{counted}"
    verb, _ = _said_of(box, other)
    if verb and verb.word_class == "v" and other in box.referents:
        # "Than Bill wrote" has its own verb, and is not asserted.
        rival, noun = box.split_off({other}), _said_of(box, counted)[0]
        rival.referents += [things := f"{counted}.than", theirs]
        rival.facts += [noun._replace(terms=(things,))] if noun else []
        rival.add(OBJECT, other, things)
    else:
        rival = box.copy()
        others = {fact.terms[0] for fact in box.facts if is_tense(fact)}
        others -= {fact.terms[0] for fact in box.facts if fact.terms[1:] == (counted,)}
        rival = rival.split_off(rival.reached({counted}, {one, other, *others}))
        renamed = {each: f"{each}.than" for each in rival.referents}
        rival.substitute(renamed | {one: other})
        rival.referents, things = [*renamed.values(), theirs], renamed.get(counted, counted)
    rival.add("Quantity", things, theirs)
    rival.add("LEQ" if how == "more" else "LES", own, theirs)
    box.referents.append(own)
    box.add("Quantity", counted, own)
    if how in ("more", "as"):
        box.scopes.append(Scope(NEGATION, (rival,)))
    else:
        box.absorb(rival)


def restrict(root: Box) -> None:
    """Keep a fake diamond from being a diamond, and a small elephant from being a small animal.

    A good thief is good as a thief, and need not be good.
    """
    facts = root.all_facts()
    tensed = {fact.terms[0] for fact in facts if is_tense(fact)}
    adjectives = {f.terms[0]: f.lemma for f in facts if f.word_class == "a"}
    for box in root.walk():
        nouns = {fact.terms[0]: fact for fact in box.facts if fact.word_class == "n"}
        for fact in list(box.facts):
            head, bearer = fact.terms[0], fact.terms[-1]
            if head in nouns and fact.operator == "Time" and bearer == PAST:
                box.facts.remove(fact)
                qualify(box, nouns[head], "former")
            elif fact.operator == SUBJECT and bearer in nouns and head not in tensed:
                if adjectives.get(head) in table("words")["privative"]:
                    qualify(box, nouns[bearer], adjectives[head])
                elif adjectives.get(head) in table("words")["relative"]:
                    box.add(FOR, head, kind := f'"class {nouns[bearer].lemma}"')
                    if adjectives[head] in table("words")["skill"] and _is_job(nouns[bearer].lemma):
                        box.facts.remove(fact)
                        box.add(SUBJECT, head, kind)
                        box.add(PRACTISED_BY, head, bearer)


def _is_job(noun: str) -> bool:
    """Whether a noun may name what a person does. Its chosen sense could differ between texts."""
    senses = wordnet.synsets(noun, "n")[:_SENSES]
    kinds = [{each, *each.ancestors()} for each in senses]
    person, thing = wordnet.synset_of("person.n.01"), wordnet.synset_of("object.n.01")
    if not kinds or noun in table("words")["no occupation"]:
        return False
    return person in kinds[0] or (thing not in kinds[0] and any(person in own for own in kinds))


def qualify(box: Box, concept: Fact, qualifier: str) -> None:
    """Replace a concept by a new one, of which WordNet knows nothing."""
    box.discard([concept])
    box.add(f"{qualifier} {concept.operator}", *concept.terms)
