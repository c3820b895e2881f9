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
from toolchain.evaluation.measures import Score, percentage
from toolchain.evaluation.senses import layer_accuracy
from toolchain.formats import dictionaries, wordnets
from toolchain.lexicon import wordnet
from toolchain.pipeline import analyze

_PAPER = {"racai-1": 46.1, "racai-2": 35.1, "racai-3": 43.3}
_SIMULATED_SLIPS, _RUNNING_SLIPS = 1000, 500
_ANY_POLYPATHY = 9
"""A limit so high that no word is left out for the spread of its senses' polarities."""
_EMOITA_STRIDE = 4
"""Every fourth text is scored, which keeps the run short."""
_NEUTRAL_VALENCE, _VALENCE_SCALE = 3, 1.5
"""They turn EmoITA's valence, from 1 to 5, into a polarity around 0."""


def spelling_errors(data: Path) -> dict[str, list[misspellings.Error]]:
    """The pairs of a misspelling and its right word, by corpus."""
    return {
        "aspell": misspellings.listed(data, "aspell"),
        "holbrook": misspellings.listed(data, "holbrook-missp"),
        "ud-en-ewt errors": (web := misspellings.web_typos(data)),
        "… of non-words": [(a, b) for a, b in web if a.lower() not in english_vocabulary()],
        "simulated slips": misspellings.slips(data, "dev", _SIMULATED_SLIPS, random.Random(2)),
        "… in running text": misspellings.running_slips(
            data, "dev", _RUNNING_SLIPS, random.Random(2)
        ),
    }


def spelling(data: Path) -> Iterator[Score]:
    """Score each search by how often the right word comes first, and among five."""
    for search in SEARCHES:
        speller = speller_for("en", search=search)
        for corpus, errors in spelling_errors(data).items():
            found = [
                ([word.lower() for word, _ in speller.corrections(wrong)], right.lower())
                for wrong, right in errors
            ]
            first = percentage(right in offered[:1] for offered, right in found)
            among_five = percentage(right in offered for offered, right in found)
            yield Score(corpus, f"{search}: right word first", first)
            yield Score(corpus, f"{search}: among five", among_five)


def domain_senses(data: Path) -> Iterator[Score]:
    """Score the RACAI methods on SemEval 2010, beside the first sense and our sense layer.

    The domain is that of the scored text itself, as in the paper.
    """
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
        right = sum(sense.id in (gold or "") for row in rows for (_, gold), sense in row if sense)
        return 100 * right / instances

    for name, domains in {"WordNet Domains": supplied, "WordNet's topics": wordnet_topics}.items():
        model = DomainModel((word for own in words for word, _ in own), domains)
        for method in METHODS:
            chosen = [model.disambiguated([word for word, _ in own], method) for own in words]
            yield Score(corpus, f"{method}, {name} (paper {_PAPER[method]})", accuracy(chosen))
    first = [[wordnet.synsets(*word)[0] for word, _ in own] for own in words]
    yield Score(corpus, "first sense (paper 50.5)", accuracy(first))
    yield Score(corpus, "our supervised layer", layer_accuracy(sentences))


def sentiment(data: Path) -> Iterator[Score]:
    """Score polarity on English verse and on Italian sentences.

    The paper has an accuracy of 50.5 on its own tweets, and 55.4 with the threshold.
    """
    by_synset = read_polarities(read_corpus_file(data / "rowordnet/synsets.tsv.xz"))
    rows = [
        line.split("\t") for line in read_corpus_file(data / "poem-sentiment/dev.tsv").splitlines()
    ]
    poems = [(analyze(text).sentences, float(polarity)) for _, text, polarity in rows]
    for name, polarities in {"stand-in": None, "SentiWordNet": by_synset}.items():
        # Each variant adds one thing to the one before.
        plain = Scorer(
            polarities=polarities,
            most_polypathy=_ANY_POLYPATHY,
            uses_senses=False,
            uses_negation=False,
        )
        limited = replace(plain, most_polypathy=Scorer.most_polypathy)
        variants = {
            "mean of senses": plain,
            "polypathy": limited,
            "chosen senses": replace(limited, uses_senses=True),
            "senses, negation": Scorer(polarities=polarities),
        }
        for variant, scorer in variants.items():
            yield from _polarity("poem-sentiment", f"{name}, {variant}", scorer, poems)

    sumo_files = ("WordNetMappings30-adj.txt", "hierarchy.tsv")
    sumo = read_sumo("\n".join(read_corpus_file(data / f"sumo/{name}.xz") for name in sumo_files))
    factors = {"WordNet's types": Factor("bad/good"), "SUMO": Factor("bad/good", sumo)}
    for name, factor in factors.items():
        scorer = Scorer(factor=factor)
        yield from _polarity("poem-sentiment", f"bad/good with {name}", scorer, poems)

    table = list(csv.DictReader(read_corpus_file(data / "emoita/dev.csv").splitlines()))
    rated = [
        (analyze(row["text"], language="it").sentences, _polarity_of_valence(float(row["V"])))
        for row in table[::_EMOITA_STRIDE]
    ]
    italian = wordnets.read_omw(read_corpus_file(data / "omw/ita/wn-data-ita.tab.xz"))
    sentix = read_polarities(read_corpus_file(data / "sentix/sentix_v.3.1.1.csv.xz"))
    scorers = {
        "Sentix": Scorer("it", sentix),
        "SentiWordNet by synset": Scorer("it", by_synset, italian),
        "stand-in by synset": Scorer("it", None, italian),
    }
    for name, scorer in scorers.items():
        yield from _polarity("emoita", name, scorer, rated)


def _polarity_of_valence(valence: float) -> float:
    return _VALENCE_SCALE * (valence - _NEUTRAL_VALENCE)


def _polarity(
    corpus: str, name: str, scorer: Scorer, rated: Sequence[tuple[Sequence[Sentence], float]]
) -> Iterator[Score]:
    """A scorer's accuracy and correlation on texts that each have a gold polarity."""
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
    """Score translated synsets against a gold wordnet, beside a plain dictionary look-up.

    The gold lacks many right words, so precision is a floor.
    """
    for code in ("nld", "ita"):
        onward, back = (
            dictionaries.read(read_corpus_file(data / f"freedict/freedict-{p}.dict"))
            for p in (f"eng-{code}", f"{code}-eng")
        )
        gold = defaultdict(set)
        published = read_corpus_file(data / f"omw/{code}/wn-data-{code}.tab.xz")
        for lemma, synsets in wordnets.read_omw(published).items():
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
