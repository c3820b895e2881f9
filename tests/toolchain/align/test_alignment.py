import itertools
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.parallel import EN, NL, UNRELATED
from toolchain.align.lexicon import ibm_hmm
from toolchain.align.lexicon.estimation import learned, told
from toolchain.align.lexicon.stems import rough_tokens
from toolchain.align.lexicon.table import Lexicon
from toolchain.align.mining.miners import MINERS, Text
from toolchain.align.projection import CONFIDENT
from toolchain.align.sentences.aligner import Bead, align_sentences
from toolchain.align.shipped import shipped_lexicon
from toolchain.align.types import METHODS
from toolchain.align.words.aligner import Aligner, tagged
from toolchain.align.words.guesses import is_slight
from toolchain.pipeline import analyze

EN_NL = ("en", "nl")


def linked(first, second, languages=EN_NL, stated=None, method="cowal", lexicon=None):
    pair = rough_tokens(first), rough_tokens(second)
    aligner = Aligner(languages, lexicon or shipped_lexicon(languages), [pair])
    links = aligner.align(*map(tagged, pair, languages), stated or {}).links(method)
    return {f"{pair[0][i]}-{pair[1][j]}" for i, j in links}


def invented(count, rng):
    """Sentences in a made-up language, and the same with other words in reverse order."""
    sentences = [rng.sample(range(60), rng.randint(3, 12)) for _ in range(count)]
    return [([f"a{n}" for n in each], [f"ж{n}" for n in each[::-1]]) for each in sentences]


@pytest.mark.parametrize("method", METHODS)
def test_each_aligner_follows_words_that_move(method):
    found = linked("I have not read the book.", "Ik heb het boek niet gelezen.", method=method)
    assert found >= {"read-gelezen", "book-boek"}
    if method != "yawa":  # It links a function word only where its chunk or its place agrees.
        assert found >= {"have-heb", "not-niet"}


def test_the_other_direction_gives_the_same_links():
    turned = {"-".join(link.split("-")[::-1]) for link in linked(NL[0], EN[0], EN_NL[::-1])}
    assert turned == linked(EN[0], NL[0])


@pytest.mark.parametrize("method", METHODS)
def test_stated_links_hold_and_leave_the_others(method):
    found = linked(EN[0], NL[0], stated={(2, 2): False, (3, 3): True}, method=method)
    assert "fox-vos" not in found
    assert {"did-vond", "old-oude"} <= found


def test_a_second_partner_does_not_displace_the_first():
    assert {"did-vond", "find-vond"} <= linked(EN[0], NL[0], stated={(3, 3): True})


def test_a_new_pair_of_languages_is_learned_from_its_bitext():
    lexicon = learned(Lexicon(), invented(300, random.Random(1)))
    lexicon = Lexicon.from_bytes(lexicon.to_bytes())
    found = linked("a1 a22 a3 a44", "ж44 ж3 ж22 ж1", ("xx", "yy"), lexicon=lexicon)
    assert found == {f"a{n}-ж{n}" for n in (1, 22, 3, 44)}


def test_corrections_teach_the_lexicon():
    pair = "The blick saw the wug today.", "Vandaag zag de zork de mib."
    lexicon = told(shipped_lexicon(EN_NL), [("blick", "mib", True), ("wug", "zork", True)])
    assert "blick-mib" not in linked(*pair)
    assert {"blick-mib", "wug-zork"} <= linked(*pair, lexicon=lexicon)


def test_the_hmm_agrees_with_summing_over_every_alignment():
    rng, states = np.random.default_rng(1), 3
    emitted, by_null, jumps = (
        rng.random((3, states)),
        rng.random(3),
        rng.random(2 * ibm_hmm.REACH + 1),
    )
    expected, total = np.zeros(emitted.shape), 0

    def move(k, i):
        return 0.9 * jumps[i - k + ibm_hmm.REACH] / jumps[ibm_hmm.REACH - k :][:states].sum()

    for path in itertools.product(itertools.product(range(states), (True, False)), repeat=3):
        odds, at = 1.0, -1
        for j, (i, real) in enumerate(path):
            stay = move(-1, i) if j == 0 else i == at
            odds *= move(at, i) * emitted[j, i] if real else stay * 0.1 * by_null[j]
            at = i
        total += odds
        for j, (i, real) in enumerate(path):
            expected[j, i] += odds * real
    found = ibm_hmm.posteriors(emitted, by_null, jumps, np.zeros(len(jumps)))
    assert found == pytest.approx(expected / total)


def beads(first, second, fixed=()):
    sides = ([rough_tokens(line) for line in side] for side in (first, second))
    found = align_sentences(*sides, shipped_lexicon(EN_NL), fixed)
    return " ".join(":".join("".join(map(str, side)) for side in bead) for bead in found)


