"""The models that `gmb train` can make, each with its trainer.

Trainers are named as `module:function` and not imported, since some need torch.
"""

from pkgutil import resolve_name

from toolchain.errors import InputError
from toolchain.text.languages import LANGUAGES, TRAINED, WITH_GOLD_LINKS
from toolchain.training.run import Run

_FOR_EACH_LANGUAGE = {
    "segmenter-ud": "segmenter:train_other",
    "tagger": "universal_tagger:train",
    "lemmatizer": "lemmatizer:train",
}

# A model comes after those that its trainer uses.
TRAINERS = {
    "en-segmenter-gmb": "segmenter:train_gmb",
    "en-segmenter-ud": "segmenter:train_ud",
    "en-lemmatizer": "lemmatizer:train",
    "en-tagger-accurate": "heads.tags:train",
    "en-dependencies-accurate": "heads.dependencies:train",
    "en-parser-accurate": "heads.categories:train",
    "en-senses-accurate": "heads.senses:train",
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


def train_one(name: str, run: Run) -> None:
    """Train the named model, and remove its checkpoint once it is finished."""
    try:
        trainer = resolve_name(f"{__package__}.{TRAINERS[name]}")
    except ModuleNotFoundError as error:
        raise InputError(f"Training needs {error.name}: pip install '.[train]'") from None
    trainer(run)
    run.checkpoint.unlink(missing_ok=True)
