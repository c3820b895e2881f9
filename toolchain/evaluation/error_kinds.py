"""Where meanings go wrong, by kind of condition, on the PMB's SBN training set.

The models were trained on most of these texts: what this finds is faults of the rules.
"""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from toolchain.corpora import pmb
from toolchain.evaluation.measures import Score, f1_of_counts
from toolchain.evaluation.smatch import triples, valid_graph
from toolchain.formats import sbn
from toolchain.formats.sbn.reader import BOX, MEMBER
from toolchain.pipeline import analyze

Fact = tuple[str, ...]
"""A kind, and what it is said of. Concepts stand in the place of nodes."""

_TEXTS = 3000
_KINDS = 20
"""How many of the commonest kinds are reported."""


def facts_of(content: str) -> Counter[Fact]:
    """The concepts, roles and relations of a text in SBN. One that is not valid has none."""
    graph, facts = valid_graph(content), Counter[Fact]()
    if graph is None:
        return facts
    for node, label, other in triples(graph):
        role, _, constant = label.partition(" ")
        if graph.labels[node] == BOX:
            if label not in (BOX, MEMBER):
                facts["box", label] += 1
        elif other or constant:
            facts[role, graph.labels[node], graph.labels[other] if other else constant] += 1
        else:
            facts["concept", label] += 1
    return facts


def by_kind(data: Path) -> Iterator[Score]:
    """F1 for concepts, for boxes and for each common role."""
    shared, both = Counter[str](), Counter[str]()
    for text, content in pmb.sbn_texts(data, "train")[:_TEXTS]:
        found, gold = facts_of(sbn.write(analyze(text))), facts_of(content)
        shared.update(fact[0] for fact in (found & gold).elements())
        both.update(fact[0] for fact in (found + gold).elements())
    for kind, count in both.most_common(_KINDS):
        yield Score("pmb sbn train", f"{kind} F1", f1_of_counts(shared[kind], count))
