"""Trains the tagger for parts of speech and entities."""

import random
from collections import Counter
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch.nn import functional

from toolchain.corpora.gazetteer import NamePool, with_known_names
from toolchain.corpora.gmb import gmb_news
from toolchain.corpora.hyphens import join_hyphenated
from toolchain.corpora.names import pmb_names, semcor_names, wikigold, without_titles, wnut
from toolchain.corpora.treebanks import ewt, gum, sentences_of
from toolchain.corpora.words import Word, Words
from toolchain.inference.hints import Hints
from toolchain.inference.store import write_tables
from toolchain.inference.words import Floats, Ints, Vocabulary
from toolchain.tag.tagsets import ENTITIES, ENTITY_CLASSES, PENN, UNIVERSAL, may_follow
from toolchain.training.augmentation.quantities import with_quantities
from toolchain.training.batching import equal_length_batches
from toolchain.training.networks.export import export
from toolchain.training.networks.fitting import fit, mixed_precision, start_seeded
from toolchain.training.networks.tagger import TaggerNetwork
from toolchain.training.run import Run

EPOCHS = 20
_BATCH_TOKENS = 900
_LONGEST = 70
_HINTS = Hints({"pos": list(PENN), "upos": list(UNIVERSAL), "entity": list(ENTITIES)})
_NAME_CLASSES = ("PER", "ORG", "LOC")


def train(run: Run) -> None:
    start_seeded(run.seed)
    corpora = _corpora(run.data)
    words = [word for sentences, _ in corpora for sentence in sentences for word in sentence]
    vocabulary = Vocabulary.most_common((word.form for word in words), 36_000)
    counts = Counter((word.pos, word.upos) for word in words if word.pos and word.upos)
    pairs = sorted(pair for pair, count in counts.items() if count >= 8 and pair[0] in PENN)
    names = NamePool([sentence for sentences, _ in corpora for sentence in sentences])
    relations: dict[str | None, int] = {
        r: n for n, r in enumerate(sorted({w.relation for w in words if w.relation}))
    }
    model = TaggerNetwork(len(vocabulary), len(_HINTS), pairs, len(relations))

    @cache
    def allowed_pairs(pos: str | None, upos: str | None) -> NDArray[np.bool_]:
        exact = np.array([pos in (None, p) and upos in (None, u) for p, u in pairs])
        return exact if exact.any() else allowed_pairs(pos if upos else None, None)

    def batches(rng: random.Random) -> list[list[list[tuple[Word, dict[str, str | None]]]]]:
        drawn = [s for sentences, share in corpora for s in sentences if rng.random() < share]
        varied = (_with_hints(_varied(sentence, names, rng), rng) for sentence in drawn)
        return equal_length_batches(varied, _BATCH_TOKENS, rng)

    def encode(sentence: list[tuple[Word, dict[str, str | None]]]) -> dict[str, Floats | Ints]:
        vectors, features = vocabulary.encode([word.form for word, _ in sentence])
        hints = _HINTS.encode([known for _, known in sentence])
        return {"vectors": vectors, "features": features, "hints": hints}

    def loss(batch: list[list[tuple[Word, dict[str, str | None]]]]) -> torch.Tensor:
        columns = zip(*(encode(sentence).values() for sentence in batch), strict=True)
        with mixed_precision():
            states = model.encode(*(torch.from_numpy(np.stack(column)) for column in columns))
            pos, entities = model.pos_head(states), model.entity_head(states)
            syntax = model.relations(states).flatten(0, 1).float()
        wanted = torch.tensor([relations.get(w.relation, -1) for s in batch for w, _ in s])
        tags = np.array([[allowed_pairs(w.pos, w.upos) for w, _ in s] for s in batch])
        classes = np.array([[_allowed_entities(w.entity) for w, _ in s] for s in batch])
        total = 0.4 * functional.cross_entropy(syntax, wanted, ignore_index=-1, reduction="sum")
        total += model.pos_crf.loss(pos, torch.from_numpy(tags))
        return (total + model.entity_crf.loss(entities, torch.from_numpy(classes))) / _BATCH_TOKENS

    fit(model, batches, loss, epochs=run.epochs or EPOCHS, seed=run.seed, checkpoint=run.checkpoint)
    export(model, encode([(word, {}) for word in words[:5]]), run.folder)
    tables = {
        "features": vocabulary.features,
        "hints": _HINTS.tagsets,
        "tag_pairs": pairs,
        "pos_transitions": model.pos_crf.transitions().tolist(),
        "entities": list(ENTITIES),
        "entity_transitions": model.entity_crf.transitions().tolist(),
    }
    write_tables(run.folder, tables)


