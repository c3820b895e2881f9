"""Scores the lexical assistants. A paper's own figure stands in the name of the measure."""

import csv
import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import correlation

from toolchain.analysis import Sentence
from toolchain.assistants.domain_senses.domains import read_domains, wordnet_topics
from toolchain.assistants.domain_senses.racai import METHODS, DomainModel
from toolchain.assistants.proposals import speller_for
from toolchain.assistants.sentiment.differential import Factor, read_sumo
from toolchain.assistants.sentiment.lexicons import read_polarities
from toolchain.assistants.sentiment.scoring import Scorer, label
from toolchain.assistants.spelling.speller import SEARCHES
from toolchain.assistants.spelling.vocabulary import english_vocabulary
from toolchain.assistants.wordnet_translation.e_sets import Translator, english_words
from toolchain.corpora import misspellings
from toolchain.corpora.senses import semeval2010
from toolchain.corpora.words import read_corpus_file
from toolchain.evaluation.meaning import supervised_senses
from toolchain.evaluation.measures import Score, percentage
from toolchain.formats import dictionaries, wordnets
from toolchain.lexicon import wordnet
from toolchain.pipeline import analyze

_PAPER = {"racai-1": 46.1, "racai-2": 35.1, "racai-3": 43.3}


def spelling_errors(data: Path) -> dict[str, list[misspellings.Error]]:
    return {
        "aspell": misspellings.listed(data, "aspell"),
        "holbrook": misspellings.listed(data, "holbrook-missp"),
        "ud-en-ewt errors": (web := misspellings.web_typos(data)),
        "… of non-words": [(a, b) for a, b in web if a.lower() not in english_vocabulary()],
        "simulated slips": misspellings.slips(data, "dev", 1000, random.Random(2)),
    }


def spelling(data: Path) -> Iterator[Score]:
    for search in SEARCHES:
        speller = speller_for("en", search=search)
        for corpus, errors in spelling_errors(data).items():
            found = [
                ([word.lower() for word, _ in speller.corrections(a)], b.lower()) for a, b in errors
            ]
            yield Score(
                corpus, f"{search}: right word first", percentage(b in own[:1] for own, b in found)
            )
            yield Score(corpus, f"{search}: among five", percentage(b in own for own, b in found))


def domain_senses(data: Path) -> Iterator[Score]:
    """The domain is that of the scored text itself, as in the paper."""
    sentences, corpus = semeval2010(data), "wsd-semeval2010"
    words = [
        [
            ((w.lemma or "", w.pos or ""), w.sense)
            for w in own
            if w.pos and wordnet.synsets(w.lemma or "", w.pos)
        ]
        for own in sentences
    ]
    instances = sum(bool(word.sense) for own in sentences for word in own)
    supplied = read_domains(
        read_corpus_file(data / "wordnet-domains/wordnet-domains-3.2-wordnet-3.0.txt.xz")
    )

    def accuracy(chosen: Sequence[Sequence[wordnet.Synset | None]]) -> float:
        rows = (zip(own, senses, strict=True) for own, senses in zip(words, chosen, strict=True))
        return (
            100 * sum(s.id in (gold or "") for row in rows for (_, gold), s in row if s) / instances
        )

    for name, domains in {"WordNet Domains": supplied, "WordNet's topics": wordnet_topics}.items():
        model = DomainModel((word for own in words for word, _ in own), domains)
        for method in METHODS:
            chosen = [model.disambiguated([word for word, _ in own], method) for own in words]
            yield Score(corpus, f"{method}, {name} (paper {_PAPER[method]})", accuracy(chosen))
    first = [[wordnet.synsets(*word)[0] for word, _ in own] for own in words]
    yield Score(corpus, "first sense (paper 50.5)", accuracy(first))
    found = (
        (w, wordnet.synset_of(s or "")) for own in sentences for w, s in supervised_senses(own)
    )
    yield Score(
        corpus,
        "our supervised layer",
        percentage(bool(s and s.id in (w.sense or "")) for w, s in found),
    )


