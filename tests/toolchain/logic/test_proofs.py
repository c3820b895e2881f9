import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import pytest

from toolchain.formats import tptp
from toolchain.lexicon import wordnet
from toolchain.logic import solver
from toolchain.logic.formulas import (
    ACTUAL,
    atom,
    conjunction,
    disjunction,
    exists,
    for_all,
    negation,
    rule,
)
from toolchain.logic.proofs import prove
from toolchain.logic.solver import Solver
from toolchain.logic.tables import table
from toolchain.pipeline import analyze


def proved(premise, hypothesis):
    return prove(analyze(premise), analyze(hypothesis))


def refuted(*formulas):
    return Solver(formulas).refute(range(len(formulas)))


def test_the_least_refutation_has_only_what_it_needs():
    dog, cat, animal = (atom(kind, "x") for kind in ("dog", "cat", "animal"))
    found = Solver(
        [rule([cat], animal), exists("x", dog), rule([dog], animal), negation(exists("x", animal))]
    )
    assert found.least([0, 1, 2, 3]) == [1, 2, 3]
    assert found.refute([0, 1, 3]) is None


def test_numbers_are_compared_by_value():
    assert refuted(atom("LES", ACTUAL, '"10"', '"9.5"'))
    assert not refuted(atom("LES", ACTUAL, '"-10"', '"-9.5"'))


def test_no_word_is_read_as_the_solver_s_syntax():
    odd = atom("a|) (assert false", '"|;\\ é"')
    assert not refuted(odd)
    assert refuted(odd, negation(odd))


def test_a_search_with_no_end_is_given_up():
    """Only an infinite model satisfies these, and z3 can find none."""
    xy, yz, xz, xx = (atom("before", *pair) for pair in ("xy", "yz", "xz", "xx"))
    endless = [for_all("x", exists("y", xy)), rule([xy, yz], xz), for_all("x", negation(xx))]
    assert refuted(*endless) is None


def test_the_limit_is_on_work(monkeypatch):
    """Five pigeons do not fit in four holes, but it takes some work to see that."""
    pigeons, holes = ([f'"{kind}{n}"' for n in range(size)] for kind, size in (("p", 5), ("h", 4)))
    housed = [disjunction(atom("in", pigeon, hole) for hole in holes) for pigeon in pigeons]
    alone = [
        negation(conjunction(atom("in", pigeon, hole) for pigeon in pair))
        for hole in holes
        for pair in combinations(pigeons, 2)
    ]
    assert refuted(*housed, *alone)
    monkeypatch.setattr(solver, "WORK", 100)
    assert not refuted(*housed, *alone)


def test_a_proof_names_the_axioms_that_it_used_and_no_others():
    proof = proved("A poodle chased a cat and an animal slept.", "A dog chased a cat.")
    assert proof == ("ENTAILMENT", ("“poodle” is a kind of “dog”.",))


def test_a_proof_says_what_it_took_a_verb_to_imply():
    proof = proved("Tom managed to open the door.", "Tom opened the door.")
    assert proof.axioms == ("“manage” implies that its complement happens.",)


@pytest.mark.parametrize("hypothesis", ["Tom is singing.", "Mary is dancing."])
def test_nothing_follows_from_a_premise_that_contradicts_itself(hypothesis):
    assert proved("Tom is singing. Tom is not singing.", hypothesis) is None


@pytest.mark.parametrize("empty", ["", "?", "Ἐν ἀρχῇ ἦν"])
def test_a_text_that_says_nothing_neither_proves_nor_is_proved(empty):
    assert proved(empty, "Tom sang.") is None
    assert proved("Tom sang.", empty) is None


def test_threads_get_the_same_proofs():
    texts = ["Every dog barked.", "Every poodle barked.", "A poodle did not bark.", "Tom sang."]
    pairs = list(combinations(map(analyze, texts), 2)) * 4
    alone = [prove(*pair) for pair in pairs]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda pair: prove(*pair), pairs)) == alone
    assert {proof and proof.label for proof in alone} == {"ENTAILMENT", "CONTRADICTION", None}


def test_z3_is_loaded_only_for_a_proof():
    code = (
        "import sys, toolchain.formats.tptp, toolchain.logic.proofs; sys.exit('z3' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_disjoint_kinds_are_senses_and_none_is_below_another():
    kinds = table("words")["disjoint"]
    assert all(map(wordnet.synset_of, kinds))
    assert not [(a, b) for a in kinds for b in kinds if a != b and wordnet.is_a(a, b)]


@pytest.mark.parametrize("question", ["Did Tom sell the car?", "Who sold the car?"])
def test_tptp_keeps_only_what_a_question_presupposes(question):
    formula = tptp.write(analyze(f"{question} Mary slept.")).splitlines()[-1]
    assert "sell_v" not in formula
    assert "car_n_01(actual" in formula
    assert "sleep_v_01(actual" in formula


def test_tptp_does_not_assert_an_infinitive():
    formula = tptp.write(analyze("Tom wanted to sleep.")).splitlines()[-1]
    assert "want_v_01(actual" in formula
    assert "sleep_v_01(W1" in formula
