"""The languages that the toolchain knows, with one record for each.

Detection, the aligners, the wordnet formats and the trainers all read these records. A language
without one still works: it is cut by Unicode's rules, and annotated by hand.
"""

from dataclasses import dataclass
from typing import NamedTuple

DEFAULT_LANGUAGE = "en"


@dataclass(frozen=True)
class Treebank:
    """A CoNLL-U file to train or score on."""

    path: str
    """Within the folder that `--data` names."""
    share: float = 1.0
    """How much of it an epoch draws."""
    spaced: bool = True
    """Whether it records the spacing of its raw text."""
    old_tags: bool = False
    """Whether its tags are those of version 1 of Universal Dependencies."""


class Abbreviations(NamedTuple):
    """Common abbreviations, with spaces between them, by the kind of word that they precede."""

    before_names: str = ""
    before_numbers: str = ""
    before_others: str = ""


@dataclass(frozen=True)
class Training:
    """What a language's segmenter, universal tagger and lemmatiser are trained on."""

    treebanks: tuple[Treebank, ...]
    kept_for_scores: Treebank
    """It is never trained on."""
    abbreviations: Abbreviations = Abbreviations()  # noqa: RUF009  # A tuple is immutable.
    """They are sprinkled into the segmenter's text, as a small treebank shows too few."""
    pmb_layers: bool = False
    """Whether to add the PMB's everyday sentences, from `pmb/layers/CODE/`."""
    splits_at_hyphens: bool = False
    """Whether the treebanks cut hyphenated words apart, as the English ones do."""
    segmenter_epochs: int = 9
    tagger_epochs: int = 14


class WordOrder(NamedTuple):
    """The parts of the aligner's chunk patterns that vary, as patterns over universal tags."""

    after_noun: str
    """What may follow the noun within its phrase."""
    clitic: str
    """What may lean on the front of a verb."""


GERMANIC = WordOrder(after_noun="", clitic="PART")
ROMANCE = WordOrder(after_noun="ADJ*", clitic="PRON")


@dataclass(frozen=True)
class Language:
    """All that the toolchain knows of a language, besides its models."""

    code: str
    """As in ISO 639-1. The names of its models begin with it."""
    three_letter_code: str | None = None
    """As in ISO 639-3, for the Open Multilingual Wordnet's tables."""
    head_start: float = 0.0
    """What detection adds to its log-odds, since a few words look like many languages."""
    word_order: WordOrder = GERMANIC
    capitalises_nouns: bool = False
    """Whether common nouns have capitals, so that a capital is no sign of a name."""
    training: Training | None = None
    """`None` if it has no models, or if it has trainers of its own, as English does."""
    bitexts_from: tuple[str, ...] = ()
    """Each language XX that has a bitext `XX-CODE`, from which a lexicon is trained.

    With English among them, the tagger also learns from tags projected across that bitext.
    """
    gold_links: bool = False
    """Whether there are gold word links from English, on which its own aligner is tuned."""


_HEAD_START_WITH_MODELS = 10.0

_ROMANIAN = Language(
    "ro",
    "ron",
    head_start=_HEAD_START_WITH_MODELS,
    word_order=ROMANCE,
    bitexts_from=("en",),
    gold_links=True,
    training=Training(
        treebanks=(
            Treebank("ud-ro/rrt/ro_rrt-ud-dev.conllu.xz"),
            Treebank("ud-ro/simonero/ro_simonero-ud-test.conllu.xz"),
            Treebank("ud-ro/ronec/train.conllu.xz", share=0.22),
            Treebank("ud-ro/ronec/dev.conllu.xz", share=0.22),
            Treebank("ud-ro/ronec/test.conllu.xz", share=0.22),
        ),
        kept_for_scores=Treebank("ud-ro/simonero/ro_simonero-ud-dev.conllu.xz"),
        abbreviations=Abbreviations(
            before_names="dl. Dl. dna. dr. Dr. prof. ing. Sf. str. Str. jud. I. M. Gh.",
            before_numbers="nr. art. alin. pag. p. cca. aprox. vol.",
            before_others="etc. ex. ș.a. resp. î.Hr.",
        ),
    ),
)

