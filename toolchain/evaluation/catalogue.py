"""What can be scored. Functions are named, not imported, to keep start-up quick."""

from collections.abc import Iterator
from pathlib import Path
from pkgutil import resolve_name

from toolchain.evaluation.measures import Score

EVALUATIONS = {
    "segmenter-gmb": "segmentation:gmb",
    "segmenter-ud": "segmentation:ud",
    "tags": "tags:tags",
    "entities": "tags:entities",
    "dependencies": "dependencies:dependencies",
    "languages": "languages:languages",
    "detection": "languages:detection",
    "supertags": "parser:supertags",
    "brackets": "parser:brackets",
    "uncrossed": "crossing:uncrossed",
    "coverage": "parser:coverage",
    "corrections": "parser:corrections",
    "senses": "senses:senses",
    "roles": "senses:roles",
    "scorer": "meaning:scorer",
    "clauses": "meaning:clauses",
    "smatch": "smatch:smatch",
    "expert": "expert.scores:expert",
    "error-kinds": "error_kinds:by_kind",
    "arguments": "arguments:arguments",
    "well-formed": "meaning:well_formedness",
    "vanishing": "vanishing:vanishing",
    "pronouns": "coreference:pronouns",
    "fiction": "coreference:fiction",
    "gap": "coreference:gap",
    "realisation": "graphs:realisation",
    "negation": "graphs:negation",
    "word-alignment": "alignment:words",
    "beads": "alignment:sentences",
    "mining": "alignment:mining",
    "spelling": "assistants:spelling",
    "domain-senses": "assistants:domain_senses",
    "sentiment": "assistants:sentiment",
    "wordnets": "assistants:wordnet_translation",
    "comparison": "comparison:comparison",
    "inference": "comparison:inference",
    "confidence": "confidence:confidence",
    "learning": "adaptation:learning",
}


def evaluate_one(name: str, data: Path) -> Iterator[Score]:
    """The figures of one part of `gmb evaluate`."""
    yield from resolve_name(f"{__package__}.{EVALUATIONS[name]}")(data)
