"""Sentences recast in the manner of stories and reports, which the corpora hardly have."""

import random
from collections.abc import Callable, Sequence
from dataclasses import replace

from toolchain.corpora.pmb import Brackets, Parsed
from toolchain.corpora.words import Word, Words
from toolchain.lexicon.wordnet import synsets

_SAYING = (
    "said said said said said replied cried answered exclaimed shouted whispered added "
    "thought explained muttered remarked continued says says writes"
).split()
_ASKING = "asked asked asked asked said inquired cried demanded wondered asks".split()
_REMARKING = "said said said says added argued thought wrote explained believes noted".split()
_WITNESSING = "saw saw saw watched heard heard felt made made let helped".split()
_SPEAKERS = (
    "man boy woman fox lion wolf farmer king crow mother stranger other dog mouse girl "
    "minister doctor report spokesman"
).split()
_NAMES = "Tom Mary Alice Holmes Anne Smith Peter Jane Brown Elizabeth".split()
_QUESTION_WORDS = "Where Why When How What Who".split()
_INTERJECTIONS = "Yes No Oh Well Alas Hello Certainly Nonsense".split()

_ANIMALS, _FOOD, _PERSONS, _PLANTS = 5, 13, 18, 20
"""WordNet's files for these nouns."""
_LONGEST_SOURCE = 22
_BY_SPEAKER_FIRST, _BY_INVERSION = 0.2, 0.6
"""The chance that a quotation follows its verb; and if not, that its speaker does."""
_MOSTLY, _SOMETIMES, _SELDOM = 0.6, 0.35, 0.1

Recasting = Callable[[Parsed, random.Random], Parsed | None]


def story_sentences(sentences: Sequence[Parsed], rng: random.Random) -> list[Parsed]:
    """New sentences from some of those with a derivation. They keep the old words' brackets."""
    usable = [
        sentence
        for sentence in sentences
        if sentence.brackets
        and len(sentence) <= _LONGEST_SOURCE
        and all(word.category and word.form not in '"“”' for word in sentence.words)
    ]
    shares: dict[Recasting, float] = {
        quoted: 0.16,
        exclaimed: 0.015,
        interrupted: 0.07,
        witnessed: 0.25,
        personified: 0.3,
    }
    made = (
        recast(sentence, rng)
        for recast, share in shares.items()
        for sentence in usable
        if rng.random() < share
    )
    return [sentence for sentence in made if sentence]


def quoted(sentence: Parsed, rng: random.Random) -> Parsed | None:
    """`"S," said the fox.`, `"S?" he asked.` or `The fox said, "S."`"""
    *clause, stop = sentence.words
    if stop.category != "." or not (kind := _kind_of_clause(clause, stop)):
        return None
    verbs = _ASKING if stop.form == "?" else _SAYING
    if rng.random() < _BY_SPEAKER_FIRST:
        speaker = _capitalised(_speaker(rng, _MOSTLY))
        verb = _verb(rng.choice(verbs), rf"(s:dcl\np)/{kind}")
        before = [*speaker, verb, _mark(",", ","), _mark('"', "lrb")]
        return _around(before, sentence, [stop, _mark('"', "rrb")])
    pause = _mark(",", ",") if stop.form == "." else stop
    after = [pause, _mark('"', "rrb"), *_report(rf"s:dcl\{kind}", verbs, rng), _mark(".", ".")]
    return _around([_mark('"', "lrb")], sentence, after)


def _kind_of_clause(clause: Words, stop: Word) -> str | None:
    """The category of a statement, a question or a command."""
    results = [(word.category or "").lstrip("(") for word in clause]
    if stop.form == "?":
        return next((kind for kind in ("s:wq", "s:q") if results[0].startswith(kind)), None)
    if results[0].startswith(r"s:b\np"):
        return r"(s:b\np)"
    return "s:dcl" if any(each.startswith(r"s:dcl\np") for each in results[1:]) else None


def exclaimed(_: Parsed, rng: random.Random) -> Parsed:
    """`"Where?" asked Tom.` or `"Yes," he said.`"""
    if rng.random() < 1 / 2:
        word = Word(rng.choice(_QUESTION_WORDS), category="s:wq", semtag="QUE")
        pause, verbs = Word("?", category=".", semtag="QUE"), _ASKING
    else:
        word = Word(rng.choice(_INTERJECTIONS), category="s:intj", semtag="ITJ")
        pause, verbs = rng.choice([_mark(",", ","), Word("!", category=".", semtag="EMP")]), _SAYING
    report = _report(rf"s:dcl\{word.category}", verbs, rng)
    return Parsed([_mark('"', "lrb"), word, pause, _mark('"', "rrb"), *report, _mark(".", ".")])