_ITALIAN = Language(
    "it",
    "ita",
    head_start=_HEAD_START_WITH_MODELS,
    word_order=ROMANCE,
    bitexts_from=("en",),
    gold_links=True,
    training=Training(
        treebanks=(
            Treebank("ud-it/parlamint/it_parlamint-ud-train.conllu"),
            Treebank("ud-it/valico/it_valico-ud-test.conllu"),
            Treebank("ud-it/twittiro/it_twittiro-ud-train.conllu.xz", share=0.6),
            Treebank("ud-it/twittiro/it_twittiro-ud-dev.conllu", share=0.6),
            Treebank("ud-it/twittiro/it_twittiro-ud-test.conllu", share=0.6),
            Treebank("ud-it/markit/it_markit-ud-train.conllu.xz", share=0.8, spaced=False),
            Treebank("ud-it/markit/it_markit-ud-dev.conllu", share=0.8, spaced=False),
            Treebank("ud-it/markit/it_markit-ud-test.conllu", share=0.8, spaced=False),
        ),
        kept_for_scores=Treebank("ud-it/parlamint/it_parlamint-ud-test.conllu"),
        abbreviations=Abbreviations(
            before_names="sig. Sig. dott. Dott. prof. Prof. avv. ing. on. sen. S. G. A. dott.ssa",
            before_numbers="art. n. pag. p. ca. cap. vol. tel.",
            before_others="ecc. es. cfr. S.p.A. a.C. d.C.",
        ),
        pmb_layers=True,
    ),
)

_DUTCH = Language(
    "nl",
    "nld",
    head_start=_HEAD_START_WITH_MODELS,
    bitexts_from=("en",),
    gold_links=True,
    training=Training(
        treebanks=(
            Treebank("ud-nl/alpino/nl_alpino-ud-dev.conllu"),
            Treebank("ud-nl/lassysmall/nl_lassysmall-ud-test.conllu.xz"),
            Treebank(
                "ud-nl/lassysmall/nl_lassysmall-r1.4-train-nooverlap.conllu.xz",
                share=0.4,
                spaced=False,
                old_tags=True,
            ),
        ),
        kept_for_scores=Treebank("ud-nl/lassysmall/nl_lassysmall-ud-dev.conllu.xz"),
        abbreviations=Abbreviations(
            before_names="dhr. mevr. mr. dr. prof. ir. drs. ing. St. J. A. M.",
            before_numbers="ca. nr. blz. art. p. jan. sept. ong. max.",
            before_others="bijv. bv. o.a. d.w.z. m.b.t. t.o.v. resp. zgn. incl. enz. i.p.v.",
        ),
        pmb_layers=True,
    ),
)

_GERMAN = Language(
    "de",
    "deu",
    head_start=_HEAD_START_WITH_MODELS,
    capitalises_nouns=True,
    bitexts_from=("en",),
    training=Training(
        treebanks=(Treebank("ud-de/gsd/de_gsd-ud-test.conllu.xz"),),
        kept_for_scores=Treebank("ud-de/gsd/de_gsd-ud-dev.conllu"),
        abbreviations=Abbreviations(
            before_names="Dr. Prof. Hr. Fr. St. Dipl. J. W. bzw. z.B. u.a. sog. vgl. inkl.",
            before_numbers="ca. Nr. S. Abs. Art. Bd. max. Tel.",
            before_others="z.B. bzw. u.a. d.h. evtl. ggf. usw. etc. sog. inkl. Mio.",
        ),
        pmb_layers=True,
        splits_at_hyphens=True,
        segmenter_epochs=16,
        tagger_epochs=24,
    ),
)

# The aligner for any other pair pools the gold links in this order, so new languages go last.
LANGUAGES = {
    language.code: language
    for language in (
        Language(DEFAULT_LANGUAGE, head_start=22.0),
        _ROMANIAN,
        _ITALIAN,
        _DUTCH,
        _GERMAN,
        Language("fr", "fra", word_order=ROMANCE, bitexts_from=("de",)),
        Language("es", "spa", word_order=ROMANCE),
        Language("pt", word_order=ROMANCE),
    )
}

TRAINED = {code: each.training for code, each in LANGUAGES.items() if each.training}
"""The languages that the shared trainers serve, each with what it is trained on."""
WITH_GOLD_LINKS = tuple(code for code, each in LANGUAGES.items() if each.gold_links)


def language_of(code: str) -> Language:
    """The record of a language, or one with the defaults if it has none.

    >>> language_of("de").capitalises_nouns, language_of("fi").capitalises_nouns
    (True, False)
    """
    return LANGUAGES.get(code) or Language(code)
