"""The models that `gmb train` can make, each with its trainer.

Trainers are named as `module:function` and not imported, since some need torch.
"""

from collections.abc import Sequence
from pkgutil import resolve_name

from toolchain.errors import InputError
from toolchain.text.languages import LANGUAGES, TRAINED, WITH_GOLD_LINKS
from toolchain.training.run import Run

_FOR_EACH_LANGUAGE = {
    "segmenter-ud": "segmenter:train_other",
    "tagger": "universal_tagger:train",
    "lemmatizer": "lemmatizer:train",
}

FAST_HEADS = ("en-tagger", "en-dependencies", "en-parser", "en-senses")
"""These are trained together with their encoder, so to train one is to train them all."""

# A model comes after those that its trainer uses.
TRAINERS = {
    "en-segmenter-gmb": "segmenter:train_gmb",
    "en-segmenter-ud": "segmenter:train_ud",
    "en-lemmatizer": "lemmatizer:train",
    "en-tagger-accurate": "heads.tags:train",
    "en-dependencies-accurate": "heads.dependencies:train",
    "en-parser-accurate": "heads.categories:train",
    "en-senses-accurate": "heads.senses:train",
    **dict.fromkeys(("en-encoder", *FAST_HEADS), "heads.fast:train"),
    "en-coreference-accurate": "heads.coreference:train_accurate",
    "en-coreference": "heads.coreference:train",
    **{
        f"{source}-{language.code}-lexicon": "aligners:lexicon"
        for language in LANGUAGES.values()
        for source in language.bitexts_from
    },
    **{
        f"{code}-{model}": trainer
        for code in TRAINED
        for model, trainer in _FOR_EACH_LANGUAGE.items()
    },
    **{f"en-{code}-aligner": "aligners:tuning" for code in WITH_GOLD_LINKS},
    "any-aligner": "aligners:tuning",
    "any-miner": "aligners:miner",
    "any-speller": "speller:train",
    "en-topics": "comparer:topics",
    "en-comparer": "comparer:comparer",
}


def runs_for(names: Sequence[str]) -> list[str]:
    """The models to train for these names, or for all, with the fast set only once.

    >>> runs_for(["en-tagger", "en-parser", "nl-tagger"])
    ['en-encoder', 'nl-tagger']
    """
    return list(dict.fromkeys("en-encoder" if n in FAST_HEADS else n for n in names or TRAINERS))


def train_one(name: str, run: Run) -> None:
    """Train the named model, and remove its checkpoint once it is finished."""
    try:
        trainer = resolve_name(f"{__package__}.{TRAINERS[name]}")
    except ModuleNotFoundError as error:
        raise InputError(f"Training needs {error.name}: pip install '.[train]'") from None
    trainer(run)
    run.checkpoint.unlink(missing_ok=True)
