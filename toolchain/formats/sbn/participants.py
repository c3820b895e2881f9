"""Points an I, a we or a you to the antecedent that a correction has given it."""

from toolchain.analysis import Analysis
from toolchain.formats.sbn.graph import Graph
from toolchain.semantics.discourse.participants import has_as_member


def link_participants(analysis: Analysis, graph: Graph) -> None:
    """Put each corrected antecedent in place of its word's `speaker` or `hearer`.

    The PMB keeps those constants even in a quotation, so the model's own choices are left out.
    They have a confidence, which a corrected word and those that follow it do not.
    """
    meanings = [sentence.drs for sentence in analysis.sentences if sentence.drs]
    words = {(m.start, m.end): m for drs in meanings for m in drs.participants}
    mentions = {(m.start, m.end): m for drs in meanings for m in drs.mentions} | words
    for start, end, antecedent, _, confidence in analysis.discourse.links:
        word, concept = words.get((start, end)), graph.words.get((start, end))
        if word and concept and confidence is None and antecedent and antecedent in graph.words:
            concept.edges = [edge for edge in concept.edges if edge[1] != f'"{word.kind}"']
            label = "Sub" if has_as_member(word, mentions[antecedent]) else "EQU"
            graph.link(concept, label, graph.words[antecedent])
