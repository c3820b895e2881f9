"""What can be trained and scored. Functions are named, not imported: some need torch."""

from collections.abc import Iterator
from pathlib import Path
from pkgutil import resolve_name

from toolchain.errors import InputError
from toolchain.training.measures import Score
from toolchain.training.run import Run

TRAINERS = {
    "en-segmenter-gmb": "train_segmenter:train_gmb",
    "en-segmenter-ud": "train_segmenter:train_ud",
    "en-tagger": "train_tagger:train",
    "en-lemmatizer": "train_lemmatizer:train",
    "en-parser": "train_parser:train",
    "en-senses": "train_senses:train",
    **{
        f"{languages}-lexicon": "train_aligners:lexicon"
        for languages in ("en-ro", "en-it", "en-nl", "en-de", "de-fr")
    },
    **{
        f"{language}-{model}": trainer
        for language in ("nl", "it", "de", "ro")
        for model, trainer in {
            "segmenter-ud": "train_segmenter:train_other",
            "tagger": "train_universal_tagger:train",
            "lemmatizer": "train_lemmatizer:train",
        }.items()
    },
    **{f"{each}-aligner": "train_aligners:tuning" for each in ("en-ro", "en-it", "en-nl", "any")},
    "any-miner": "train_aligners:miner",
    "any-speller": "train_speller:train",
    "en-topics": "train_comparer:topics",
    "en-comparer": "train_comparer:comparer",
}

EVALUATIONS = {
    "segmenter-gmb": "score_segments:gmb",
    "segmenter-ud": "score_segments:ud",
    "tags": "score_tags:tags",
    "entities": "score_tags:entities",
    "languages": "score_languages:languages",
    "detection": "score_languages:detection",
    "supertags": "score_parser:supertags",
    "brackets": "score_parser:brackets",
    "coverage": "score_parser:coverage",
    "corrections": "score_parser:corrections",
    "senses": "score_meaning:senses",
    "scorer": "score_meaning:scorer",
    "clauses": "score_meaning:clauses",
    "error-kinds": "score_by_kind:by_kind",
    "well-formed": "score_meaning:well_formedness",
    "pronouns": "score_meaning:pronouns",
    "realisation": "score_graphs:realisation",
    "negation": "score_graphs:negation",
    "word-alignment": "score_alignment:words",
    "beads": "score_alignment:sentences",
    "mining": "score_alignment:mining",
    "spelling": "score_lexicon:spelling",
    "domain-senses": "score_lexicon:domain_senses",
    "sentiment": "score_lexicon:sentiment",
    "wordnets": "score_lexicon:wordnet_translation",
    "comparison": "score_comparer:comparison",
    "confidence": "score_learning:confidence",
    "learning": "score_learning:learning",
}


def train_one(name: str, run: Run) -> None:
    try:
        trainer = resolve_name(f"{__package__}.{TRAINERS[name]}")
    except ModuleNotFoundError as error:
        raise InputError(f"Training needs {error.name}: pip install '.[train]'") from None
    trainer(run)
    run.checkpoint.unlink(missing_ok=True)


def evaluate_one(name: str, data: Path) -> Iterator[Score]:
    yield from resolve_name(f"{__package__}.{EVALUATIONS[name]}")(data)
