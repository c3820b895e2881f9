"""Comparatives, and adjectives that do not simply add a property."""

from toolchain.logic.boxes import NEGATION, NOW, Box, Fact, Scope
from toolchain.logic.normal_form.roles import SUBJECT
from toolchain.logic.normal_form.times import PAST, is_tense, tenses_of
from toolchain.logic.tables import table

MORE = "more "
"""Before an adjective's predicate, it says that one thing has more of it than another at a time."""
FOR = "For"
"""The class by whose standard something is large or small."""


def compare(root: Box) -> None:
    """Make "taller than" a relation between two things, neither of which need be tall."""
    root.discard(
        f for f in root.all_facts() if f.operator == "Value" and f.terms[1] in ('"+"', '"-"')
    )
    for box in root.walk():
        for link in [fact for fact in box.facts if fact.operator == "Degree"]:
            state, degree = link.terms
            of_state, of_degree = (
                {"" if f.word_class else f.operator: f for f in box.facts if f.terms[0] == each}
                for each in link.terms
            )
            if "" not in of_state or not {"", SUBJECT, "Co-Theme"} <= of_degree.keys():
                continue
            how, more = of_degree[""].lemma, MORE + of_state[""].operator
            one, other = of_degree[SUBJECT].terms[1], of_degree["Co-Theme"].terms[1]
            if how not in ("more", "less", "as"):
                continue
            bearer = of_state[SUBJECT].terms[1] if SUBJECT in of_state else one
            timed = [fact for fact in box.facts if fact.terms[0] in (state, bearer)]
            time = next(iter(tenses_of(timed)), NOW)
            box.discard(f for f in timed if f.terms[0] == state and is_tense(f))
            box.discard([link, of_state[""], *(of_degree[r] for r in ("", SUBJECT, "Co-Theme"))])
            box.discard(f for f in timed if f.terms[0] == state and f.operator == SUBJECT)
            box.substitute({state: bearer, degree: bearer})
            if how == "as":
                box.scopes.append(Scope(NEGATION, (Box([], [Fact(more, (other, one, time))]),)))
            else:
                box.add(more, *((one, other) if how == "more" else (other, one)), time)


def restrict(root: Box) -> None:
    """Keep a fake diamond from being a diamond, and a small elephant from being a small animal."""
    facts = root.all_facts()
    tensed = {fact.terms[0] for fact in facts if is_tense(fact)}
    adjectives = {f.terms[0]: f.lemma for f in facts if f.word_class == "a"}
    for box in root.walk():
        nouns = {fact.terms[0]: fact for fact in box.facts if fact.word_class == "n"}
        for fact in list(box.facts):
            head, bearer = fact.terms[0], fact.terms[-1]
            if head in nouns and fact.operator == "Time" and bearer == PAST:
                box.facts.remove(fact)
                _qualify(box, nouns[head], "former")
            elif fact.operator == SUBJECT and bearer in nouns and head not in tensed:
                if adjectives.get(head) in table("words")["privative"]:
                    _qualify(box, nouns[bearer], adjectives[head])
                elif adjectives.get(head) in table("words")["relative"]:
                    box.add(FOR, head, f'"class {nouns[bearer].lemma}"')


def _qualify(box: Box, noun: Fact, adjective: str) -> None:
    """Replace a noun's concept by a new one, of which WordNet knows nothing."""
    box.discard([noun])
    box.add(f"{adjective} {noun.operator}", *noun.terms)
