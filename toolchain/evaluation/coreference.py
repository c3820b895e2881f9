"""Scores the links from pronouns, names and descriptions to their antecedents."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from toolchain.analysis import Analysis
from toolchain.corpora.reference.coreference import Chains, gum_chains
from toolchain.corpora.reference.gap import Puzzle, gap_puzzles
from toolchain.corpora.reference.litbank import litbank_chains
from toolchain.drs import Mention, Span
from toolchain.evaluation.measures import Score, f1_of_counts, percentage
from toolchain.pipeline import analyze
from toolchain.semantics.discourse.antecedents import PRONOUN_KINDS, agrees
from toolchain.semantics.discourse.entities import PEOPLE

_NOUN_KINDS = {"name": "names", "definite": "descriptions"}
_QUOTED = {
    "speakers, by the I of quotations": {"i", "me", "my", "mine", "myself"},
    "addressees, by the you of quotations": {"you", "your", "yours", "yourself"},
}


class Resolved:
    """A text's mentions and links, as the toolchain found them."""

    def __init__(self, analysis: Analysis) -> None:
        self.tokens = [token for sentence in analysis.sentences for token in sentence.tokens]
        self.mentions = [m for s in analysis.sentences if s.drs for m in s.drs.mentions]
        self.links = {link.start: link.antecedent for link in analysis.discourse.links}

    def nearest_agreeing(self, offset: int) -> Span | None:
        """The last mention before the pronoun at this offset that agrees with it."""
        pronoun = next((mention for mention in self.mentions if mention.start == offset), None)
        earlier = (other for other in reversed(self.mentions) if other.start < offset)
        return _first(other for other in earlier if pronoun and agrees(pronoun, other))

    def nearest_person(self, offset: int) -> Span | None:
        """The last mention of one person before an offset."""
        earlier = (other for other in reversed(self.mentions) if other.start < offset)
        return _first(other for other in earlier if other.gender in PEOPLE and not other.plural)

    def last_alike(self, anaphor: Mention) -> Span | None:
        """The last mention before this one that has the same name or concept."""
        earlier = (other for other in reversed(self.mentions) if other.start < anaphor.start)
        return _first(other for other in earlier if other.key == anaphor.key)

    def chain_start(self, offset: int) -> int:
        """Where the links lead from the mention at this offset."""
        seen = set()
        while offset not in seen and (antecedent := self.links.get(offset)):
            seen.add(offset)
            offset = antecedent[0]
        return offset


def _first(mentions: Iterator[Mention]) -> Span | None:
    return next(((mention.start, mention.end) for mention in mentions), None)


Documents = Sequence[tuple[Chains, Resolved]]


def _resolved(documents: Sequence[Chains]) -> Documents:
    return [(d, Resolved(analyze(d.text, boundaries=d.boundaries))) for d in documents]


def pronouns(data: Path) -> Iterator[Score]:
    """Score the links on GUM: those of pronouns, and then those of names and descriptions."""
    documents = _resolved(gum_chains(data, "dev"))
    yield from pronoun_scores("ud-en-gum", documents)
    yield from noun_scores("ud-en-gum", documents)


def fiction(data: Path) -> Iterator[Score]:
    """Score the links on LitBank, with those from within quotations."""
    documents = _resolved(litbank_chains(data, "dev"))
    yield from pronoun_scores("litbank", documents)
    yield from noun_scores("litbank", documents)
    yield from quotation_scores("litbank", documents)


def gap(data: Path) -> Iterator[Score]:
    """Score the choice between two names for a pronoun, on GAP's validation set."""
    puzzles = gap_puzzles(data, "dev")
    yield from puzzle_scores([(puzzle, Resolved(analyze(puzzle.text))) for puzzle in puzzles])


def _is_right(gold: Chains, anaphor: Span, antecedent: Span | None) -> bool:
    """Whether there is an antecedent, and it is in a gold chain with the anaphor."""
    return bool(antecedent and gold.entities_at(anaphor) & gold.entities_at(antecedent))


