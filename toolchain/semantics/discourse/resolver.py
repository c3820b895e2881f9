"""The meaning of a whole text, after van der Sandt.

Sentences are taken in turn. Each presupposition is bound to the accessible antecedent that the
coreference model finds likeliest. If it has none, it is accommodated as high as it can go without
freeing a variable: in a box of its own at the top, or else in the box whose referent it depends on.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from toolchain.constraints import Constraint, Unmet
from toolchain.drs import Clause, Discourse, Link, SentenceDrs, Span, Unit, is_constant
from toolchain.rows import rows_of
from toolchain.semantics.amendments.attachments import Site, attachments_of
from toolchain.semantics.composition.flattening import MAIN_BOX, merged
from toolchain.semantics.discourse import instructions
from toolchain.semantics.discourse.antecedents import antecedent_pairs
from toolchain.semantics.discourse.boxes import Boxes
from toolchain.semantics.discourse.choice import Chosen, antecedent_of
from toolchain.semantics.discourse.entities import Entities
from toolchain.semantics.discourse.merging import Merges
from toolchain.semantics.discourse.name_classes import mended_classes, with_classes
from toolchain.semantics.discourse.participants import Participants
from toolchain.semantics.discourse.ranker import ranker_in_use
from toolchain.semantics.discourse.table import MentionTable, suffix
from toolchain.semantics.discourse.tidying import with_one_present, without_implied_links
from toolchain.semantics.signature import NO_ANTECEDENT

_GONE = "-"
"""In place of the final name of a box or a referent that is in no clause."""


def resolve(
    sentences: Sequence[tuple[Span, SentenceDrs]], constraints: Sequence[Constraint], text: str
) -> tuple[Discourse, list[Unmet]]:
    """Join the sentences' DRSs into one, and give it with the constraints that cannot be met.

    The constraints are those of the `antecedent` layer. The text shows where paragraphs begin.
    """
    table = MentionTable([drs for _, drs in sentences])
    told = instructions.Instructions(constraints, table)
    if not sentences:
        return Discourse(), told.unmet()
    resolver = _Resolver(table, told)
    sites, unattached = attachments_of(sentences)
    for number, (span, drs) in enumerate(sentences):
        resolver.add(span, drs, sites.get(number))
    return resolver.finish(text), [*told.unmet(), *unattached]


class _Resolver:
    """Takes in a text's sentences one by one, and settles their presuppositions."""

    def __init__(self, table: MentionTable, told: instructions.Instructions) -> None:
        self._table, self._told, self._ranker = table, told, ranker_in_use()
        pairs = antecedent_pairs(table)
        rankings = self._ranker.rankings("antecedents", table.mentions, pairs)
        self._rankings = dict(zip(pairs.anaphors[pairs.starts].tolist(), rankings, strict=True))
        self._boxes = Boxes()
        self._units: list[Unit] = []
        self._frontier: str | None = None
        """The box to which the next sentence attaches."""
        self._links: list[Link] = []
        self._entities = Entities(table, self._boxes)
        self._own = range(0)
        """The numbers of the present sentence's mentions."""
        self._waiting: list[str] = []
        """Its presupposed boxes that are not yet settled."""
        self._anaphors: dict[str, int] = {}
        """The mention behind each of its presupposed boxes."""

    def add(self, span: Span, drs: SentenceDrs, site: Site | None) -> None:
        """Attach a sentence to the site or the one before, and settle its presuppositions."""
        boxes, table, ending = self._boxes, self._table, suffix(len(self._units))
        self._waiting = boxes.add(drs.clauses, ending)
        main = MAIN_BOX + ending
        linking: tuple[Clause, ...] = ()
        if site:
            self._frontier = site[1] + suffix(site[0])
            boxes.return_to(self._frontier)
        if self._frontier is not None:
            boxes.attach(main, self._frontier)
            linking = (Clause(self._frontier, drs.relation, (main,), (drs.anchor,)),)
        self._own = range(self._own.stop, self._own.stop + len(drs.mentions))
        self._anaphors = {
            boxes.home(table.referents[number]): number
            for number in self._own
            if table.mentions[number].kind != "indefinite"
        }
        self._waiting.sort(key=lambda box: self._anaphors.get(box, self._own.stop))
        while self._waiting:
            self._settle(self._waiting[0])
        self._frontier = boxes.assert_from(main)
        relation = drs.relation if linking else None
        self._units.append(Unit(*span, main, relation, drs.anchor, linking, site=site))

    def _settle(self, box: str) -> None:
        """Bind or accommodate a presupposition, after those that it holds or depends on."""
        self._waiting.remove(box)
        while (first := self._comes_before(box)) is not None:
            self._settle(first)
        if box in self._anaphors:
            self._bind(box, self._anaphors[box])
        self._boxes.accommodate(box)

    def _comes_before(self, box: str) -> str | None:
        """A waiting presupposition that lies within a box, or else one that the box needs."""
        if not self._waiting:
            return None
        boxes = self._boxes
        if inner := next((other for other in self._waiting if box in boxes.around(other)), None):
            return inner
        needed = boxes.needs(box).difference(boxes.around(box))
        return next((other for other in self._waiting if other in needed), None)

    def _bind(self, box: str, number: int) -> None:
        """Bind an anaphor as a constraint says, or else to the best antecedent, if there is one."""
        boxes, table = self._boxes, self._table
        anaphor, around = table.mentions[number], boxes.around(box)
        told = self._told.on(anaphor)
        if told and self._told.participant(told) is not None:
            self._entities.note(number)  # It is merged at the end, with what that word stands for.
            return
        chosen = self._as_told(told, number, box, around) if told else None
        obeyed = told is not None and (chosen is not None or told.value == NO_ANTECEDENT)
        if not obeyed:
            chosen = self._likeliest(number, box, around)
        link = Link(anaphor.start, anaphor.end, None, obeyed)
        if chosen and (
            site := self._site(antecedent := self._entities.of(chosen.number), box, around)
        ):
            boxes.lift(antecedent, site)
            boxes.bind(box, table.referents[number], antecedent, table.span(number))
            link = link._replace(antecedent=table.span(chosen.number), confidence=chosen.rounded)
        self._links.append(link)
        self._entities.note(number)

    def _site(self, entity: str, box: str, around: list[str]) -> str | None:
        """Where an entity is declared if the anaphor in `box` takes it; `None` if it cannot."""
        return self._boxes.site_for(entity, around) if self._boxes.home(entity) != box else None

    def _likeliest(self, number: int, box: str, around: list[str]) -> Chosen | None:
        """The model's choice among the entities that are accessible, and that grammar allows."""

        def allows(entity: str) -> bool:
            return self._entities.allow(number, entity) and bool(self._site(entity, box, around))

        for other in self._entities.reciprocating(number):
            if self._site(self._entities.of(other), box, around):
                return Chosen(other)
        ranking = self._rankings.get(number, [])
        return antecedent_of(number, self._table.mentions, ranking, self._entities.of, allows)

    def _as_told(self, told: Constraint, number: int, box: str, around: list[str]) -> Chosen | None:
        """The antecedent that a constraint names. If that cannot be used, note the reason."""
        if told.value == NO_ANTECEDENT:
            return None
        named = self._told.named(told, range(number))
        for candidate in named:
            if self._site(self._entities.of(candidate), box, around):
                return Chosen(candidate)
        self._told.refuse_antecedent(told, named)
        return None

    def finish(self, text: str) -> Discourse:
        """Find the quotations' speakers, and number the boxes and referents in the text's order."""
        boxes = self._boxes
        merges = Merges(self._table, boxes, self._told, self._links)
        participants = Participants(self._table, boxes, self._told)
        self._links += merges.with_things()
        self._links += participants.links(self._ranker, text)
        self._links += merges.with_participants(participants.opened)
        names = _FinalNames(boxes)
        final, units, presents = names.__getitem__, [], dict[str, str]()
        classes = mended_classes(self._table, boxes, self._entities)
        for unit, own in zip(self._units, boxes.of_sentences, strict=True):
            contents = chain(unit.clauses, *(boxes.contents[box] for box in own))
            renamed = [
                (final(box), operator, tuple(map(final, arguments)), spans)
                for box, operator, arguments, spans in with_classes(contents, classes)
            ]
            clauses, shared = with_one_present(without_implied_links(rows_of(Clause, renamed)))
            presents |= shared
            units.append((unit, final(unit.box), tuple(merged(clauses))))
        became = (names.given(own, presents) for own in boxes.names_of_sentences)
        finished = (
            replace(unit, box=box, clauses=clauses, names=own)
            for (unit, box, clauses), own in zip(units, became, strict=True)
        )
        links = self._told.with_pins_certain(sorted(self._links, key=lambda link: link.start))
        return Discourse(tuple(finished), tuple(links))


class _FinalNames(dict[str, str]):
    """Gives each box and referent the next number of its letter when it is first looked up."""

    def __init__(self, boxes: Boxes) -> None:
        self._boxes, self._counts = boxes, Counter[str]()

    def given(self, names: Iterable[str], shared: Mapping[str, str]) -> str:
        """The final names of these, as `Unit.names` has them. `shared` replaces some of them."""
        finals = (self.get(name) or self.get(self._boxes.name(name), _GONE) for name in names)
        return " ".join([shared.get(final, final) for final in finals])

    def __missing__(self, name: str) -> str:
        if is_constant(name):
            self[name] = name
        elif (same := self._boxes.name(name)) != name:
            self[name] = self[same]
        else:
            self._counts[name[0]] += 1
            self[name] = f"{name[0]}{self._counts[name[0]]}"
        return self[name]
