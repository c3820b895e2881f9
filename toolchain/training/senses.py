"""Trains the model for senses and roles, and counts the symbols that no rule gives."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import torch
from torch.nn import functional

from toolchain.ccg.semtags import SEMANTIC_TAGS
from toolchain.corpora import pmb
from toolchain.corpora.senses import semcor
from toolchain.corpora.words import Words
from toolchain.errors import InputError
from toolchain.inference.hints import Hints
from toolchain.inference.store import write_tables
from toolchain.inference.words import Vocabulary
from toolchain.lexicon.wordnet import synset_of
from toolchain.pipeline import analyze_words
from toolchain.semantics.senses.candidates import (
    NAME_TAGS,
    NO_SENSE,
    Tagged,
    sense_features,
    tagged_words,
)
from toolchain.semantics.senses.model import SenseInventory, all_candidates, encode_words
from toolchain.semantics.signature import spelled_roles
from toolchain.tag.tagsets import PENN
from toolchain.training.batching import equal_length_batches
from toolchain.training.networks.export import export
from toolchain.training.networks.fitting import fit, mixed_precision, start_seeded
from toolchain.training.networks.senses import SenseNetwork
from toolchain.training.run import Run

EPOCHS = 12
_BATCH_TOKENS = 900
_UNKNOWN = -100
_LONGEST = 50


@dataclass(frozen=True)
class _Example:
    gold: Words
    words: list[Tagged]
    candidates: list[dict[str, str]]
    """Empty for a word whose sense is unknown or not among them."""

    def __len__(self) -> int:
        return len(self.words)


def train(run: Run) -> None:
    start_seeded(run.seed)
    given = [
        s for document in pmb.training_documents(run.data).values() for s in pmb.sentences(document)
    ]
    split = [
        again for s in given if len(again := pmb.split_multiwords(pmb.Parsed(s)).words) > len(s)
    ]
    name_classes = _name_classes(given)
    corpora = [
        ([_example(words[:_LONGEST], name_classes) for words in sentences], share)
        for sentences, share in (
            (given * 2, 1.0),
            (split, 1.0),
            (semcor(run.data, "brown1") + semcor(run.data, "brown2"), 0.55),
            (semcor(run.data, "brownv")[::2], 0.4),
        )
    ]
    examples = [example for examples, _ in corpora for example in examples]
    words = [word for example in examples for word in example.words]
    vocabulary = Vocabulary.most_common((word.form for word in words), 20_000)
    categories = _frequent((word.category for word in words), 3)
    hints = Hints({"pos": list(PENN), "semtag": list(SEMANTIC_TAGS), "category": categories})
    inventory = SenseInventory(_frequent(_gold_features(examples), 3))
    role_lists = _frequent((_roles(word.roles) for sentence in given for word in sentence), 1)
    role_ids: dict[str | None, int] = {roles: number for number, roles in enumerate(role_lists)}
    model = SenseNetwork(len(vocabulary), len(hints), len(inventory.features) + 1, len(role_lists))

    def batches(rng: random.Random) -> list[list[_Example]]:
        drawn = [each for examples, share in corpora for each in examples if rng.random() < share]
        return equal_length_batches(drawn, _BATCH_TOKENS, rng)

    def loss(batch: list[_Example]) -> torch.Tensor:
        found = [senses for example in batch for senses in example.candidates]
        gold = [word for example in batch for word in example.gold]
        rows = zip(
            *(encode_words(example.words, vocabulary, hints).values() for example in batch),
            strict=True,
        )
        senses, owners = (torch.from_numpy(array) for array in inventory.encode(found).values())
        with mixed_precision():
            scores, roles = model(
                *(torch.from_numpy(np.stack(row)) for row in rows), senses[None], owners[None]
            )
        wanted = torch.tensor([role_ids.get(_roles(word.roles), _UNKNOWN) for word in gold])
        total = functional.cross_entropy(
            roles.flatten(0, 1), wanted, ignore_index=_UNKNOWN, reduction="sum"
        )
        if right := [
            sense == word.sense
            for word, senses in zip(gold, found, strict=True)
            for sense in senses
        ]:
            sums = torch.zeros(len(found)).index_add(0, owners, scores[0].clamp(-40, 40).exp())
            total += (sums[owners].log() - scores[0].clamp(max=40))[torch.tensor(right)].sum()
        return total / _BATCH_TOKENS

    fit(model, batches, loss, epochs=run.epochs or EPOCHS, seed=run.seed, checkpoint=run.checkpoint)
    sample = next(
        example for example in examples if sum(map(len, example.candidates)) > len(example) > 2
    )
    export(
        model,
        encode_words(sample.words, vocabulary, hints) | inventory.encode(sample.candidates),
        run.folder,
    )
    tables = {
        "features": vocabulary.features,
        "hints": hints.tagsets,
        "sense_features": inventory.features,
        "name_classes": name_classes,
        "role_lists": role_lists,
        "roles_seen": _roles_seen(given, role_ids),
        "symbols": _symbols(given),
    }
    write_tables(run.folder, tables)


def _example(gold: Words, name_classes: dict[str, list[str]]) -> _Example:
    """With our own tags, but for those that the PMB gives."""
    is_pmb = gold[0].category is not None
    words = tagged_words(
        analyze_words(
            [word.form for word in gold],
            layers=["lemma", "entity"] if is_pmb else ["lemma", "category"],
        )
    )
    if is_pmb:
        words = [
            w._replace(semtag=g.semtag or "", category=g.category or "")
            for w, g in zip(words, gold, strict=True)
        ]
    found = all_candidates(words, name_classes)
    return _Example(
        gold,
        words,
        [senses if g.sense in senses else {} for g, senses in zip(gold, found, strict=True)],
    )


def _frequent(values: Iterable[str | None], least: int) -> list[str]:
    return sorted(value for value, count in Counter(values).items() if value and count >= least)


def _gold_features(examples: list[_Example]) -> Iterable[str]:
    for example in examples:
        for word, senses in zip(example.gold, example.candidates, strict=True):
            yield from senses.values()
            yield from sense_features(word.sense) if senses and word.sense else ()


def _roles(roles: str | None) -> str | None:
    """A few gold lists have a role that the signature lacks."""
    with suppress(InputError):
        return roles and spelled_roles(roles)
    return None


def _name_classes(sentences: list[Words]) -> dict[str, list[str]]:
    words = [
        word for sentence in sentences for word in sentence if word.sense and synset_of(word.sense)
    ]
    classes = {
        tag: _frequent((w.sense for w in words if w.semtag == tag), 1 + (tag == "PER"))
        for tag in sorted(NAME_TAGS)
    }
    return {tag: senses for tag, senses in classes.items() if senses}


def _roles_seen(sentences: list[Words], role_ids: dict[str | None, int]) -> dict[str, list[int]]:
    seen = defaultdict(set)
    for word in (word for sentence in sentences for word in sentence):
        if (roles := _roles(word.roles)) and word.sense and word.sense != NO_SENSE:
            seen[word.sense].add(role_ids[roles])
    return {key: sorted(numbers) for key, numbers in seen.items()}


def _symbols(sentences: list[Words]) -> dict[str, str]:
    """For the few classes whose symbols are a matter of convention: "Dutch", "many", "dozen"."""
    seen: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for word in (word for sentence in sentences for word in sentence):
        if word.semtag in ("GPO", "QUV") and word.symbol and word.symbol != "?":
            seen[f"{word.semtag} {word.form.lower()}"][word.symbol] += 1
    return {key: symbols.most_common(1)[0][0] for key, symbols in seen.items()}
