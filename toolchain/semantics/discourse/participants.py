"""Binds I, we and you: as corrections say, or else to the speaker and hearer of their quotation.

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


def has_as_member(word: Mention, antecedent: Mention) -> bool:
    """Whether a word is a we whose antecedent is only one of its group."""
    is_we = word.kind == "speaker" and word.plural
    return is_we and not (antecedent.plural or antecedent.gender == "group")


class Participants:
    """Resolves the words for speaker and hearer of a text whose boxes are all settled."""

    def __init__(self, table: MentionTable, boxes: Boxes, told: instructions.Instructions) -> None:
        self._table, self._boxes, self._told = table, boxes, told
        self._own = {n: told.on(table.mentions[n]) for n in table.participants}
        """Each word's constraint, if it has one."""
        named = {number: self._named(own) for number, own in self._own.items() if own}
        self._corrected = {
            n: other for n, other in named.items() if other is not None and other != n
        }
        """The mention that each word's constraint names."""
        self._entities: dict[int, str] = {}
        """What each word that has been bound stands for."""
        self._groups: set[str] = set()
        """The referents of the words for we of which one member is known."""

    def links(self, ranker: Ranker, text: str) -> list[Link]:
        """Bind the words, and give a link for each. One that is not bound keeps its constant."""
        defaults = self._defaults(ranker, text)
        links: dict[int, Link] = {}
        for number in self._table.participants:
            # A word may refer to another such word, which has to be bound first.
            chain: dict[int, None] = {}
            while number in defaults and number not in links and number not in chain:
                chain[number] = None
                default = defaults[number]
                number = self._corrected.get(number, default.number if default else number)
            links |= {each: self._link(each, defaults[each]) for each in reversed(chain)}
        return list(links.values())

    def opened(self, number: int, box: str) -> str | None:
        """What a mention stands for, now made accessible from a box; `None` if it cannot be."""
        entity = self._entity(number)
        deictic = entity in self._groups
        is_open = is_constant(entity) or self._boxes.open_to(entity, box, deictic=deictic)
        return entity if is_open else None

    def _defaults(self, ranker: Ranker, text: str) -> dict[int, Chosen | None]:
        """For each word, the antecedent that it has unless its own constraint gives another.

        It follows the corrected words of its voice, which is its quotation or else the narration.
        Failing those, it is whoever has its part in the quotation.
        """
        table = self._table
        defaults: dict[int, Chosen | None] = dict.fromkeys(table.participants)
        voices: dict[Question, list[int]] = {}
        for number in table.participants:
            if not self._is_requoted(mention := table.mentions[number]):
                voices.setdefault((int(table.quoted[number]), mention.kind), []).append(number)
        parts = self._parts({q: own for q, own in voices.items() if q[0] != OUTSIDE}, ranker, text)
        for question, words in voices.items():
            singular, plural = (self._leaders(words, plural=plural) for plural in (False, True))
            for number in words:
                leaders = (table.mentions[number].plural and plural) or singular
                if leaders:
                    nearest = leaders[max(0, bisect_left(leaders, number) - 1)]
                    defaults[number] = Chosen(self._corrected[nearest])
                else:
                    defaults[number] = parts.get(question)
        return defaults

    def _parts(
        self, quoted: dict[Question, list[int]], ranker: Ranker, text: str
    ) -> dict[Question, Chosen | None]:
        """The speakers and hearers of the quotations, given the words for them in each."""
        if not quoted:
            return {}
        corrected = {
            question: Chosen(self._corrected[leaders[0]])
            for question, words in quoted.items()
            if (leaders := self._leaders(words, plural=False))
        }
        addressed = [index for index, part in quoted if part == "hearer"]
        return Dialogue(self._table, text, self._entity, corrected).parts(ranker, addressed)

    def _leaders(self, words: list[int], *, plural: bool) -> list[int]:
        """The words of one grammatical number to which a constraint gives an antecedent."""
        mentions = self._table.mentions
        return [n for n in words if n in self._corrected and mentions[n].plural == plural]

    def _entity(self, number: int) -> str:
        """What a mention stands for: a referent, or the text's own speaker or hearer."""
        if number in self._table.things:
            return self._boxes.name(self._table.referents[number])
        constant = f'"{self._table.mentions[number].kind}"'
        return self._boxes.name(self._entities.get(number, constant))

    def _named(self, told: Constraint) -> int | None:
        """The mention that a constraint names. It may be another I or you."""
        among = (self._table.things, self._table.participants)
        return next((n for numbers in among for n in self._told.named(told, numbers)), None)

    def _is_requoted(self, mention: Mention) -> bool:
        """Whether a word is in a quotation within a quotation, which has another speaker."""
        inner = self._table.inner_quotations
        index = bisect_left(inner, mention.start, key=lambda quotation: quotation.start)
        return index > 0 and mention.start < inner[index - 1].end

    def _link(self, number: int, default: Chosen | None) -> Link:
        """Bind a word as its constraint says, or else to its default."""
        span = self._table.span
        if told := self._own[number]:
            named = self._corrected.get(number)
            if told.value == NO_ANTECEDENT:
                return Link(*span(number), None, True)
            if named is not None and self._bind(number, named):
                return Link(*span(number), span(named), True)
            reason = instructions.NO_REFERENT if named is None else instructions.INACCESSIBLE
            self._told.refuse(told, reason)
        if default and default.number != number and self._bind(number, default.number):
            return Link(*span(number), span(default.number), False, default.rounded)
        return Link(*span(number), None)

    def _bind(self, number: int, antecedent: int) -> bool:
        """Put an antecedent in place of a word's constant, and say whether it is accessible."""
        table, boxes = self._table, self._boxes
        word, entity = table.mentions[number], self._entity(antecedent)
        uses = [
            (box, clause)
            for box in boxes.of_sentences[table.sentences[number]]
            for clause in boxes.contents[box]
            if clause.arguments[-1] == f'"{word.kind}"' and table.span(number) in clause.spans
        ]
        if not all(self.opened(antecedent, box) for box, _ in uses):
            return False
        self._entities[number] = entity
        is_member = has_as_member(word, table.mentions[antecedent]) and not is_constant(entity)
        for box, clause in uses:
            if is_member:
                self._entities[number] = self._group_with(box, clause, entity, word)
            elif not self._identify(box, clause, entity):
                arguments = (*clause.arguments[:-1], entity)
                self._replace(box, clause, [clause._replace(arguments=arguments)])
        return True

    def _group_with(self, box: str, clause: Clause, member: str, word: Mention) -> str:
        """Rewrite a clause of "we" or "our" to say that the group has a member. Gives the group."""
        _, operator, (group, _), spans = clause
        further = []
        if operator != "EQU":
            owned, group = group, f"x@{word.start}{box}"
            self._boxes.declare(group, box)
            further = [
                Clause(box, REFERENT, (group,), spans),
                Clause(box, _PERSON, (group,), spans),
                Clause(box, operator, (owned, group), spans),
            ]
        self._replace(box, clause, [*further, Clause(box, "Sub", (group, member), spans)])
        self._groups.add(self._boxes.name(group))
        return group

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
