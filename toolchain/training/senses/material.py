"""The corpora that teach senses and roles, as examples. They are kept on disk once prepared."""

import hashlib
import json
import logging
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import toolchain
from toolchain.corpora import pmb
from toolchain.corpora.propositions.roles import propbank_roles
from toolchain.corpora.senses import semcor_documents, wordnet_examples
from toolchain.corpora.words import Words
from toolchain.semantics.senses.candidates import Candidates
from toolchain.semantics.senses.descriptions import priors, sense_features
from toolchain.training.senses.examples import Example, Priors, example_of
from toolchain.training.senses.name_classes import crossner_classes, gap_sexes
from toolchain.training.senses.packing import Taught, packed, unpacked
from toolchain.training.stored_vectors import training_cache

log = logging.getLogger(__name__)

_HELD_OUT_ONE_TEXT_IN = 20
_LONGEST = 100
"""The few longer sentences would each be a batch alone."""
_MOST_SENSE_FEATURES = 24_000
_LEAST_SEEN = 3
_SOURCES = (
    "corpora/propositions/*.py",
    "corpora/senses.py",
    "lexicon/*.py",
    "semantics/senses/*candidates.py",
    "semantics/senses/descriptions.py",
    "semantics/senses/name*.py",
    "semantics/senses/slots.py",
    "semantics/composition/frames.py",
    "training/senses/*.py",
)
"""The code on which the examples depend."""


class SenseData(NamedTuple):
    """The examples by corpus, and the tables that are counted from them."""

    corpora: dict[str, Taught]
    sense_features: list[str]
    slot_features: list[str]
    role_lists: list[str]
    symbols: dict[str, str]


def sense_data(data: Path) -> SenseData:
    """Read the examples from the training cache, unless the code or the data's folder is new."""
    digest = hashlib.sha256(str(data.resolve()).encode())
    for pattern in _SOURCES:
        for source in sorted(Path(toolchain.__file__).parent.glob(pattern)):
            digest.update(source.read_bytes())
    file = training_cache() / f"senses-{digest.hexdigest()[:16]}.json"
    if file.exists():
        corpora, *tables = json.loads(file.read_text("utf-8"))
        return SenseData(unpacked(corpora), *tables)
    log.info("preparing the examples of senses and roles")
    prepared = _prepared(data)
    unfinished = file.with_suffix(".part")
    unfinished.write_text(json.dumps([packed(prepared.corpora), *prepared[1:]]), "utf-8")
    unfinished.rename(file)
    return prepared


@cache
def usual_priors(found: Candidates) -> Sequence[float]:
    """The priors that the model gets in real use."""
    return priors(found, {})


def _even_priors(found: Candidates) -> Sequence[float]:
    """A dictionary has examples of rare and common senses alike."""
    return [0.0] * len(found.senses)


def _taught(sentences: Iterable[Words], priors_of: Priors = usual_priors) -> Taught:
    """The sentences that teach something."""
    short = (words for words in sentences if len(words) <= _LONGEST)
    examples = (([word.form for word in words], example_of(words, priors_of)) for words in short)
    return [(forms, each) for forms, each in examples if each.roles or each.right.any()]


def _priors_without(text: Sequence[Words]) -> Priors:
    """WordNet's counts were taken from SemCor, so a text's own senses are left out of its priors.

    Otherwise the network would learn that a sense that was never counted never occurs.
    """
    own = Counter(word.sense for words in text for word in words if word.sense)
    return cache(partial(priors, left_out=own))


def _prepared(data: Path) -> SenseData:
    given = [s for text in pmb.training_documents(data).values() for s in pmb.sentences(text)]
    split = (pmb.split_multiwords(pmb.Parsed(words)).words for words in given)
    texts = semcor_documents(data, "brown1") + semcor_documents(data, "brown2")
    corpora: defaultdict[str, Taught] = defaultdict(list)
    for number, text in enumerate(texts, start=1):
        name = "semcor" if number % _HELD_OUT_ONE_TEXT_IN else "held-out semcor"
        corpora[name] += _taught(text, _priors_without(text))
    # Only a tenth of these words have a sense, so half of the sentences are left unencoded.
    verb_texts = semcor_documents(data, "brownv")
    halved = set(map(id, [words for text in verb_texts for words in text][::2]))
    for text in verb_texts:
        own = [words for words in text if id(words) in halved]
        corpora["semcor verbs"] += _taught(own, _priors_without(text))
    corpora |= {
        "pmb": _taught(given),
        "split pmb": _taught(cut for cut, whole in zip(split, given, strict=True) if cut != whole),
        "wordnet": _taught(wordnet_examples(), _even_priors),
        "propbank": _taught(propbank_roles(data, "train")),
        "crossner": _taught(crossner_classes(data)),
        "gap": _taught(gap_sexes(data)),
    }
    examples = [example for taught in corpora.values() for _, example in taught]
    slots = (slot for example in examples for own in example.slots for slot in own)
    return SenseData(
        dict(corpora),
        _sense_features(examples),
        _common(Counter(feature for slot in slots for feature in slot)),
        _common(Counter(role for example in examples for role in example.roles)),
        _symbols(given),
    )


def _common(counts: Counter[str], most: int | None = None) -> list[str]:
    return sorted(value for value, count in counts.most_common(most) if count >= _LEAST_SEEN)


def _sense_features(examples: Iterable[Example]) -> list[str]:
    """The commonest features of right senses, and every kind of evidence."""
    right: Counter[tuple[str, tuple[str, ...]]] = Counter()
    evidence: Counter[str] = Counter()
    for example in examples:
        groups = [group for own in example.candidates for group in own]
        senses = [(sense, group.evidence) for group in groups for sense in group.senses]
        right.update(senses[index] for index in example.right.nonzero()[0])
        evidence.update(feature for group in groups for feature in group.evidence)
    counts = evidence
    for candidate, count in right.items():
        counts.update(dict.fromkeys(sense_features(*candidate), count))
    return _common(counts, _MOST_SENSE_FEATURES)


def _symbols(sentences: Iterable[Words]) -> dict[str, str]:
    """The symbols that are a matter of convention, as those of "Dutch", "many" and "dozen" are."""
    seen: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for word in (word for sentence in sentences for word in sentence):
        if word.semtag in ("GPO", "QUV") and word.symbol and word.symbol != "?":
            seen[f"{word.semtag} {word.form.lower()}"][word.symbol] += 1
    return {key: symbols.most_common(1)[0][0] for key, symbols in seen.items()}
