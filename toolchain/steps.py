"""The steps that analyse a sentence, in order, and the models behind them."""

import hashlib
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module

from toolchain.analysis import Sentence
from toolchain.constraints import Constraint
from toolchain.inference.model_sets import in_set, model_versions, set_in_use
from toolchain.inference.store import UNICODE_RULES, has_model
from toolchain.semantics.amendments.notation import AMENDING

CONVENTIONS = ("gmb", "ud")
CODE_VERSION = "5"
"""Raise it when a change to the code changes analyses: sites then remake their documents."""


@dataclass(frozen=True)
class Step:
    """One step of a sentence's analysis, with the layers that it needs and those it gives."""

    name: str
    module: str
    """Holds `run(sentence, constraints, model)`. Named, not imported, to keep start-up quick."""
    gives: tuple[str, ...]
    needs: tuple[str, ...] = ()
    rests_on: str | None = None
    """For a step that is all rules: the step whose model says which languages it serves."""
    english_only: tuple[str, ...] = ()
    """What the other languages' models do not give."""
    checks_alone: bool = False
    """Whether it runs without a model too, to check the constraints against each other."""

    def model(self, language: str) -> str:
        """The name of the model that serves a language, in the set that is in use."""
        return in_set(f"{language}-{self.rests_on or self.name}")

    def run(self, sentence: Sentence, constraints: Sequence[Constraint], language: str) -> Sentence:
        """Add this step's layers to a sentence, as far as its language allows."""
        model = self.model(language)
        if not has_model(model) and not (self.checks_alone and constraints):
            return sentence
        result: Sentence = import_module(self.module).run(sentence, constraints, model)
        return result


STEPS = (
    Step(
        "tagger",
        "toolchain.tag.tagger",
        gives=("pos", "upos", "entity"),
        english_only=("pos", "entity"),
    ),
    Step("lemmatizer", "toolchain.tag.lemmatizer", gives=("lemma",), needs=("pos",)),
    Step(
        "dependencies",
        "toolchain.dependencies.step",
        gives=("feats", "head", "deprel"),
        needs=("pos", "upos"),
        checks_alone=True,
    ),
    Step(
        "parser",
        "toolchain.ccg.parser",
        gives=("semtag", "category", "span"),
        needs=("pos", "entity", "head"),
    ),
    Step(
        "senses",
        "toolchain.semantics.senses.step",
        gives=("sense", "roles", "symbol"),
        needs=("lemma", "category"),
    ),
    Step(
        "meaning",
        "toolchain.semantics.step",
        gives=("scope", "relation", "term", "antecedent", *sorted(AMENDING)),
        needs=("sense",),
        rests_on="senses",
    ),
    Step(
        "negation",
        "toolchain.negation.step",
        gives=("cue", "negation_scope", "negated_event"),
        needs=("relation",),
        rests_on="senses",
    ),
)


def steps_for(layers: Collection[str] | None) -> list[Step]:
    """The steps that these layers depend on; all of them for `None`."""
    if layers is None:
        return list(STEPS)
    wanted, steps = set(layers), []
    for step in reversed(STEPS):
        if wanted.intersection(step.gives):
            wanted.update(step.needs)
            steps.append(step)
    return steps[::-1]


def unmodelled(language: str) -> set[str]:
    """The layers for which a language has no model."""
    absent = {name for s in STEPS if not has_model(s.model(language)) for name in s.gives}
    if language != "en":
        absent.update(name for step in STEPS for name in step.english_only)
    return absent


def segmenter_for(language: str, convention: str) -> str:
    """The name of the model that cuts a language's text. Only English has both conventions."""
    own = (f"{language}-segmenter-{each}" for each in (convention, *CONVENTIONS))
    return next(filter(has_model, own), UNICODE_RULES)


def component_versions() -> dict[str, str]:
    """Everything besides text and constraints that an analysis depends on."""
    return {"code": CODE_VERSION} | model_versions(set_in_use())


def toolchain_version() -> str:
    """One name for all the component versions together."""
    return _version_with(set_in_use())


@cache
def _version_with(model_set: str) -> str:
    versions = (CODE_VERSION, model_versions(model_set))
    return hashlib.sha256(repr(versions).encode()).hexdigest()[:16]
