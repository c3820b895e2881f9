"""What adverbs, prepositions, times and degrees mean. Patterns are as in `test_meaning.py`."""

import pytest

from tests.helpers import constraint, matches
from toolchain.ccg.semtags import SEMANTIC_TAGS
from toolchain.pipeline import analyze
from toolchain.semantics.step import composed
from toolchain.semantics.wellformed import faults

ADVERBS = [
    ("He almost died.", "b almost s; b NEGATION c; c die e"),
    ("She nearly missed the train.", "b nearly s; b NEGATION c; c miss e"),
    ("He held an almost empty glass.", "b glass x; b NEGATION c; c empty s; b hold e"),
    ("He barely survived.", "b survive e; b barely s; b Degree e s"),
    ("He only smiled.", "b smile e; b only s; b Manner e s"),
    ("She sings as well.", "b sing e; b as_well s"),
    ("He still does not smoke.", "b still s; b NEGATION c; c smoke e"),
    ("Neither did he complain.", "b NEGATION c; c complain e"),
    ("He obviously did not come.", "b obviously s; b NEGATION c; c come e"),
    ("Sadly, nobody came.", "b sadly s; b NEGATION c; c come e"),
    ("He did not answer quickly.", "b NEGATION c; c quickly s; c Manner e s"),
    ("He probably left.", "b probably s; b POSSIBILITY c; c leave e"),
    ("He is probably not happy.", "b POSSIBILITY c; c NEGATION d; d happy s"),
    ("That is not necessarily true.", "b NEGATION c; c NECESSITY d; d true s"),
    ("He allegedly stole it.", "b allegedly s; b Proposition s c; c steal e"),
    ("He often smokes.", 'b smoke e; b Frequency e x; b Quantity x "+"'),
    ("He seldom smiles.", 'b NEGATION c; c smile e; c Frequency e x; c Quantity x "+"'),
    ("He does not always win.", "b time t; b NEGATION c; c win e; c Time e t"),
    ("They often did not come.", "b often s; b Frequency t s; b NEGATION c; c Time e t"),
    ("They took it once daily.", 'b day d; b NEGATION c; c Frequency e x; c Quantity x "1"'),
    ("She swims twice a week.", 'b week w; b NEGATION c; c Frequency e x; c Quantity x "2"'),
    ("They built a highway here.", "p location x; b Location y x"),
]
TIMES = [
    ("I won't be back before midnight.", 'c Time s t; c TPR t y; c ClockTime y "00:00"'),
    ("He left after the war.", "b Time e t; b TPR y t; p war y"),
    ("Prior to the war, he farmed.", "b Time e t; b TPR t y; p war y"),
    ("He left two days after the war.", "b TAB y z; b TAB z t; b Time e t; p war y"),
    ("He did not leave until Monday.", 'b NEGATION c; c TPR t y; c DayOfWeek y "monday"'),
    ("He slept until noon.", 'b Finish e y; b ClockTime y "12:00"'),
    ("Finish it by Friday.", 'b Time e t; b LEQ t y; b DayOfWeek y "friday"'),
    ("He replied within two days.", "b Duration e z; b LEQ z y"),
    (
        "Prices rose between 2010 and 2015.",
        'b Time e t; b LEQ y t; b LEQ t z; b YearOfCentury y "2010"; b YearOfCentury z "2015"',
    ),
    ("He ruled from 1990 to 1995.", 'b Start e y; b Finish e z; b YearOfCentury z "1995"'),
    ("It was built in the 1990s.", 'b Time e t; p Decade t "199X"'),
    ("He moved last year.", 'b Time e t; b TIN t y; b year y; b TAB y z; b TIN "now" z'),
    ("Next week, she will leave.", 'b Time e t; b TIN t y; b week y; b TAB z y; b TIN "now" z'),
    (
        "Tom Smith (born 3 April 1978) is a singer.",
        'b bear e; b Time e t; b YearOfCentury t "1978"',
    ),
    ("He met a former teacher.", 'b teacher r; b Time r t; b TPR t "now"'),
    ("He slept all day.", "b sleep e; b Duration e x; b day x"),
    ("He left after eating.", "b leave e; b eat f; b TPR f e"),
    ("He would have won.", "b NECESSITY c; c win e"),
    ("He would not have won.", "b NECESSITY c; c NEGATION d; d win e"),
]
PREPOSITIONS = [
    ("She lives near the beach.", "b Location e z; b APX z y; p beach y"),
    ("He sat next to Mary.", 'b Location e z; b SY1 z y; p Name y "mary"'),
    ("It stands between two trees.", "b Location e z; b SY2 z y; b tree y"),
    ("The temperature fell below 5 degrees.", "b Value e z; b LES z y"),
    ("They played despite the rain.", "b play e; b CONTRAST c; c Participant f x; p rain x"),
    ("Because of the rain, he did not come.", "b EXPLANATION c; c Participant f x; p rain x"),
    ("Everyone except Tom left.", 'c person x; c NEQ x y; p Name y "tom"'),
    ("He drank tea instead of coffee.", "b tea x; b NEGATION c; c coffee y"),
    ("He saw it as a gift rather than a loan.", "b gift x; b NEGATION c; c loan y"),
    ("According to the police, he fled.", "b Source s x; b Proposition s c; c flee e"),
    ("He likes fruits such as apples.", "b fruit x; b apple y; b Sub x y"),
    ("They voted against the bill.", "b vote e; b Manner e s; b anti s; b Stimulus s x"),
]
DEGREES = [
    (
        "The cells grew more slowly than the controls.",
        "b slowly s; b Degree s d; b more d; b Theme d x; b Co-Theme d y; p cell x; q control y",
    ),
    ("Tom is taller than Mary is.", 'b more d; b Co-Theme d y; p Name y "mary"'),
    ("He spoke as quietly as Mary.", 'b Degree s d; b as d; b Co-Theme d y; p Name y "mary"'),
    ("He ran too slowly to win.", "b run e; b NEGATION c; c POSSIBILITY d; d win f"),
    ("He is old enough to vote.", "b old s; b POSSIBILITY c; c vote e"),
    ("He was so tired that he slept.", "b tired s; b RESULT c; c sleep e"),
]


