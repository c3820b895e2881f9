"""What sentences mean. A pattern is clauses that must all occur, with variables that may be any."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import constraint, matches, token
from toolchain.ccg.common_categories import CATEGORIES
from toolchain.ccg.semtags import SEMANTIC_TAGS
from toolchain.constraints import Constraint
from toolchain.drs import Clause
from toolchain.pipeline import analyze
from toolchain.semantics.composition.flattening import Flattened
from toolchain.semantics.inspection import lexical_term, meaning_at
from toolchain.semantics.lambda_drt.reduction import Declared, Stated
from toolchain.semantics.wellformed import faults


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("A dog barked.", 'b dog x; b bark e; b Agent e x; b Time e t; b TPR t "now"'),
        ("She will sing.", 'b sing e; b Time e t; b TPR "now" t'),
        ("A customer did not pay.", 'b customer x; b NEGATION c; c pay e; b TPR t "now"'),
        ("Tom is unhappy.", "b NEGATION c; c happy s"),
        ("Every dog barks.", "b NEGATION c; c dog x; c NEGATION d; d bark e"),
        ("No dog barks.", "b NEGATION c; c dog x; c bark e"),
        ("You must not smoke.", "b NECESSITY c; c NEGATION d; d smoke e"),
        ("I can't swim.", "b NEGATION c; c POSSIBILITY d; d swim e"),
        ("If it rains, we stay.", "b CONDITION c; c rain e; c CONSEQUENCE d; d stay f"),
        ("She laughs or cries.", "b DIS c d; c laugh e; d cry f"),
        ("He sings or dances.", "b DIS c d; c sing e; d dance f"),
        ("Who stole the bread?", 'b Name x "?"; b steal e; b Agent e x'),
        (
            "Tom is taller than Mary.",
            'b tall s; b Degree s d; b more d; b Co-Theme d y; c Name y "mary"',
        ),
        ("Tom and Mary laughed.", "b Sub g x; b Sub g y; b laugh e; b Agent e g"),
        (
            "I like the book that she wrote.",
            "c book x; c write e; c Result e x; b like f; b Stimulus f x",
        ),
        ("This is the house in which she lives.", "b house x; b live e; b Location e x"),
        ("Tom talked about himself.", "b talk e; b Topic e x; b Agent e x"),
        ("When the old frog missed him, she cried.", "p frog x; p female x; b cry e; b Agent e x"),
        ("Mary wants to sing.", "b want e; b Pivot e x; b sing f; b Agent f x"),
        ("Tom told Mary to sing.", 'p Name x "mary"; b sing f; b Agent f x'),
        (
            "The king was killed by a thief.",
            "b kill e; b Patient e x; b Agent e y; b Role y r; b thief r",
        ),
        (
            "Michelle thinks that Obama smokes.",
            "b think e; b Proposition e c; b ATTRIBUTION c; c smoke f",
        ),
        ("Tom's car stopped.", 'p Name x "tom"; q car y; q User y x; p PRESUPPOSITION q'),
        ("She lives in New York.", 'p Name x "new~york"; b Location e x'),
        ("He has two hundred books.", 'b book x; b Quantity x "200"'),
        ("It cost $1.5 million.", 'b Unit x u; b dollar u; b Quantity x "1500000"'),
        (
            "He died on May 4, 1990.",
            'b Time e t; b MonthOfYear t "05"; b DayOfMonth t "04"; b YearOfCentury t "1990"',
        ),
        ("We left at 7:30 p.m.", 'b Time e t; b ClockTime t "19:30"'),
        ("She took part in the race.", "b take_part e; b Agent e x; p female x"),
        ("The meeting took place in Rome.", "b take_place e; b Theme e x; p meeting x"),
        ("The alarm clock rang.", "p alarm_clock x; b ring e"),
        ("I stayed because it rained.", "b stay e; b EXPLANATION c; c rain f"),
        ("He tried. But he failed.", "b try e; b CONTRAST c; c fail f"),
        ("He tried. He failed.", "b try e; b CONTINUATION c; c fail f"),
    ],
)
def test_constructions(text, pattern):
    clauses = analyze(text).discourse.clauses
    assert matches(clauses, pattern)
    assert not list(faults(clauses))


@pytest.mark.parametrize(
    ("word", "layer", "value", "pattern"),
    [
        ("duck", "pos", "VB", "b duck e; b see f"),
        ("duck", "sense", "duck.n.03", "p duck.n.03 x"),
        ("saw", "roles", "[Patient,Agent]", "b Patient e x; p duck x"),
        ("saw", "semtag", "EFS", 'b TPR "now" t'),
        ("Tom", "symbol", "thomas", 'p Name x "thomas"'),
        ("Tom", "term", r"\x.[| cat.n.01(x), Name(x, SYMBOL)]", 'p cat x; p Name x "tom"'),
    ],
)
def test_each_layer_reaches_the_meaning(word, layer, value, pattern):
    text = "Tom saw her duck."
    settled = [constraint(text, "duck", "pos", "NN")]
    corrected = analyze(text, [*settled, constraint(text, word, layer, value)])
    assert matches(corrected.discourse.clauses, pattern)
    assert corrected.discourse != analyze(text, settled).discourse


@pytest.mark.parametrize(("category", "pattern"), [("n/n", "p dog_food x"), ("n", "b food x")])
def test_a_compound_follows_the_derivation(category, pattern):
    text = "She gave the dog food."
    analysis = analyze(text, [constraint(text, "dog", "category", category)])
    assert matches(analysis.discourse.clauses, pattern)


@pytest.mark.parametrize(
    "text",
    [
        "She watered every plant.",
        pytest.param(
            "The plant grows in the garden.",
            marks=pytest.mark.xfail(
                reason="it is taken for a factory", raises=AssertionError, strict=True
            ),
        ),
    ],
)
def test_the_context_chooses_a_sense(text):
    assert token(analyze(text), "plant").value("sense") == "plant.n.02"


def test_a_quantifier_can_be_given_wide_scope():
    text = "Every student read a book."
    assert matches(analyze(text).discourse.clauses, "b NEGATION c; c NEGATION d; d book x")
    wide = analyze(text, [Constraint("scope", 19, 20, "clause")])
    assert matches(wide.discourse.clauses, "b book x; b NEGATION c; c NEGATION d; d read e")


def test_a_relation_can_be_corrected_between_sentences_and_within_one():
    text = "He fell and he cried. She pushed him."
    given = [
        constraint(text, "and", "relation", "RESULT"),
        constraint(text, "She", "relation", "EXPLANATION"),
    ]
    assert matches(analyze(text, given).discourse.clauses, "b RESULT c; c EXPLANATION d; d push e")


@pytest.mark.parametrize(
    ("word", "layer", "value", "cause"),
    [
        ("dog", "term", r"\P.P(SYMBOL)", "needs a term of type <e,t>"),
        ("barks", "scope", "clause", "Only a noun phrase"),
        ("barks", "relation", "RESULT", "first word"),
        ("barks", "antecedent", "2:5", "Only a pronoun"),
    ],
)
def test_a_correction_in_the_wrong_place_says_why(word, layer, value, cause):
    (unmet,) = analyze("A dog barks", [constraint("A dog barks", word, layer, value)]).unmet
    assert (unmet.state, cause in unmet.reason) == ("unsatisfiable", True)


def test_a_sentence_that_fails_costs_only_itself():
    text = "A dog barks. A cat sleeps."
    endless = r"(\F.\x.[| F(x), F(x)])(" * 18 + "SENSE" + ")" * 18
    analysis = analyze(text, [constraint(text, "dog", "term", endless)])
    assert [(notice.code, notice.end) for notice in analysis.warnings] == [("no-meaning", 12)]
    assert matches(analysis.discourse.clauses, "b CONTINUATION c; c cat x")


@pytest.mark.parametrize("text", ["A dog barked", "A dog barks"])
def test_partial_meanings(text):
    analysis = analyze(text)
    (sentence,) = analysis.sentences
    assert str(meaning_at(sentence, 0, 2)) == r"\P1.[x1 | dog.n.01(x1), P1(x1)]"
    assert str(lexical_term(sentence, 1)) == r"\y1.SENSE(y1)"
    assert token(analysis, "dog").value("symbol") == "dog"


def test_the_checker_finds_each_kind_of_fault():
    declared = [Clause("b1", "NEGATION", ("b2",)), Clause("b2", "REF", ("x1",))]
    for clause, cause in [
        (Clause("b1", "dog.n.01", ("x1",)), "free"),
        (Clause("b2", "NEGATION", ("b1",)), "loop"),
        (Clause("b2", "Likes", ("x1", "x1")), "signature"),
        (Clause("b1", "REF", ("x1",)), "twice"),
    ]:
        assert cause in next(faults([*declared, clause]))


WORDS = (
    "the a every no his man dog Tom he it who that saw thinks and or if not must to eat with of "
    "was 's mother , . because two"
).split()


@given(st.lists(st.sampled_from(WORDS), min_size=1, max_size=16).map(" ".join), st.data())
def test_any_text_under_any_corrections_has_a_well_formed_meaning(text, data):
    tokens = [t for sentence in analyze(text, layers=()).sentences for t in sentence.tokens]
    values = {
        "semtag": list(SEMANTIC_TAGS),
        "category": list(CATEGORIES)[:60],
        "scope": ["clause", "sentence"],
        "roles": ["[]", "[Equal]", "[Name,Time]"],
        "antecedent": [f"{t.start}:{t.end}" for t in tokens],
    }
    edits = data.draw(
        st.lists(
            st.tuples(st.sampled_from(range(len(tokens))), st.sampled_from(list(values))),
            max_size=5,
        )
    )
    constraints = [
        Constraint(layer, tokens[i].start, tokens[i].end, data.draw(st.sampled_from(values[layer])))
        for i, layer in edits
    ]
    analysis = analyze(text, constraints)
    assert not list(faults(analysis.discourse.clauses))
    assert "no-meaning" not in {notice.code for notice in analysis.warnings}


def test_a_clause_that_is_used_twice_gets_its_own_referents():
    shared = [Declared("x1", None), Stated("dog.n.01", ("x1",), None)]
    clauses = Flattened([Stated(op, (shared,), None) for op in ("NEGATION", "POSSIBILITY")]).clauses
    assert matches(clauses, "b NEGATION c; c dog x; b POSSIBILITY d; d dog y")
    assert not list(faults(clauses))


def test_a_pronoun_follows_its_antecedent_when_that_is_bound_later():
    text = "Malta is small. Malta, named after its honey, was ruled by knights."
    clauses = analyze(text).discourse.clauses
    assert not list(faults(clauses))
    assert sum(clause.operator == "Name" for clause in clauses) == 1