def test_sentences_are_merged_and_left_out():
    assert beads(EN, NL) == "0:0 12:1 3:2 4:3"
    assert beads(EN, [*NL[:2], *UNRELATED["nl"], *NL[2:]]) == "0:0 12:1 :2 :3 3:4 4:5"
    assert beads([], NL[:2]) == ":0 :1"


HARBOUR = {
    "The harbour board of Bergen decided last week to deepen the northern channel, after pilots"
    " complained that larger ships could no longer turn there safely.": "La commission du port de"
    " Bergen a décidé la semaine dernière de creuser le chenal nord, les pilotes s'étant plaints"
    " que les grands navires ne pouvaient plus y virer sans danger.",
    "Chairwoman Liv Dahl said that the work would take about 18 months, but would not say who"
    " was going to pay for it.": "La présidente Liv Dahl a dit que les travaux dureraient environ"
    " 18 mois, sans vouloir préciser qui allait les payer.",
    "Every boat owner who keeps a mooring nearby will be offered another place.": "Chaque"
    " plaisancier qui garde un mouillage à proximité se verra offrir une autre place.",
    "Fishermen are worried that their catch will suffer.": "Les pêcheurs craignent que leurs"
    " prises en souffrent.",
}


def test_short_texts_align_one_to_one_with_no_lexicon():
    sides = ([rough_tokens(line) for line in side] for side in (HARBOUR, HARBOUR.values()))
    found = align_sentences(*sides, Lexicon())
    assert found == [Bead(range(n, n + 1), range(n, n + 1)) for n in range(len(HARBOUR))]


def sure_and_doubtful():
    pair, languages = [rough_tokens(line) for line in list(HARBOUR.items())[1]], ("en", "fr")
    found = Aligner(languages, Lexicon(), [pair]).align(*map(tagged, pair, languages)).sureness()
    named = {f"{pair[0][i]}-{pair[1][j]}": value for (i, j), value in found.items()}
    sure = {link for link, value in named.items() if value >= CONFIDENT}
    return sure, named.keys() - sure


def test_with_no_lexicon_only_words_that_look_alike_are_surely_linked():
    sure, doubtful = sure_and_doubtful()
    assert sure - {"would-vouloir"} == {
        "Liv-Liv",
        "Dahl-Dahl",
        "18-18",
        "months-mois",
        ",-,",
        ".-.",
    }
    assert len(doubtful) > len(sure)


@pytest.mark.xfail(strict=True, reason="The two words are spelled as much alike as cognates.")
def test_with_no_lexicon_a_chance_likeness_makes_no_sure_link():
    assert "would-vouloir" not in sure_and_doubtful()[0]


@pytest.mark.parametrize("languages", ["en-nl", "en-de", "en-it", "en-ro", "fr-de"])
def test_no_shipped_lexicon_is_taken_for_a_slight_one(languages):
    assert not is_slight(shipped_lexicon(tuple(languages.split("-"))))


def test_fixed_beads_hold():
    assert beads(EN, NL, [Bead(range(2, 3), range(0))]) == "0:0 1:1 2: 3:2 4:3"
    assert beads(EN, NL, [Bead(range(2, 4), range(2, 3))]) == "0:0 1:1 23:2 4:3"


def test_a_long_omission_is_found_outside_the_first_band():
    pairs = invented(700, random.Random(2))
    first, second = [a for a, _ in pairs], [b for _, b in pairs[:100] + pairs[300:]]
    found = align_sentences(first, second, learned(Lexicon(), invented(300, random.Random(3))))
    right = [b for b in found if all(b) and b.first[0] == b.second[0] + 200 * (b.second[0] >= 100)]
    assert len(right) > 490


@given(*[st.lists(st.lists(st.sampled_from(["de", "the", "1", "."]), max_size=4), max_size=8)] * 2)
def test_every_sentence_is_in_one_bead_in_order(first, second):
    found = align_sentences(first, second, Lexicon())
    assert [n for bead in found for n in bead.first] == list(range(len(first)))
    assert [n for bead in found for n in bead.second] == list(range(len(second)))


def test_mining_finds_documents_sentences_and_terms():
    first, second = (
        [
            Text.of(f"{code} {n}", analyze(" ".join(lines), language=code, layers=["upos"]))
            for n, lines in enumerate(texts)
        ]
        for code, texts in (("en", [EN, UNRELATED["en"]]), ("nl", [UNRELATED["nl"], NL]))
    )
    found = {
        kind: {
            (each.first, each.second)
            for each in miner.run(first, second, shipped_lexicon(EN_NL), miner.threshold)
        }
        for kind, miner in MINERS.items()
    }
    assert found["documents"] == {("en 0", "nl 1")}
    assert {(EN[0], NL[0]), (EN[3], NL[2])} <= found["sentences"]
    assert not {a for a, _ in found["sentences"]} & set(UNRELATED["en"])
    assert {("books", "boeken"), ("New York", "New York"), ("window", "raam")} <= found["terms"]
