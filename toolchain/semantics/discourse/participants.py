"""Binds the I, we and you of a quotation to its speaker and its hearer.

This comes after all other resolution, since a speaker may be named only after the quotation.
"""

from bisect import bisect_left

from toolchain.constraints import Constraint
from toolchain.drs import Clause, Link, Mention, is_constant
from toolchain.semantics.discourse import instructions
from toolchain.semantics.discourse.boxes import Boxes
from toolchain.semantics.discourse.choice import Chosen
from toolchain.semantics.discourse.dialogue import Dialogue
from toolchain.semantics.discourse.ranker import Ranker
from toolchain.semantics.discourse.speakers import Question
from toolchain.semantics.discourse.table import OUTSIDE, MentionTable
from toolchain.semantics.signature import NO_ANTECEDENT, REFERENT

_PERSON = "person.n.01"


class Participants:
    """Resolves the words for speaker and hearer of a text whose boxes are all settled."""

    def __init__(self, table: MentionTable, boxes: Boxes, told: instructions.Instructions) -> None:
        self._table, self._boxes, self._told = table, boxes, told
        self._bound: dict[int, int] = {}
        """The antecedent of each word that has been bound."""

    def links(self, ranker: Ranker, text: str) -> list[Link]:
        """Bind the words in quotations, and give a link for each. The others stay as they are."""
        table = self._table
        words: dict[Question, list[int]] = {}
        for number in table.participants:
            mention, index = table.mentions[number], int(table.quoted[number])
            if index != OUTSIDE:
                words.setdefault((index, mention.kind), []).append(number)
            elif told := self._told.on(mention):
                self._told.refuse(told, instructions.NOT_QUOTED)
        if not words:
            return []
        corrected = {q: chosen for q, own in words.items() if (chosen := self._as_corrected(own))}
        addressed = [index for index, part in words if part == "hearer"]
        parts = Dialogue(table, text, self._entity, corrected).parts(ranker, addressed)
        return [self._link(n, parts[question]) for question, own in words.items() for n in own]

    def _entity(self, number: int) -> str:
        """What a mention stands for: a referent, or the text's own speaker or hearer."""
        number = self._bound.get(number, number)
        if number in self._table.participants:
            return f'"{self._table.mentions[number].kind}"'
        return self._boxes.name(self._table.referents[number])

    def _named(self, told: Constraint) -> int | None:
        """The mention that a constraint names. It may be another I or you."""
        among = (self._table.things, self._table.participants)
        return next((n for numbers in among for n in self._told.named(told, numbers)), None)

    def _as_corrected(self, numbers: list[int]) -> Chosen | None:
        """The antecedent last given to one I or you of a quotation, which the others follow."""
        mentions = (self._table.mentions[number] for number in numbers)
        own = (self._told.on(m) for m in mentions if not m.plural and not self._is_requoted(m))
        latest = sorted(filter(None, own), key=self._told.order.__getitem__, reverse=True)
        return next((Chosen(n) for n in map(self._named, latest) if n is not None), None)

    def _is_requoted(self, mention: Mention) -> bool:
        """Whether a word is in a quotation within a quotation, which has another speaker."""
        inner = self._table.inner_quotations
        index = bisect_left(inner, mention.start, key=lambda quotation: quotation.start)
        return index > 0 and mention.start < inner[index - 1].end

    def _link(self, number: int, chosen: Chosen | None) -> Link:
        """Bind a word as a constraint says, or else to whoever has its part in the quotation."""
        mention = self._table.mentions[number]
        if told := self._told.on(mention):
            named = self._named(told)
            if told.value == NO_ANTECEDENT:
                return Link(mention.start, mention.end, None, True)
            if named is not None and self._bind(number, named):
                return Link(mention.start, mention.end, self._table.span(named), True)
            reason = instructions.NO_REFERENT if named is None else instructions.INACCESSIBLE
            self._told.refuse(told, reason)
        if chosen and not self._is_requoted(mention) and self._bind(number, chosen.number):
            antecedent = self._table.span(chosen.number)
            return Link(mention.start, mention.end, antecedent, False, chosen.rounded)
        return Link(mention.start, mention.end, None)

    def _bind(self, number: int, antecedent: int) -> bool:
        """Put an antecedent in place of a word's constant, and say whether it is accessible."""
        table, boxes = self._table, self._boxes
        antecedent = self._bound.get(antecedent, antecedent)
        word, other = table.mentions[number], table.mentions[antecedent]
        entity, constant = self._entity(antecedent), f'"{word.kind}"'
        uses = [
            (box, clause)
            for box in boxes.of_sentences[table.sentences[number]]
            for clause in boxes.contents[box]
            if clause.arguments[-1] == constant and table.span(number) in clause.spans
        ]
        if not is_constant(entity) and not all(boxes.open_to(entity, box) for box, _ in uses):
            return False
        is_member = word.plural and not (other.plural or other.gender == "group")
        for box, clause in uses:
            if is_member and not is_constant(entity):
                self._replace(box, clause, _with_member(clause, entity, f"x@{word.start}{box}"))
            elif not self._identify(box, clause, entity):
                arguments = (*clause.arguments[:-1], entity)
                self._replace(box, clause, [clause._replace(arguments=arguments)])
        self._bound[number] = antecedent
        return True

    def _replace(self, box: str, old: Clause, new: list[Clause]) -> None:
        contents = self._boxes.contents[box]
        if old in contents:
            place = contents.index(old)
            contents[place : place + 1] = new

    def _identify(self, box: str, equation: Clause, entity: str) -> bool:
        """If the clause equates a word's own referent with the constant, merge it with the entity.

        That is not done if it would leave the box empty.
        """
        boxes, referent = self._boxes, equation.arguments[0]
        own = [
            c
            for c in boxes.contents[box]
            if c.spans == equation.spans and c.arguments[0] == referent
        ]
        declared = [clause for clause in own if clause.operator == REFERENT]
        if equation.operator != "EQU" or is_constant(entity) or not declared:
            return False
        if len(own) == len(boxes.contents[box]) or boxes.name(referent) == entity:
            return False
        boxes.contents[box] = [clause for clause in boxes.contents[box] if clause not in own]
        boxes.identify(referent, entity, declared[0])
        return True


def _with_member(clause: Clause, member: str, group: str) -> list[Clause]:
    """What a clause of "we" or "our" becomes, when one of the group is known."""
    box, operator, (first, _), spans = clause
    if operator == "EQU":
        return [Clause(box, "Sub", (first, member), spans)]
    return [
        Clause(box, REFERENT, (group,), spans),
        Clause(box, _PERSON, (group,), spans),
        Clause(box, "Sub", (group, member), spans),
        Clause(box, operator, (first, group), spans),
    ]