def _corpora(data: Path) -> list[tuple[list[Words], float]]:
    """Each corpus with the share of it that an epoch draws."""
    web = [[_common_words_are_no_names(w) for w in s] for s in sentences_of(ewt(data, "train"))]
    shares = [
        (web, 1.0),
        (sentences_of(gum(data, "train")), 0.9),
        (wikigold(data), 1.0),
        (semcor_names(data), 0.3),
        (gmb_news(data), 0.3),
        (pmb_names(data), 0.7),
        (wnut(data), 0.25),
    ]
    return [
        (
            [with_known_names(without_titles(with_quantities(s[:_LONGEST]))) for s in sentences],
            share,
        )
        for sentences, share in shares
    ]


def _common_words_are_no_names(word: Word) -> Word:
    """EWT marks no entities, but most of its words are plainly outside any."""
    may_be_in_name = word.form[0].isupper() and word.upos not in ("PRON", "VERB", "AUX", "ADV")
    linking = word.form in ("of", "and", "&", "-", "'s", "for", "the")
    return word if may_be_in_name or linking or word.upos == "PROPN" else replace(word, entity="O")


@cache
def _allowed_entities(entity: str | None) -> NDArray[np.bool_]:
    if entity is None:
        return np.array([tag == "O" or tag[2:] in _NAME_CLASSES for tag in ENTITIES])
    return np.array([tag == entity for tag in ENTITIES])


def _varied(words: Words, names: NamePool, rng: random.Random) -> Words:
    """Show both ways of cutting hyphens, other names, and surnames in capitals."""
    if rng.random() < 0.4 and words[0].head is not None:
        joined = join_hyphenated(words)
        words = joined if _well_formed(joined) else words
    if rng.random() < 0.3:
        words = names.swapped(words, rng)
    if rng.random() < 0.06:
        words = _with_title(words, rng)
    if rng.random() < 0.03:
        words = [replace(w, form=w.form.upper()) if w.entity == "I-PER" else w for w in words]
    return words


def _with_title(words: Words, rng: random.Random) -> Words:
    """The corpora are American, and hardly show a title without its full stop."""
    for index, word in enumerate(words):
        if word.entity == "B-PER" and (index == 0 or words[index - 1].form.islower()):
            title = Word(
                rng.choice(["Mr", "Mrs", "Ms", "Dr", "Ms."]), pos="NNP", upos="PROPN", entity="O"
            )
            return [*words[:index], title, *words[index:]]
    return words


def _well_formed(words: Words) -> bool:
    tags = [word.entity or "O" for word in words]
    return all(may_follow(a, b) for a, b in zip(["O", *tags], tags, strict=False))


def _with_hints(words: Words, rng: random.Random) -> list[tuple[Word, dict[str, str | None]]]:
    """Reveal a few right answers, as a linguist's corrections will."""
    words = list(words)
    known: list[dict[str, str | None]] = [{} for _ in words]
    if rng.random() < 0.25:
        for index in rng.choices(range(len(words)), k=1 + len(words) // 12):
            layer = rng.choice(["pos", "pos", "upos", "entity"])
            known[index][layer] = getattr(words[index], layer)
    names = [i for i, word in enumerate(words) if (word.entity or "").startswith("B-")]
    if names and rng.random() < 0.15:
        # A name's class is redrawn, so that the network learns to trust the hint over the words.
        start = end = rng.choice(names)
        chosen = rng.choice([*_NAME_CLASSES, *ENTITY_CLASSES])
        while end == start or (end < len(words) and (words[end].entity or "").startswith("I-")):
            words[end] = replace(words[end], entity=f"{'B' if end == start else 'I'}-{chosen}")
            end += 1
        revealed = start if rng.random() < 0.7 else rng.randrange(start, end)
        for index in range(start, end):
            known[index].pop("entity", None)
        known[revealed]["entity"] = words[revealed].entity
    return list(zip(words, known, strict=True))
