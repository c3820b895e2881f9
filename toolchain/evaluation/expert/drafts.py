"""A text's analysis under some BOWs, set against its gold SBN."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from toolchain.analysis import Sentence
from toolchain.constraints import Constraint
from toolchain.drs import Span
from toolchain.evaluation.measures import f1_of_counts
from toolchain.evaluation.smatch import Triple, best_mapping, triples
from toolchain.formats.sbn import writer
from toolchain.formats.sbn.reader import BOX, Graph, read
from toolchain.pipeline import analyze_sentences, assembled
from toolchain.plan import SentenceTask, plan
from toolchain.semantics.amendments import notation
from toolchain.semantics.composition.flattening import MAIN_BOX

_SENTENCES_KEPT = 200


class Origin(NamedTuple):
    """Where in a DRS a node of our SBN comes from."""

    sentence: int
    name: str
    """That of a referent or a box. It is empty for a node that only SBN has."""
    word: Span


@lru_cache(_SENTENCES_KEPT)
def _analysed(task: SentenceTask) -> Sentence:
    return next(analyze_sentences([task]))


class Draft:
    """Our graph under some constraints, with a mapping of its nodes to the gold's."""

    def __init__(
        self,
        text: str,
        gold: Graph,
        constraints: Sequence[Constraint] = (),
        before: "Draft | None" = None,
    ) -> None:
        """The mapping is the best one, or else, which is far quicker, follows that of `before`."""
        self.text, self.gold, self.constraints = text, gold, list(constraints)
        planned = plan(text, constraints, "en", "gmb")
        self.analysis = assembled(text, "en", planned, list(map(_analysed, planned.tasks)))
        self.graph = read(writer.write(self.analysis))
        self.origins = self._origins()
        ours, theirs = triples(self.graph), triples(gold)
        if before is None:
            self.mapping = best_mapping(ours, theirs)
        else:
            self.mapping = _completed(self._inherited(before), ours, theirs)
        self.nodes = {partner: node for node, partner in self.mapping.items()}
        """For each gold node that has one, ours."""
        mapped = {
            (self.mapping.get(a), label, b and self.mapping.get(b, "")): (a, label, b)
            for a, label, b in ours
        }
        matched = {mapped[triple] for triple in theirs if triple in mapped}
        self.missing = [triple for triple in theirs if triple not in mapped]
        self.spurious = [triple for triple in ours if triple not in matched]
        self.smatch = f1_of_counts(len(matched), len(ours) + len(theirs))

    def _origins(self) -> dict[str, Origin]:
        origins, sentence, count = {}, -1, 0
        graph, _ = writer.graph_of(self.analysis)
        for number, (box, concepts) in enumerate(graph.in_order().items()):
            if box.name == MAIN_BOX:
                sentence += 1
            origins[f"b{number}"] = Origin(sentence, box.name, box.span)
            for concept in concepts:
                origins[f"s{count}"] = Origin(sentence, concept.referent, concept.span)
                count += 1
        return origins

    def _inherited(self, before: "Draft") -> dict[str, str]:
        """The partners that our nodes had before. A node that cannot be told apart gets none."""
        now, then = _by_origin(self.origins), _by_origin(before.origins)
        kept = {now[origin]: then[origin] for origin in now if origin in then}
        return {node: before.mapping[old] for node, old in kept.items() if old in before.mapping}

    def with_bows(self, more: Sequence[Constraint]) -> "Draft":
        """The draft after more constraints. A new box may change what the others stand for."""
        changes_boxes = any(each.layer == notation.BOX for each in more)
        constraints = [*self.constraints, *more]
        return Draft(self.text, self.gold, constraints, before=None if changes_boxes else self)


def _by_origin(origins: Mapping[str, Origin]) -> dict[tuple[Origin, int], str]:
    """The nodes by where they come from, and by their rank among those from the same place."""
    seen, found = Counter[Origin](), {}
    for node, origin in origins.items():
        found[origin, seen[origin]] = node
        seen[origin] += 1
    return found


def _completed(mapping: dict[str, str], ours: list[Triple], gold: list[Triple]) -> dict[str, str]:
    """Give the nodes that have no partner the free ones that match most, one at a time."""
    alike: defaultdict[str, list[Triple]] = defaultdict(list)
    for triple in gold:
        alike[triple[1]].append(triple)
    while True:
        taken, votes = set(mapping.values()), Counter[tuple[str, str]]()
        for source, label, goal in ours:
            if source in mapping and (goal is None or goal in mapping):
                continue
            for gold_source, _, gold_goal in alike[label]:
                pairs = [(source, gold_source)]
                if goal and gold_goal:
                    pairs.append((goal, gold_goal))
                lacking = [(a, b) for a, b in pairs if mapping.get(a) != b]
                if len(lacking) == 1 and lacking[0][0] not in mapping:
                    # Any two boxes match by their label, so that alone says little.
                    weight = 1 if label == BOX else 2
                    votes[lacking[0]] += 0 if lacking[0][1] in taken else weight
        if not +votes:
            return mapping
        ((node, partner), _), *_ = votes.most_common(1)
        mapping[node] = partner