def sentiment(data: Path) -> Iterator[Score]:
    """The paper has an accuracy of 50.5 on its own tweets, and 55.4 with the threshold."""
    by_synset = read_polarities(read_corpus_file(data / "rowordnet/synsets.tsv.xz"))
    rows = [
        line.split("\t") for line in read_corpus_file(data / "poem-sentiment/dev.tsv").splitlines()
    ]
    poems = [(analyze(text).sentences, float(polarity)) for _, text, polarity in rows]
    for name, polarities in {"stand-in": None, "SentiWordNet": by_synset}.items():
        plain = Scorer(
            polarities=polarities, most_polypathy=9, uses_senses=False, uses_negation=False
        )
        variants = {
            "mean of senses": plain,
            "polypathy": (limited := replace(plain, most_polypathy=Scorer.most_polypathy)),
            "chosen senses": replace(limited, uses_senses=True),
            "senses, negation": Scorer(polarities=polarities),
        }
        for variant, scorer in variants.items():
            yield from _polarity("poem-sentiment", f"{name}, {variant}", scorer, poems)
    sumo = read_sumo(
        "\n".join(
            read_corpus_file(data / f"sumo/{n}.xz")
            for n in ("WordNetMappings30-adj.txt", "hierarchy.tsv")
        )
    )
    for name, factor in {
        "WordNet's types": Factor("bad/good"),
        "SUMO": Factor("bad/good", sumo),
    }.items():
        yield from _polarity(
            "poem-sentiment", f"bad/good with {name}", Scorer(factor=factor), poems
        )

    table = list(csv.DictReader(read_corpus_file(data / "emoita/dev.csv").splitlines()))[::4]
    rated = [
        (analyze(row["text"], language="it").sentences, 1.5 * (float(row["V"]) - 3))
        for row in table
    ]
    italian = wordnets.read_omw(read_corpus_file(data / "omw/ita/wn-data-ita.tab.xz"))
    scorers = {
        "Sentix": Scorer(
            "it", read_polarities(read_corpus_file(data / "sentix/sentix_v.3.1.1.csv.xz"))
        ),
        "SentiWordNet by synset": Scorer("it", by_synset, italian),
        "stand-in by synset": Scorer("it", None, italian),
    }
    for name, scorer in scorers.items():
        yield from _polarity("emoita", name, scorer, rated)


def _polarity(
    corpus: str, name: str, scorer: Scorer, rated: Sequence[tuple[Sequence[Sentence], float]]
) -> Iterator[Score]:
    scores = [
        sum(word.score for each in sentences for word in scorer.words(each))
        for sentences, _ in rated
    ]
    gold = [value for _, value in rated]
    yield Score(
        corpus,
        f"{name}: accuracy",
        percentage(label(a) == label(b) for a, b in zip(scores, gold, strict=True)),
    )
    yield Score(corpus, f"{name}: Pearson × 100", 100 * correlation(scores, gold))


def wordnet_translation(data: Path) -> Iterator[Score]:
    """Over the gold wordnet's synsets. It lacks many right words, so precision is a floor."""
    for code in ("nld", "ita"):
        onward, back = (
            dictionaries.read(read_corpus_file(data / f"freedict/freedict-{p}.dict"))
            for p in (f"eng-{code}", f"{code}-eng")
        )
        gold = defaultdict(set)
        for lemma, synsets in wordnets.read_omw(
            read_corpus_file(data / f"omw/{code}/wn-data-{code}.tab.xz")
        ).items():
            for synset in synsets:
                gold[synset].add(lemma.replace("_", " "))
        translated = list(Translator(onward, back).all_translated())
        known = filter(None, map(wordnet.synset_with_id, gold))
        proposals = {
            "e-sets": {each.synset.id: set(each.words) for each in translated},
            "e-sets scoring over 1": {
                each.synset.id: set(each.words) for each in translated if each.score > 1
            },
            "plain look-up": {
                s.id: {w for e in english_words(s) for own in onward.get(e, ()) for w in own}
                for s in known
            },
        }
        for name, found in proposals.items():
            judged = {synset: words for synset, words in found.items() if words and synset in gold}
            right = (
                word.lower() in gold[synset] for synset, words in judged.items() for word in words
            )
            yield Score(f"omw-{code}", f"{name}: precision of words", percentage(right))
            yield Score(
                f"omw-{code}", f"{name}: coverage of synsets", 100 * len(judged) / len(gold)
            )
