"""Damaged input gets a result or an `InputError`, from every reader that we wrote.

`GMB_FUZZ=100` tries a hundred times as much.
"""

import io
import os
import random
import zipfile
from contextlib import suppress

import pytest

from annotation.exchange.importing.files import File, unpacked
from annotation.exchange.importing.reading import documents_in
from annotation.search import cql
from tests.annotation.translations.test_translations import TMX
from toolchain.assistants.domain_senses.domains import read_domains
from toolchain.assistants.sentiment.differential import read_sumo
from toolchain.assistants.sentiment.lexicons import read_polarities
from toolchain.assistants.spelling.vocabulary import read_vocabulary
from toolchain.errors import InputError
from toolchain.formats import READERS, WRITERS, dictionaries, pharaoh, records, release, tables, tmx
from toolchain.formats.clf import read_clauses
from toolchain.formats.wordnets import read_omw
from toolchain.layers.declarations import LAYERS
from toolchain.pipeline import analyze

ROUNDS = int(os.environ.get("GMB_FUZZ", "1")) * 300
TEXT = "The fox didn't run. It slept."
PIECES = [
    *"\t\n\"'\\/()[]{}<>|&=#:;,.-_*+?@ 0²é\ufeff\u2028\x1c😀",
    *("\n\n", "|||", "-1", "9" * 30, "9" * 5000, "1e999", "nan", "null", "(" * 3000, "[" * 3000),
]


def damaged(sample, rng):
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(sample) + 1)
        end, other = start + rng.choice([0, 0, 1, 1, 3, 20]), rng.randrange(len(sample) + 1)
        piece = rng.choice([rng.choice(PIECES), "", sample[other : other + 12]])
        sample = sample[:start] + piece + sample[end:]
    return sample


def written(name):
    return lambda: WRITERS[name].write(analyze(TEXT), None)


def through(name):
    """What can be read can also be analysed, and written again."""

    def read(content):
        for source in READERS[name](content):
            told = source.text, source.constraints
            WRITERS[name].write(analyze(*told, boundaries=source.boundaries, layers=()), source)

    return read


def in_a_release(kind):
    return lambda content: release.read(
        {"raw": TEXT, "tok.off": "0 3 1001 The\n", kind: content}, "en"
    )


READINGS = {
    "category": (LAYERS["category"].check, r"((s:dcl\np)/pp)/np"),
    "term": (LAYERS["term"].check, r"\P.\Q.[x | dog.n.01(x), NEGATION(Q(x)), P(x)]"),
    "roles": (LAYERS["roles"].check, "[Theme,Agent]"),
    "sense": (LAYERS["sense"].check, "hot_dog.n.01"),
    "spans": (LAYERS["negation_scope"].check, "0:7 12:20"),
    "antecedent": (LAYERS["antecedent"].check, "4:9"),
    "cql": (
        lambda q: cql.parse(q, LAYERS),
        '[lemma="s(a)+y" %c & !(pos!="V.*")] []{0,3} @"to" ("a"|"an")?',
    ),
    "clauses": (read_clauses, written("clf")),
    **{name: (through(name), written(name)) for name in ("conllu", "iob", "starsem")},
    "release offsets": (in_a_release("tok.off"), "0 3 1001 The\n4 7 1002 fox\n"),
    "release tags": (in_a_release("tags"), "The\tDT\tthe\tO\n"),
    "release derivation": (in_a_release("parse.tags"), written("ccg")),
    "release metadata": (in_a_release("met"), "title: A fox\nsubcorpus: fables\n"),
    "json": (records.read_json, '[{"text": "Go.", "title": "T", "metadata": {"n": 1.5}}]'),
    "csv": (lambda c: records.read_csv(lambda: io.StringIO(c)), 'title;text\nT;"Go, ""now""."\n'),
    "tmx": (lambda content: tmx.read(content, ("", "")), TMX),
    "pharaoh": (lambda content: pharaoh.read(content, ("", "")), "a b ||| c d ||| 0-1 1-0\ne\tf\n"),
    "pairs": (tables.text_pairs, 'a b\t"c ""d"""\n'),
    "plain dictionary": (dictionaries.read, "spring\tbron, wel; lente\n"),
    "dictd": (dictionaries.read, "00-database-info\n\nspring /s/\n1. bron (a), wel\n"),
    "omw": (read_omw, "02084071-n\tnld:lemma\thond\n"),
    "domains": (read_domains, "00006484-n cell#n#2 biology\n"),
    "sumo": (read_sumo, "00021110 00 s 02 a | b &%Trait+\n(subclass Trait Entity)\n"),
    "polarity": (read_polarities, "synset,pos_score,neg_score\n00001740-a,0.125,0\n"),
    "vocabulary": (read_vocabulary, "fiets 3\nhuis\n"),
    "vocabulary table": (read_vocabulary, 'word,count\n"fiets","1,200"\nhuis,\n'),
}


def consumed(result):
    return list(result) if hasattr(result, "__next__") else result


@pytest.mark.parametrize("name", READINGS)
def test_damaged_text(name):
    (read, sample), rng = READINGS[name], random.Random(name)
    sample = sample() if callable(sample) else sample
    consumed(read(sample))
    for _ in range(ROUNDS):
        content = damaged(sample, rng)
        with suppress(InputError):
            consumed(read(content))


def test_damaged_archives():
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(zipfile.ZipInfo("a/b.txt"), TEXT.encode("utf-16"))
        archive.writestr(zipfile.ZipInfo("c.csv"), "text\nCafé.", zipfile.ZIP_DEFLATED)
    rng, outcomes = random.Random(1), set()
    for _ in range(ROUNDS):
        content = bytearray(file.getvalue())
        content[rng.randrange(len(content))] = rng.randrange(256)
        found = documents_in(unpacked(File("a.zip", io.BytesIO(content))), None, None, ("", ""))
        outcomes.update(isinstance(source, InputError) for _, source in found)
    assert outcomes == {True, False}
