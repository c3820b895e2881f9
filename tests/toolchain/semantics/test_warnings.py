import pytest

from tests.helpers import constraint, matches
from toolchain.ccg.category import parse
from toolchain.corpora.words import Word
from toolchain.evaluation.vanishing import vanishing_scores
from toolchain.pipeline import analyze
from toolchain.semantics.composition import fallback
from toolchain.semantics.lambda_drt import terms

ADVERB = r"(s\np)\(s\np)"


def corrected(text, *corrections):
    analysis = analyze(text, [constraint(text, *each) for each in corrections])
    assert not analysis.unmet
    return analysis


def warned(analysis):
    return [(each.code, analysis.text[each.start : each.end]) for each in analysis.warnings]


@pytest.mark.parametrize(
    "text",
    [
        "The old farmer sold three cows to his neighbour.",
        "It rained.",
        "Swimming is fun.",
        "You must not smoke.",
        "About fifty people came.",
        "However, the train left.",
        "If it rains, then we stay.",
        "Tom or Mary sang.",
        "Only Mary came.",
        "When the bell rang, Tom stood and left.",
        "Anna, a doctor, smiled.",
        "She put her coat on.",
        "He left in order to sleep.",
        "Tom sang, and so did Bill.",
    ],
)
def test_a_sound_meaning_has_no_warning(text):
    assert warned(analyze(text)) == []


@pytest.mark.parametrize(("text", "word"), [("Tom ran fast.", "fast"), ("We sang well.", "well")])
def test_a_modifier_that_the_lexicon_lacks_keeps_its_concept_until_it_is_corrected(text, word):
    odd = [(word, "category", ADVERB), (word, "pos", "RB"), (word, "semtag", "GRE")]
    analysis = corrected(text, *odd)
    assert matches(analysis.discourse.clauses, f"b {word} s; b Manner e s")
    assert warned(analysis) == [("fallback", word)]
    assert f"“{word}” as GRE with the category {ADVERB}" in analysis.warnings[0].message
    for mend in (("semtag", "IST"), ("semtag", "NIL")):
        assert warned(corrected(text, *odd[:2], (word, *mend))) == []
    assert warned(corrected(text, *odd, (word, "term", r"\H.H"))) == []


def test_the_fallback_keeps_the_arguments_of_a_content_word():
    odd = [("north", "category", f"({ADVERB})/pp"), ("north", "semtag", "GRE")]
    analysis = corrected("Tom slept north of the river.", *odd, ("north", "pos", "RB"))
    assert matches(analysis.discourse.clauses, "b north s; b Manner e s; c river x")
    assert warned(analysis) == [("fallback", "north")]


@pytest.mark.parametrize("category", [f"({ADVERB})/pp", r"((s/s)/s:dcl)/np", r"(n\n)/(s:adj\np)"])
def test_the_fallback_of_a_function_word_uses_each_argument(category):
    term = fallback.without_concept(parse(category))
    taken = [f"A{n}" for n in range(2) if f"\\A{n}." in term]
    assert taken
    assert all(str(terms.parse(term)).count(name) > 1 for name in taken)


def test_words_that_a_term_drops_are_warned_of_together():
    text = "Tom slept in a big tent."
    dropping = [("in", "category", f"({ADVERB})/np"), ("in", "term", r"\Q.\H.H")]
    assert warned(corrected(text, *dropping)) == [("no-condition", "big tent")]


def test_a_word_that_lives_in_anothers_conditions_is_aligned_to_them():
    clauses = analyze("You must not smoke.").discourse.clauses
    assert any(c.operator == "NEGATION" and (9, 12) in c.spans for c in clauses)


def test_a_verb_with_no_participant_is_warned_of():
    nobody = ("Somebody", "term", r"\P.P(NOTHING)")
    analysis = corrected("Somebody laughed.", ("Somebody", "category", "np"), nobody)
    assert warned(analysis) == [("no-participant", "laughed")]


@pytest.mark.parametrize(
    ("wrong", "right"), [("hammer.n.02", "doctor.n.01"), ("city.n.01", "teacher.n.01")]
)
def test_a_referent_of_clashing_kinds_is_warned_of_until_a_sense_is_corrected(wrong, right):
    text = "The woman, a doctor, smiled."
    tags = [(",", "category", r"(np\np)/np"), (",", "semtag", "EQU"), ("doctor", "semtag", "CON")]
    analysis = corrected(text, *tags, ("doctor", "sense", wrong))
    assert warned(analysis) == [("clashing-kinds", "doctor")]
    assert wrong in analysis.warnings[0].message
    assert warned(corrected(text, *tags, ("doctor", "sense", right))) == []


def test_a_clause_that_is_there_twice_is_warned_of():
    twice = ("loudly", "term", r"\V.\Q.\F.Q(\x.[| V(\P.P(x), F), V(\P.P(x), F)])")
    analysis = corrected("Tom sang loudly.", ("loudly", "category", ADVERB), twice)
    assert warned(analysis) == [("duplicate-clause", "sang")]


def test_the_score_counts_a_dropped_word_and_its_warning():
    dropping = [("in", "category", f"({ADVERB})/np"), ("in", "term", r"\Q.\H.H")]
    (sentence,) = corrected("Tom was seated in big tents.", *dropping).sentences
    tags = "NNP VBD VBN IN JJ NNS .".split()
    gold = [Word(token.form, pos=tag) for token, tag in zip(sentence.tokens, tags, strict=True)]
    scores = {each.measure: each.value for each in vanishing_scores("", [(sentence, gold)])}
    assert scores["content words with no condition"] == 50
    assert scores["those with no condition that are warned of"] == 100
    assert scores["other content words that are warned of"] == 0