def interrupted(sentence: Parsed, rng: random.Random) -> Parsed | None:
    """`The public, he said, proved it.`, with the report after the subject."""
    words, brackets = sentence.words, sentence.brackets or frozenset()
    finite = (i for i, w in enumerate(words) if (w.category or "").lstrip("(").startswith("s:dcl"))
    verb = next(finite, 0)
    has_subject = (0, verb) in brackets or (verb == 1 and words[0].category == "n")
    if not has_subject or not words[verb].form.isalpha() or words[verb - 1].category == ",":
        return None
    aside = [_mark(",", ","), *_report(r"(s\np)/(s\np)", _REMARKING, rng), _mark(",", ",")]
    kept = {span for span in brackets if span[1] <= verb}
    kept |= _shifted(frozenset(span for span in brackets if span[0] >= verb), len(aside))
    return Parsed([*words[:verb], *aside, *words[verb:]], frozenset(kept))


def witnessed(sentence: Parsed, rng: random.Random) -> Parsed | None:
    """`The fox saw her run.`, from a sentence that ends in a bare verb phrase."""
    words, brackets = sentence.words, sentence.brackets or frozenset()
    first = max((i for i, word in enumerate(words) if word.pos == "VB"), default=0)
    phrase = words[first:]
    bare = (phrase[0].category or "").lstrip("(").startswith(r"s:b\np")
    spans = {(first, len(words) - 1), (first, len(words))}
    whole = len(phrase) == 2 or not spans.isdisjoint(brackets)
    if not (first and bare and whole) or phrase[-1].form != ".":
        return None
    verb = _verb(rng.choice(_WITNESSING), r"((s:dcl\np)/(s:b\np))/np")
    pronoun = Word(rng.choice(["him", "her", "her", "them", "me"]), category="np", semtag="PRO")
    seen = [pronoun] if rng.random() < _MOSTLY else _speaker(rng, 0)
    before = [*_capitalised(_speaker(rng, _MOSTLY)), verb, *seen]
    inside = frozenset(span for span in brackets if span[0] >= first)
    return Parsed([*before, *phrase], _shifted(inside, len(before) - first))


def personified(sentence: Parsed, _: random.Random) -> Parsed | None:
    """With capitals on its creatures, as in "a hungry Fox": those are no names."""
    words = list(sentence.words)
    for index, word in enumerate(words):
        determined = any(each.pos in ("DT", "PRP$") for each in words[max(0, index - 2) : index])
        if determined and word.pos in ("NN", "NNS") and word.form.islower():
            senses = synsets(word.form, "n") or synsets(word.form.removesuffix("s"), "n")
            file = senses[0].lexicographer_file if senses else None
            if file in (_ANIMALS, _FOOD, _PERSONS, _PLANTS):
                semtag = word.semtag or ("ROL" if file == _PERSONS else "CON")
                words[index] = replace(word, form=word.form.capitalize(), semtag=semtag)
    return Parsed(words, sentence.brackets) if words != sentence.words else None


def _around(before: Words, sentence: Parsed, after: Words) -> Parsed:
    """A sentence, without its last mark, between other words."""
    brackets = _shifted(sentence.brackets or frozenset(), len(before))
    return Parsed([*before, *sentence.words[:-1], *after], brackets)


def _shifted(brackets: Brackets, offset: int) -> Brackets:
    return frozenset((first + offset, end + offset) for first, end in brackets)


def _report(result: str, verbs: Sequence[str], rng: random.Random) -> Words:
    """A phrase of this category, such as "said the fox" or "he said"."""
    if rng.random() < _BY_INVERSION:
        return [_verb(rng.choice(verbs), f"({result})/np"), *_speaker(rng, _SELDOM)]
    return [*_speaker(rng, _MOSTLY), _verb(rng.choice(verbs), rf"({result})\np")]


def _speaker(rng: random.Random, chance_of_pronoun: float) -> Words:
    """A pronoun, a name, or "the" and a noun."""
    if rng.random() < chance_of_pronoun:
        return [Word(rng.choice(["he", "he", "she", "she", "I"]), category="np", semtag="PRO")]
    if rng.random() < _SOMETIMES:
        return [Word(rng.choice(_NAMES), category="n", semtag="PER")]
    noun = rng.choice(_SPEAKERS)
    role = noun in ("farmer", "king", "mother", "stranger", "minister", "doctor", "spokesman")
    spelled = noun.capitalize() if rng.random() < _SOMETIMES else noun
    return [
        Word("the", category="np/n", semtag="DEF"),
        Word(spelled, category="n", semtag="ROL" if role else "CON"),
    ]


def _capitalised(words: Words) -> Words:
    return [replace(words[0], form=words[0].form.capitalize()), *words[1:]]


def _verb(form: str, category: str) -> Word:
    return Word(form, category=category, semtag="ENS" if form.endswith("s") else "EPS")


def _mark(form: str, category: str) -> Word:
    return Word(form, category=category, semtag="NIL")
