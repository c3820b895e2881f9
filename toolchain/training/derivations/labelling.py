"""Model-labelled derivations: a teacher parses the treebanks within the limits of their gold."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from toolchain.ccg.search import BEAMS, Scores, Search
from toolchain.ccg.supertagger import Prediction, Supertagger
from toolchain.corpora.pmb import Parsed
from toolchain.corpora.words import Words
from toolchain.training.derivations.semtag_limits import semtag_limit
from toolchain.training.derivations.treebank_limits import Limited

_LEAST_SCORE_WITHIN = -4.0
"""The teacher ranks the categories within a limit, but may not rule one out."""
_COST_OUTSIDE = 7.0
_WORDS_TO_A_MISFIT = 12
"""The limits are not always right, so one word in so many may have a category outside its own."""
_CLEAR_WITHIN_LIMIT, _CLEAR_WITHOUT_LIMIT = 0.6, 0.9
"""How sure the teacher must be of a semantic tag."""
_BEAMS = (
    BEAMS[1]._replace(supertags=10, supertag_margin=10.5, items=24),
    BEAMS[2]._replace(supertags=32, items=40, work=3_000_000),
)

# What the earlier parts of a hyphenated word are, for each category of the whole.
_PARTS = {
    "n": "n/n",
    "n/pp": "n/n",
    "n/n": "(n/n)/(n/n)",
    r"s:adj\np": r"(s:adj\np)/(s:adj\np)",
}


def settled(sentence: Limited) -> Parsed:
    """With only the categories that the limits leave no doubt about, and no derivation."""
    return Parsed(
        [
            replace(word, category=min(limit) if len(limit) == 1 else None)
            for word, limit in zip(sentence.words, sentence.categories, strict=True)
        ]
    )


@lru_cache(1)
def _predicted(forms: tuple[str, ...], teacher: Supertagger) -> Prediction:
    """Remembered, since a sentence's semantic tags are asked for right after its derivation."""
    return teacher.predict(forms, [{}] * len(forms))


def _forms(words: Words) -> tuple[str, ...]:
    return tuple(word.form for word in words)


def derived(sentence: Limited, teacher: Supertagger) -> Parsed:
    """With the teacher's best derivation within the limits, or else just `settled`."""
    grammar, scores = teacher.grammar([]), _predicted(_forms(sentence.words), teacher).scores({})
    columns, supertags = teacher.labels["category"].columns, scores.supertags.copy()
    for row, word, limit in zip(supertags, sentence.words, sentence.categories, strict=True):
        within = [columns[category] for category in limit if category in columns]
        ranked = np.maximum(row[within] - row[within].max(initial=-np.inf), _LEAST_SCORE_WITHIN)
        row -= _COST_OUTSIDE
        row[teacher.unsuited(word.pos)] = -np.inf
        row[within] = ranked
    spans = np.where(sentence.ruled_out, np.float32(-np.inf), scores.spans)
    tree = Search(grammar, Scores(supertags, spans)).spanning(_BEAMS)
    if tree is None:
        return settled(sentence)
    found = [str(leaf.category) for leaf in tree.leaves()]
    fitting = [
        category if category in limit or not limit else None
        for category, limit in zip(found, sentence.categories, strict=True)
    ]
    if fitting.count(None) > len(found) // _WORDS_TO_A_MISFIT:
        return settled(sentence)
    words = [replace(w, category=each) for w, each in zip(sentence.words, fitting, strict=True)]
    return Parsed(words, frozenset(tree.brackets()))


def with_semtags(words: Words, teacher: Supertagger) -> Words:
    """Where a word has no semantic tag, the teacher's choice within its limit, if that is clear."""
    if all(word.semtag for word in words):
        return words
    columns, labelled = teacher.labels["semtag"].columns, []
    for word, scores in zip(words, _predicted(_forms(words), teacher).semtags, strict=True):
        limit = semtag_limit(word) or teacher.semtags
        odds = scores[[columns[semtag] for semtag in limit]]
        least = _CLEAR_WITHIN_LIMIT if semtag_limit(word) else _CLEAR_WITHOUT_LIMIT
        clear = np.exp(odds.max() - np.logaddexp.reduce(odds)) >= least
        chosen = limit[odds.argmax()] if clear else None
        labelled.append(replace(word, semtag=word.semtag or chosen))
    return labelled


def cut_as_in_ud(parsed: Parsed, sentence: Limited) -> Parsed | None:
    """The same derivation with its hyphenated words in parts, if it has any that come apart."""
    starts, words = sentence.starts, []
    if parsed.brackets is None or len(sentence.as_in_ud) == len(parsed):
        return None
    brackets = {(starts[first], starts[end]) for first, end in parsed.brackets}
    for whole, first, end in zip(parsed.words, starts, starts[1:], strict=False):
        *parts, last = sentence.as_in_ud[first:end]
        if parts and whole.category not in _PARTS:
            return None
        for index, part in enumerate(parts, first):
            is_hyphen = part.form == "-"
            words.append(replace(part, category="," if is_hyphen else _PARTS[whole.category or ""]))
            if not is_hyphen:
                brackets |= {(index, index + 2), (index, end)}
        words.append(replace(last, category=whole.category))
    return Parsed(words, frozenset(brackets))
