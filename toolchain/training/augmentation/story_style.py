"""Sentences recast in the manner of stories, which the CCG corpora hardly have."""

import random
from dataclasses import replace

from toolchain.corpora.pmb import Parsed
from toolchain.corpora.words import Word, Words
from toolchain.lexicon.wordnet import synsets

_SPEECH_VERBS = "said said said said replied cried answered exclaimed shouted called asked".split()
_SPEAKERS = "man boy woman fox lion wolf farmer king crow mother stranger other dog mouse".split()
_WITNESSING = "saw saw saw watched heard heard felt made made let helped".split()
_CREATURES = {5, 13, 18, 20}
"""WordNet's files for animals, food, persons and plants."""


def quoted(sentence: Parsed, rng: random.Random) -> Parsed | None:
    """`"S," said the fox.`, `"S," he said.` or `The fox said, "S."`"""
    *clause, stop = sentence.words
    finite = any((word.category or "").lstrip("(").startswith(r"s:dcl\np") for word in clause)
    if stop.form not in ".!" or not finite or any(word.form == '"' for word in clause):
        return None
    style = rng.random()
    speaker = _speaker(rng, pronoun=rng.random() < (0.1 if style < 0.5 else 0.6))
    verb = Word(rng.choice(_SPEECH_VERBS), semtag="EPS")
    opening, closing, comma = _mark('"', "lrb"), _mark('"', "rrb"), _mark(",", ",")
    if style > 0.75:
        speaker[0] = replace(speaker[0], form=speaker[0].form.capitalize())
        said = replace(verb, category=r"(s:dcl\np)/s:dcl")
        return Parsed([*speaker, said, comma, opening, *clause, stop, closing])
    if style < 0.5:
        report = [replace(verb, category=r"(s:dcl\s:dcl)/np"), *speaker]
    else:
        report = [*speaker, replace(verb, category=r"(s:dcl\s:dcl)\np")]
    pause = stop if stop.form == "!" else comma
    return Parsed([opening, *clause, pause, closing, *report, _mark(".", ".")])


def witnessed(sentence: Parsed, rng: random.Random) -> Parsed | None:
    """`The fox saw her run.`, from a sentence that ends in a bare verb phrase."""
    words = sentence.words
    verbs = (i for i, word in enumerate(words) if word.pos == "VB")
    first = max(verbs, default=0)
    phrase = words[first:]
    bare = (phrase[0].category or "").lstrip("(").startswith(r"s:b\np")
    spans = {(first, len(words) - 1), (first, len(words))}
    whole = len(phrase) == 2 or not spans.isdisjoint(sentence.brackets or ())
    if not (first and bare and whole) or phrase[-1].form != ".":
        return None
    subject = _speaker(rng, pronoun=rng.random() < 0.5)
    subject[0] = replace(subject[0], form=subject[0].form.capitalize())
    verb = Word(rng.choice(_WITNESSING), category=r"((s:dcl\np)/(s:b\np))/np", semtag="EPS")
    pronoun = Word(rng.choice(["him", "her", "her", "them", "me"]), category="np", semtag="PRO")
    seen = [pronoun] if rng.random() < 0.6 else _speaker(rng, pronoun=False)
    return Parsed([*subject, verb, *seen, *phrase])


def _mark(form: str, category: str) -> Word:
    return Word(form, category=category, semtag="NIL")


def _speaker(rng: random.Random, *, pronoun: bool) -> Words:
    if pronoun:
        return [Word(rng.choice(["he", "he", "she", "they"]), category="np", semtag="PRO")]
    noun = rng.choice(_SPEAKERS)
    spelled = noun.capitalize() if rng.random() < 0.5 else noun
    return [Word("the", category="np/n", semtag="DEF"), Word(spelled, category="n", semtag="CON")]


def personified(sentence: Parsed) -> Parsed | None:
    """With capitals on its creatures, as in "a hungry Fox": those are no names."""
    words = list(sentence.words)
    for index, word in enumerate(words):
        determined = any(
            before.pos in ("DT", "PRP$") for before in words[max(0, index - 2) : index]
        )
        if determined and word.pos in ("NN", "NNS") and word.form.islower():
            senses = synsets(word.form, "n") or synsets(word.form.removesuffix("s"), "n")
            if senses and senses[0].lexicographer_file in _CREATURES:
                tag = word.semtag or ("ROL" if senses[0].lexicographer_file == 18 else "CON")
                words[index] = replace(word, form=word.form.capitalize(), semtag=tag)
    return Parsed(words, sentence.brackets) if words != sentence.words else None
