"""Compares two SBN graphs by their triples, as the PMB's Smatch does.

That scorer climbs hills from a few random starts, and on a long text it stops well short of the
best mapping. Here an integer program finds the best.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

import networkx as nx
import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

from toolchain.corpora import pmb
from toolchain.errors import InputError
from toolchain.evaluation.measures import Score, f1_of_counts, percentage
from toolchain.formats import sbn
from toolchain.formats.sbn.reader import Graph, read
from toolchain.formats.sbn.vocabulary import INVERSE_ROLES
from toolchain.pipeline import analyze

Triple = tuple[str, str, str | None]
"""A node, a label, and a second node. A concept or a constant is a label with no second node."""

Pair = tuple[str, str]
"""One of our nodes, and the gold node that it may stand for."""

_BRANCHES = 200
"""Bounds the solver's search, which seldom has to branch at all."""


def triples(graph: Graph) -> list[Triple]:
    """What is counted: each node's concept, its constants, and its edges, box membership included.

    As in the PMB's Penman form, only what the root leads to counts, and of two edges from one
    node to another only the last. The root is the first box that nothing points to.
    """
    links = graph.links()
    root = next(node for node in graph.labels if not links.in_degree(node))
    reached = {root, *nx.descendants(links, root)}
    found: list[Triple] = [(node, label.lower(), None) for node, label in graph.labels.items()]
    found += [(node, f"{label} {value.lower()}", None) for node, label, value in graph.constants]
    for (source, target), label in {(s, t): label for s, label, t in graph.edges}.items():
        if source in reached:
            inverse = INVERSE_ROLES.get(label)
            found.append((target, inverse, source) if inverse else (source, label, target))
    return [triple for triple in dict.fromkeys(found) if triple[0] in reached]


def best_mapping(ours: list[Triple], gold: list[Triple]) -> dict[str, str]:
    """The one-to-one mapping of our nodes to gold ones under which most triples match."""
    alike: defaultdict[str, list[Triple]] = defaultdict(list)
    for triple in gold:
        alike[triple[1]].append(triple)
    gains = Counter[Pair]()
    matches: list[tuple[Triple, Triple, Pair, Pair]] = []
    for one in ours:
        for other in alike[one[1]]:
            sources = one[0], other[0]
            if one[2] and other[2]:
                matches.append((one, other, sources, (one[2], other[2])))
                gains.update({sources: 0, (one[2], other[2]): 0})
            else:
                gains[sources] += 1

    # A variable for each pair of nodes, then one for each pair of edges.
    column = {pair: number for number, pair in enumerate(gains)}
    rows: defaultdict[object, dict[int, int]] = defaultdict(dict)
    for (node, partner), number in column.items():
        rows["ours", node][number] = rows["gold", partner][number] = 1
    partner_rows = len(rows)
    # Under a pair of nodes, an edge has at most one match. Without the pair it has none.
    for number, (one, other, *ends) in enumerate(matches, start=len(column)):
        for end, pair in enumerate(ends):
            for edge in (("ours", one), ("gold", other)):
                rows[edge, end, pair] |= {number: 1, column[pair]: -1}
    cells = np.array(
        [(r, c, value) for r, row in enumerate(rows.values()) for c, value in row.items()]
    )
    solution = milp(
        -np.array([*gains.values(), *[1] * len(matches)]),
        constraints=LinearConstraint(
            coo_array((cells[:, 2], (cells[:, 0], cells[:, 1]))),
            ub=np.arange(len(rows)) < partner_rows,
        ),
        integrality=np.arange(len(column) + len(matches)) < len(column),
        bounds=Bounds(0, 1),
        options={"node_limit": _BRANCHES},
    )
    return dict(pair for pair, number in column.items() if round(solution.x[number]))


def smatch_f1(found: Graph, gold: Graph) -> float:
    """F1 over the triples of two graphs, under the best mapping."""
    ours, theirs = triples(found), triples(gold)
    mapping = best_mapping(ours, theirs)
    mapped = {(mapping.get(a), label, b and mapping.get(b, "")) for a, label, b in ours}
    return f1_of_counts(len(mapped.intersection(theirs)), len(ours) + len(theirs))


def mean_f1(found: list[Graph | None], gold: list[Graph]) -> float:
    """The mean over texts. One whose SBN is not valid scores nothing."""
    scores = (smatch_f1(ours, theirs) for ours, theirs in zip(found, gold, strict=True) if ours)
    return sum(scores) / len(gold)


def valid_graph(content: str) -> Graph | None:
    """The graph of a text in SBN, unless the PMB's tools would refuse it."""
    try:
        return read(content)
    except InputError:
        return None


def smatch(data: Path) -> Iterator[Score]:
    """Score our SBN against PMB 5.1's. The control scores each text against the next one's gold.

    The few gold texts that the PMB's own reader refuses are left out.
    """
    for split in ("long", "dev"):
        texts = [
            (text, graph)
            for text, content in pmb.sbn_texts(data, split)
            if (graph := valid_graph(content))
        ]
        gold = [graph for _, graph in texts]
        found = [valid_graph(sbn.write(analyze(text))) for text, _ in texts]
        corpus = f"pmb 5.1.0 {split}"
        yield Score(corpus, "Smatch", mean_f1(found, gold))
        yield Score(corpus, "Smatch against another text", mean_f1(found, gold[1:] + gold[:1]))
        yield Score(corpus, "texts with valid SBN", percentage(map(bool, found)))