def operators(clauses):
    return [clause.operator for clause in clauses]


@pytest.mark.parametrize(("text", "pattern"), [*ADVERBS, *TIMES, *PREPOSITIONS, *DEGREES])
def test_constructions(either_set, text, pattern):
    clauses = analyze(text).discourse.clauses
    assert matches(clauses, pattern)
    assert not list(faults(clauses))


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("Nobody has ever seen it.", 1),
        ("She has never ever lied.", 1),
        ("She no longer trusts him.", 1),
        ("He does not smoke any more.", 1),
        ("No, he did not come.", 1),
        ("He not only sings but also dances.", 0),
        ("He came regardless of the rain.", 0),
    ],
)
def test_the_number_of_negations(either_set, text, count):
    assert operators(analyze(text).discourse.clauses).count("NEGATION") == count


@pytest.mark.parametrize(
    "text",
    [
        "He is going to leave.",
        "He will have left.",
        "He was now tired.",
        "He only eats fish.",
        "He is cooking right now.",
    ],
)
def test_a_verb_group_has_one_tense(either_set, text):
    assert sum('"now"' in c.arguments for c in analyze(text).discourse.clauses) == 1


@pytest.mark.parametrize(
    ("text", "index"),
    [
        ("He almost died.", 1),
        ("He only smiled.", 1),
        ("Nobody has ever seen it.", 2),
        ("He never smiled.", 1),
        ("He left before noon.", 2),
        ("They played despite the rain.", 2),
    ],
)
def test_a_closed_class_word_means_the_same_under_any_predicted_tag(text, index):
    (sentence,) = analyze(text).sentences
    for semtag in SEMANTIC_TAGS:
        mistagged = composed(sentence.with_values({("semtag", index): semtag}))
        assert operators(mistagged.drs.clauses) == operators(sentence.drs.clauses), semtag


@pytest.mark.parametrize(
    ("text", "word", "layer", "value", "pattern"),
    [
        ("He almost died.", "almost", "semtag", "INT", "b die e; b almost s; b Degree e s"),
        ("He only smiled.", "only", "semtag", "POS", "b POSSIBILITY c; c smile e"),
        ("He left after the war.", "after", "roles", "[Causer]", "b Causer e x; p war x"),
        ("He slept until noon.", "until", "roles", "[Goal]", "b Goal e x"),
        ("He almost died.", "almost", "term", r"\H.H", "b die e; b TPR t y"),
    ],
)
def test_a_correction_wins_over_a_reading(text, word, layer, value, pattern):
    corrected = analyze(text, [constraint(text, word, layer, value)])
    assert matches(corrected.discourse.clauses, pattern)
    assert not matches(analyze(text).discourse.clauses, pattern)
