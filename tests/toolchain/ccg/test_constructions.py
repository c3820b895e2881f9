"""The constructions of long sentences: their categories, and what they mean."""

import pytest

from tests.helpers import constraint, matches, token
from toolchain.pipeline import analyze

SAID = "b say e; b Agent e x; b Proposition e p"


@pytest.mark.parametrize(
    ("text", "word", "category", "pattern"),
    [
        ('"The bridge is safe," said Tom.', "said", r"(s:dcl\s:dcl)/np", f"{SAID}; p safe s"),
        ('"The bridge is safe," she said.', "said", r"(s:dcl\s:dcl)\np", f"{SAID}; p safe s"),
        (
            '"Where?" asked Tom.',
            "asked",
            r"(s:dcl\s:wq)/np",
            'b ask e; b Agent e x; c Name x "tom"; b Proposition e p; p location y',
        ),
        (
            '"Did you lock the gate?" asked the shepherd.',
            "asked",
            r"(s:dcl\s:q)/np",
            "b ask e; b Agent e x; b Proposition e p; p lock f",
        ),
        (
            '"Open the gate!" cried the shepherd.',
            "cried",
            r"(s:dcl\(s:b\np))/np",
            'b Agent e x; b Proposition e p; p open f; p Agent f y; p EQU y "hearer"',
        ),
        (
            "The public, he said, proved the critics wrong.",
            "said",
            r"((s\np)/(s\np))\np",
            f"{SAID}; p prove f",
        ),
        (
            "The letter she wrote arrived yesterday.",
            "wrote",
            r"(s:dcl\np)/np",
            "b letter x; b write e; b Result e x; c arrive f; c Theme f x",
        ),
        (
            "The bread baked in the morning was sold by noon.",
            "baked",
            r"s:pss\np",
            "b bread x; b bake e; c sell f; c Theme f x",
        ),
        (
            "The man standing at the door smiled.",
            "standing",
            r"s:ng\np",
            "b man x; b stand e; c smile f; c Agent f x",
        ),
        (
            "Anna, a young doctor, opened the door.",
            ",",
            r"(np\np)/np",
            'b Name x "anna"; c EQU x y; c Role y r; c doctor r; c open e; c Agent e x',
        ),
    ],
)
def test_a_construction_has_its_category_and_its_meaning(
    request, either_set, text, word, category, pattern
):
    if (either_set, word) == ("fast", "standing"):
        reason = "The fast model takes the place for an argument."
        request.applymarker(pytest.mark.xfail(reason=reason, strict=True))
    analysis = analyze(text)
    assert [sentence.complete for sentence in analysis.sentences] == [True]
    assert token(analysis, word).value("category") == category
    assert matches(analysis.discourse.clauses, pattern)


@pytest.mark.parametrize(
    "text", ["The bridge is safe, he has said.", "The bridge, he has said, is safe."]
)
def test_a_report_of_several_words_takes_the_whole_clause(either_set, text):
    analysis = analyze(text, [constraint(text, "said", "category", r"(s:pt\np)/s:dcl")])
    assert analysis.unmet == ()
    assert matches(analysis.discourse.clauses, f"{SAID}; p safe s")


def test_the_time_of_a_report_is_not_that_of_what_it_reports(either_set):
    clauses = analyze("Prices rose, the minister said yesterday.").discourse.clauses
    assert matches(clauses, f"{SAID}; p rise f; b Time e t; b TIN t d")


@pytest.mark.parametrize(
    ("text", "word", "pattern"),
    [
        ("Nobody in the room laughed.", "Nobody", "b NEGATION c; c person x; c laugh e"),
        ("Everyone in the room laughed.", "Everyone", "b NEGATION c; c NEGATION d; d laugh e"),
    ],
)
def test_a_pronoun_quantifies_even_with_a_nouns_category(either_set, text, word, pattern):
    analysis = analyze(text, [constraint(text, word, "category", "n")])
    assert matches(analysis.discourse.clauses, pattern)


def test_an_infinitive_says_what_a_plan_is(either_set):
    clauses = analyze("The plan to close the mill failed.").discourse.clauses
    assert matches(clauses, "b plan x; c close e; c Theme x e")


def test_a_town_is_not_its_country(either_set):
    text = "She lives in Lyon, France."
    analysis = analyze(text, [constraint(text, ",", "category", r"(np\np)/np")])
    assert matches(analysis.discourse.clauses, 'b Name x "lyon"; c Name y "france"; d PartOf x y')


@pytest.mark.parametrize(
    ("text", "word", "semtag"),
    [
        ("Both cells carry the same gene.", "same", "IST"),
        ("The council met again on Thursday.", "Thursday", "DOW"),
        ("The mill closed in September 1987.", "September", "MOY"),
        ("The mill closed in September 1987.", "1987", "YOC"),
        ("The town grew quickly in the 1960s.", "1960s", "DEC"),
    ],
)
def test_semantic_tags_reach_words_that_the_pmb_hardly_has(either_set, text, word, semtag):
    assert token(analyze(text, layers=["semtag"]), word).value("semtag") == semtag