def pronoun_scores(corpus: str, documents: Documents) -> Iterator[Score]:
    """Of the third-person pronouns with an earlier mention, the share that join the right chain.

    Linking more would raise that, so the precision over all of our pronouns' links comes too.
    """
    ours, nearest, links = [], [], []
    for gold, found in documents:
        for mention in found.mentions:
            span, antecedent = (mention.start, mention.end), found.links.get(mention.start)
            is_annotated = corpus != "litbank" or gold.entities_at(span)
            if mention.kind in PRONOUN_KINDS and antecedent and is_annotated:
                links.append(_is_right(gold, span, antecedent))
        for pronoun in (mention for mention in gold.later_mentions() if mention.is_pronoun):
            offset = pronoun.heads[0]
            linked, control = found.links.get(offset), found.nearest_agreeing(offset)
            ours.append(linked is not None and pronoun.entity in gold.entities_at(linked))
            nearest.append(control is not None and pronoun.entity in gold.entities_at(control))
    yield Score(corpus, "pronoun accuracy", percentage(ours))
    yield Score(corpus, "nearest agreeing antecedent", percentage(nearest))
    yield Score(corpus, "pronouns: precision", percentage(links))


def noun_scores(corpus: str, documents: Documents) -> Iterator[Score]:
    """Precision and recall of the links of names and descriptions, beside matching by key.

    They are counted over the names and descriptions that we find and that the corpus annotates.
    """
    for kind, plural in _NOUN_KINDS.items():
        ours, alike, wanted = [], [], 0
        for gold, found in documents:
            later = {offset for mention in gold.later_mentions() for offset in mention.heads}
            for mention in found.mentions:
                span = mention.start, mention.end
                if mention.kind != kind or not gold.entities_at(span):
                    continue
                wanted += not later.isdisjoint(range(*span))
                if antecedent := found.links.get(mention.start):
                    ours.append(_is_right(gold, span, antecedent))
                if antecedent := found.last_alike(mention):
                    alike.append(_is_right(gold, span, antecedent))
        for name, links in ((plural, ours), (f"{plural} by the last of their like", alike)):
            yield Score(corpus, f"{name}: precision", percentage(links))
            yield Score(corpus, f"{name}: recall", 100 * sum(links) / wanted)


def quotation_scores(corpus: str, documents: Documents) -> Iterator[Score]:
    """Precision and recall of the links from I and you in quotations.

    The control takes the last person before the quotation.
    """
    for name, forms in _QUOTED.items():
        ours, nearest = [], []
        for gold, found in documents:
            for (start, end), _ in gold.speakers:
                for token in (t for t in found.tokens if start <= t.start < end):
                    span = token.start, token.end
                    if token.form.lower() not in forms or not gold.entities_at(span):
                        continue
                    nearest.append(_is_right(gold, span, found.nearest_person(start)))
                    if antecedent := found.links.get(token.start):
                        ours.append(_is_right(gold, span, antecedent))
        yield Score(corpus, f"{name}: precision", percentage(ours) if ours else 0)
        yield Score(corpus, f"{name}: recall", 100 * sum(ours) / len(nearest))
        yield Score(corpus, f"{name}: the last person before", percentage(nearest))


def puzzle_scores(puzzles: Sequence[tuple[Puzzle, Resolved]]) -> Iterator[Score]:
    """GAP's F1, where a name is chosen if it is in the pronoun's chain.

    The control chooses the nearer name.
    """
    ours, nearer = [], []
    for puzzle, found in puzzles:
        chain = found.chain_start(puzzle.pronoun)
        _, nearest = min((abs(start - puzzle.pronoun), start) for start, _ in puzzle.names)
        for (start, end), is_meant in puzzle.names.items():
            within = (m for m in found.mentions if m.start < end and start < m.end)
            ours.append((any(found.chain_start(m.start) == chain for m in within), is_meant))
            nearer.append((start == nearest, is_meant))
    for name, answers in (("pronoun F1", ours), ("the nearer name", nearer)):
        right = sum(chosen and is_meant for chosen, is_meant in answers)
        yield Score("gap", name, f1_of_counts(right, sum(map(sum, answers))))
