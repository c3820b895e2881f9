"""Counts the lemmatiser's tables. It needs no torch and no seed."""

from collections import Counter, defaultdict

from toolchain.corpora.languages import TRAINING, read_treebank
from toolchain.corpora.treebanks import ewt, gum, sentences_of
from toolchain.corpora.words import Words
from toolchain.inference.store import write_tables
from toolchain.tag.lemma_rules import Rule, suffix_contexts
from toolchain.text.typography import plain
from toolchain.training.run import Run


def _sentences(run: Run) -> list[Words]:
    if run.language == "en":
        return sentences_of(ewt(run.data, "train") + gum(run.data, "train"))
    return [
        sentence
        for treebank in TRAINING[run.language]
        for fused in (True, False)
        for sentence in read_treebank(run.data, treebank, fused=fused)
    ]


def train(run: Run) -> None:
    seen: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for sentence in _sentences(run):
        for word in sentence:
            if (tags := word.pos or word.upos) and word.lemma and word.lemma != "_":
                seen[tags.split("|")[0], plain(word.form)][word.lemma] += 1

    # Types, not tokens: a new word behaves like the many rare ones and not like "is".
    suffixes: defaultdict[str, Counter[Rule]] = defaultdict(Counter)
    for (tag, form), lemmas in seen.items():
        for context in suffix_contexts(form, tag):
            suffixes[context][Rule.between(form, lemmas.most_common(1)[0][0])] += 1
    usage = sum(
        (suffixes[context] for context in suffixes if context.endswith(" ")), Counter[Rule]()
    )
    numbers = {rule: n for n, rule in enumerate(sorted(r for r, uses in usage.items() if uses > 2))}

    tables = {
        "seen": {f"{tag} {form}": lemmas for (tag, form), lemmas in seen.items()},
        "rules": list(numbers),
        "suffixes": {
            context: [(numbers[rule], count) for rule, count in counts.items() if rule in numbers]
            for context, counts in suffixes.items()
            if counts.total() > 1
        },
    }
    write_tables(run.folder, tables)
