"""The word-aligned DRG as GraphML."""

from toolchain.analysis import Analysis
from toolchain.drawing.svg import xml_text
from toolchain.drg.graphs import document_graph, to_networkx
from toolchain.formats.source import Source


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write the document's graph, for tools such as Gephi and networkx."""
    import networkx  # Slow to import, and seldom needed.

    lines = networkx.generate_graphml(to_networkx(document_graph(analysis)))
    # ElementTree writes control characters as they are, which XML does not allow.
    return xml_text("\n".join(lines)) + "\n"
