"""What can be trained. Functions are named, not imported: some need torch."""

from pkgutil import resolve_name

from toolchain.errors import InputError
from toolchain.training.run import Run

TRAINERS = {
    "en-segmenter-gmb": "segmenter:train_gmb",
    "en-segmenter-ud": "segmenter:train_ud",
    "en-tagger": "tagger:train",
    "en-lemmatizer": "lemmatizer:train",
    "en-parser": "parser:train",
    "en-senses": "senses:train",
    **{
        f"{languages}-lexicon": "aligners:lexicon"
        for languages in ("en-ro", "en-it", "en-nl", "en-de", "de-fr")
    },
    **{
        f"{language}-{model}": trainer
        for language in ("nl", "it", "de", "ro")
        for model, trainer in {
            "segmenter-ud": "segmenter:train_other",
            "tagger": "universal_tagger:train",
            "lemmatizer": "lemmatizer:train",
        }.items()
    },
    **{f"{each}-aligner": "aligners:tuning" for each in ("en-ro", "en-it", "en-nl", "any")},
    "any-miner": "aligners:miner",
    "any-speller": "speller:train",
    "en-topics": "comparer:topics",
    "en-comparer": "comparer:comparer",
}


def train_one(name: str, run: Run) -> None:
    try:
        trainer = resolve_name(f"{__package__}.{TRAINERS[name]}")
    except ModuleNotFoundError as error:
        raise InputError(f"Training needs {error.name}: pip install '.[train]'") from None
    trainer(run)
    run.checkpoint.unlink(missing_ok=True)
