"""Numbers, units and groups."""

from toolchain.drs import is_constant
from toolchain.logic.boxes import Box, is_positive, mentioned
from toolchain.logic.normal_form.reciprocals import PARTNER
from toolchain.logic.solver import WHOLE, number_of
from toolchain.logic.tables import table

_MOST_GROUPS, _MOST_COPIED = 6, 200
"""How many groups of a box are distributed, and how many conditions may be copied for one."""
_COLLECTIVE = ("Quantity", "SY2", "NEQ")
"""Operators that speak of a group as a whole: "bought three cars", "between", "the others"."""


def name_units(root: Box) -> None:
    """Put a constant for each unit of measure, so that amounts in it can be compared."""
    facts = root.all_facts()
    units = {fact.terms[1] for fact in facts if fact.operator == "Unit"}
    concepts = [fact for fact in facts if fact.word_class and fact.terms[0] in units]
    root.discard(concepts)
    root.substitute({fact.terms[0]: f'"unit {fact.lemma}"' for fact in concepts})


def loosen_numbers(root: Box, given: bool) -> None:
    """Where a number of things is sought, let more of them do: three men include two.

    Where it is given but not named, it is whole: more than ten men are at least eleven.
    """
    measures = {fact.terms[0] for fact in root.all_facts() if fact.operator == "Unit"}
    for box, path in root.paths():
        for fact in [f for f in box.facts if f.operator == "Quantity"]:
            counted, amount = fact.terms
            if counted in measures or amount in measures:
                continue
            if is_positive(path) == given:
                if not is_constant(amount):
                    box.add(WHOLE, amount)
            elif (number := number_of(amount)) and number >= 1:
                box.facts.remove(fact)
                if number > 1:
                    box.referents.append(count := f"n{counted}")
                    box.add("Quantity", counted, count)
                    box.add("LEQ", amount, count)


def distribute(root: Box) -> None:
    """Say of each member what is said of "Tom and Mary", unless they did it as a group."""
    for box in root.walk():
        groups = dict.fromkeys(fact.terms[0] for fact in box.facts if fact.operator == "Sub")
        for group in [each for each in groups if each in box.referents]:
            _dissolve(box, group)
        for group in [each for each in groups if each in box.referents][:_MOST_GROUPS]:
            _distribute(box, group)


def _dissolve(box: Box, group: str) -> None:
    """Put the members of "Mary and Bill" straight into "Tom, Mary and Bill"."""
    own = [fact for fact in box.facts if group in fact.terms]
    above = [fact for fact in own if fact.terms[0] != group]
    is_bare = not any(group in mentioned(scope) for scope in box.scopes)
    if len(above) == 1 and is_bare and all(fact.operator == "Sub" for fact in own):
        box.facts.remove(above[0])
        box.substitute({group: above[0].terms[0]})


def _distribute(box: Box, group: str) -> None:
    links = [fact for fact in box.facts if fact.operator == "Sub" and fact.terms[0] == group]
    members = [link.terms[1] for link in links]
    if group not in box.referents:
        return
    trial = box.copy()
    trial.discard(links)
    tied = trial.reached({group}, set(members))
    said = trial.split_off(tied)
    partners = [
        fact for fact in said.all_facts() if fact.operator == PARTNER and group in fact.terms
    ]
    collective = () if partners else table("words")["collective"]
    if len(members) < 2 or len(members) * len(said.all_facts()) > _MOST_COPIED:
        return
    if any(
        fact.lemma in collective
        or fact.operator in _COLLECTIVE
        or (fact.word_class and fact.terms[0] == group)
        for fact in said.all_facts()
    ):
        return
    box.referents, box.facts, box.scopes = trial.referents, trial.facts, trial.scopes
    for number, member in enumerate(members):
        own = said.copy()
        if len(members) == 2:
            own.discard(partners)
            own.substitute({fact.terms[1]: members[1 - number] for fact in partners})
        renamed = {each: f"{each}.{number}" for each in own.referents if each != group}
        own.substitute(renamed | {group: member})
        own.referents = list(renamed.values())
        box.absorb(own)
