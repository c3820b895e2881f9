"""Writes SBN in the conventions of PMB 5.1.

There each mention is a concept of its own, and an anaphor points to its antecedent. So the writer
starts from the sentences' DRSs before resolution, and adds the links that resolution found.
"""

from collections import defaultdict
from collections.abc import Iterator

import regex

from toolchain.analysis import Analysis
from toolchain.drs import Span
from toolchain.formats.clf import LONGEST_QUOTATION, one_line
from toolchain.formats.sbn.boxes import Box, box_for, main_box
from toolchain.formats.sbn.concepts import ANYTHING, rewritten
from toolchain.formats.sbn.graph import Concept, Graph
from toolchain.formats.sbn.participants import link_participants
from toolchain.formats.sbn.vocabulary import relation_for
from toolchain.formats.source import Source
from toolchain.semantics.discourse.antecedents import PRONOUN_KINDS
from toolchain.semantics.discourse.entities import PEOPLE
from toolchain.semantics.signature import PROPOSITION, RELATIONS, word_class_of

_BARE_CONSTANT = regex.compile(r"now|speaker|hearer|here|[a-z]+day|[-+?]|\d[\d.:/X]*")
_PERSON = "person.n.01"
_CONCEPT_WIDTH = 48
_BOX_INDENT = " " * 12


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write the text on a `%%%` line, and then its concepts, each with the words it is from."""
    lines = [f"%%% {one_line(analysis.text, ' ')}", *_lines(*graph_of(analysis), analysis.text)]
    return "\n".join(lines) + "\n"


def graph_of(analysis: Analysis) -> tuple[Graph, dict[Box, Box]]:
    """A text's concepts and their edges, and the box from which each box hangs."""
    graph, parents = Graph(), dict[Box, Box]()
    frontier: Box | None = None
    sites, mains = {unit.start: unit.site for unit in analysis.discourse.units}, []
    for sentence in analysis.sentences:
        if sentence.drs:
            clauses = rewritten(sentence.drs.clauses, sentence.tokens, analysis.text)
            main = main_box(sentence, clauses)
            graph.add(main)
            parents |= {inner: box for box in main.within() for inner in box.inner}
            mains.append((main, clauses))
            if site := sites.get(sentence.start):
                frontier = box_for(site[1], *mains[site[0]])
            if frontier:
                graph.attach(main, frontier)
                main.relation, parents[main] = relation_for(sentence.drs.relation), frontier
            frontier = _last_unit(main)
    _link_anaphors(analysis, graph)
    link_participants(analysis, graph)
    _settle_classes(analysis, graph)
    return graph, parents


def _last_unit(box: Box) -> Box:
    """The box to which the next sentence attaches."""
    units = [each for each in box.inner if each.relation in RELATIONS.keys() - {"PRECONDITION"}]
    return _last_unit(units[-1]) if units else box


def _link_anaphors(analysis: Analysis, graph: Graph) -> None:
    """Add ANA from each anaphor, except where the PMB has none and no person has asked for it.

    It has none on a name or a noun that only repeats another. A chain of pronouns all point to its
    start.
    """
    meanings = [sentence.drs for sentence in analysis.sentences if sentence.drs]
    mentions = {(m.start, m.end): m for drs in meanings for m in drs.mentions}
    participants = {(m.start, m.end): m for drs in meanings for m in drs.participants}
    sources: dict[Span, Span] = {}
    links: list[tuple[Span, Span]] = []
    for start, end, antecedent, corrected, confidence in analysis.discourse.links:
        if antecedent is None or (start, end) in participants:
            continue
        anaphor, antecedent = mentions.get((start, end)), sources.get(antecedent, antecedent)
        if anaphor and anaphor.kind in PRONOUN_KINDS:
            sources[start, end] = antecedent
        is_new = anaphor and antecedent in mentions and anaphor.key != mentions[antecedent].key
        if (corrected and confidence is None) or is_new or (start, end) in sources:
            links.append(((start, end), antecedent))
    # From the last one back, so that no search for a cycle runs down a chain of earlier links.
    for span, antecedent in reversed(links):
        if span not in graph.words or antecedent not in graph.words:
            continue
        concept, label, earlier = graph.words[span], "ANA", graph.words[antecedent]
        if ("EQU", concept) in earlier.edges or ("EQU", earlier) in concept.edges:
            continue
        # "They" equals the people that it stands for. For anything else it is like "it".
        if span in sources and concept.sense == _PERSON:
            if antecedent in participants or mentions[antecedent].gender in PEOPLE:
                label = "EQU"
            else:
                concept.sense = ANYTHING
        graph.link(concept, label, earlier)


def _settle_classes(analysis: Analysis, graph: Graph) -> None:
    """Give each name the class that resolution left it with, which its other mentions bear on."""
    nouns: defaultdict[Span, list[str]] = defaultdict(list)
    names: set[Span] = set()
    for _, operator, _, spans in analysis.discourse.clauses:
        names.update(spans if operator == "Name" else ())
        for span in spans if word_class_of(operator) == "n" else ():
            nouns[span].append(operator)
    for span in names & nouns.keys() & graph.words.keys():
        if word_class_of(sense := graph.words[span].sense) == "n" and sense not in nouns[span]:
            graph.words[span].sense = nouns[span][0]


def _lines(graph: Graph, parents: dict[Box, Box], text: str) -> Iterator[str]:
    """A line for each relation that opens a box, and for each concept in the text's order."""
    ordered = graph.in_order()
    boxes = {box: number for number, box in enumerate(ordered)}
    places = {c: number for number, c in enumerate(c for own in ordered.values() for c in own)}

    def spelled(concept: Concept, label: str, goal: Concept | Box | str) -> str:
        if isinstance(goal, Box):
            return f"{boxes[goal] - boxes[concept.box]:+}".replace("+", ">").replace("-", "<")
        if isinstance(goal, Concept):
            return f"{places[goal] - places[concept]:+}"
        return _constant(goal, label, text[slice(*concept.span)])

    for box, concepts in ordered.items():
        if box.relation == PROPOSITION:
            yield f"{_BOX_INDENT}CONTINUATION <0"
        elif box in parents:
            yield f"{_BOX_INDENT}{box.relation} <{boxes[box] - boxes[parents[box]]}"
        for concept in concepts:
            edges = (f"{label} {spelled(concept, label, goal)}" for label, goal in concept.edges)
            start, end = concept.span
            words = one_line(text[start:end])[:LONGEST_QUOTATION]
            yield f"{' '.join([concept.sense, *edges]):<{_CONCEPT_WIDTH}} % {words} [{start}-{end}]"


def _constant(constant: str, label: str, words: str) -> str:
    """Spell a constant. A name keeps its capitals, and -3 is quoted so as to be no distance."""
    value = constant[1:-1].replace("~", " ")
    if value == "?" or (label != "Name" and _BARE_CONSTANT.fullmatch(value)):
        return value
    if value == one_line(words, " ").lower():
        value = words
    # The PMB's reader takes a % for a comment even within quotation marks.
    return '"' + (one_line(value, " ").replace("%", "percent") or "?") + '"'
