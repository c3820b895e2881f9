import random
from dataclasses import replace

import pytest

from tests.helpers import constraint, matches
from toolchain.constraints import Constraint
from toolchain.drawing import graph
from toolchain.formats import WRITERS
from toolchain.pipeline import analyze
from toolchain.semantics.discourse.quotations import quotations
from toolchain.semantics.discourse.resolver import resolve
from toolchain.semantics.wellformed import faults

STORY = (
    'Martha was waiting at the station when her brother appeared. "You are late," she said. '
    '"I know," Tom answered. "My train stopped outside York, and nobody told us why." '
    '"I have lost my bag. It was new," a boy cried. Every porter said, "I saw your bag."'
)
DIALOGUE = (
    '"Is it far?" asked Tom.\n\n"It is a mile," said Mary.\n\n"Then I shall walk."\n\n'
    '"I will come with you."'
)


def link_at(analysis, anaphor):
    """The link of the word that the last occurrence of `anaphor` starts with."""
    assert not list(faults(analysis.discourse.clauses))
    start = analysis.text.rindex(anaphor)
    return next((link for link in analysis.discourse.links if link.start == start), None)


def first_mention(analysis, anaphor):
    """The words at which the links from an anaphor end; `None` if it is not bound."""
    links = {link.start: link.antecedent for link in analysis.discourse.links}
    span = link_at(analysis, anaphor).antecedent
    while span and links.get(span[0]):
        span = links[span[0]]
    return span and analysis.text[slice(*span)]


def told(text, anaphor, antecedent):
    start = text.index(antecedent)
    return constraint(text, anaphor, "antecedent", f"{start}:{start + len(antecedent)}")


@pytest.mark.parametrize(
    ("text", "anaphor", "expected"),
    [
        ("Shop owners are angry. They fear that customers will stay away.", "They", "owners"),
        ("Apple released the iPhone. The company has since sold millions.", "company", "Apple"),
        ("Microsoft hired Tom. The company grew.", "company", "Microsoft"),
        ("Rotterdam is a port. The city has many bridges.", "city", "Rotterdam"),
        ("The capital of France is big. The capital of Spain is small.", "capital", None),
        ("This box is not as big as that one.", "one", None),
        ("A rash broke out on her neck.", "her", None),
        ("Tom fed his dog. Mary fed her dog.", "dog", None),
        ("Ilse Verhagen spoke first. Then Verhagen left.", "Verhagen", "Ilse Verhagen"),
        ("Mr. Bennet smiled. Mrs. Bennet left.", "Bennet", None),
    ],
)
def test_pronouns_descriptions_and_names_find_their_antecedents(
    either_set, text, anaphor, expected
):
    assert first_mention(analyze(text), anaphor) == expected


def test_a_pronoun_prefers_the_subject(either_set, request):
    if either_set == "fast":
        reason = "The fast model finds the object a little likelier here."
        request.applymarker(pytest.mark.xfail(reason=reason, strict=True))
    assert first_mention(analyze("Tom met Bill near a bank. He smiled."), "He") == "Tom"


def test_a_pronoun_passes_over_a_name_of_the_other_sex(either_set):
    analysis = analyze("The mayor, Ilse Verhagen, met Peter. He thanked her.")
    assert first_mention(analysis, "He") == "Peter"


@pytest.mark.parametrize(
    ("text", "anaphor", "expected"),
    [
        ('"I know," Tom answered.', "I", "Tom"),
        ('Mary looked at Tom and said, "I am tired."', "I", "Mary"),
        ("‘I am tired,’ said Mary.", "I", "Mary"),
        ('Tom came in. "I have lost my key. It is gone," said Mary.', "my", "Mary"),
        ('"You are late," said Mary. "I know," Tom answered.', "You", "Tom"),
        ('"Is it far?" asked Tom. "It is a mile," said Mary. "Then I shall walk."', "I", "Mary"),
        (DIALOGUE, "I shall", "Tom"),
        (DIALOGUE, "I will", "Mary"),
        (DIALOGUE, "you", "Tom"),
        ('Ann and Eve met Bill. "Where have you been, Bill?" asked Eve.', "you", "Bill"),
    ],
)
def test_a_quotation_has_a_speaker_and_a_hearer(either_set, text, anaphor, expected):
    assert first_mention(analyze(text), anaphor) == expected


def test_a_quoted_speaker_is_one_referent_with_the_one_who_speaks(either_set):
    clauses = analyze('"I know," Tom answered.').discourse.clauses
    (tom,) = (clause.arguments[0] for clause in clauses if clause.operator == "Name")
    (knowing,) = (clause.arguments[0] for clause in clauses if clause.operator.startswith("know."))
    assert (knowing, tom) in [clause.arguments for clause in clauses]
    assert not [clause for clause in clauses if '"speaker"' in clause.arguments]


def test_a_quoted_we_has_the_speaker_as_a_member(either_set):
    clauses = analyze('"We sold our house," said Tom.').discourse.clauses
    assert matches(clauses, 'p Name x "tom"; b Agent e w; b Sub w x; h house y; h Sub o x')


def test_outside_a_quotation_i_and_you_stay_speaker_and_hearer():
    analysis = analyze("Tom knows that I like you.")
    assert matches(analysis.discourse.clauses, 'b EQU x "speaker"; b EQU y "hearer"')
    assert link_at(analysis, "I").antecedent is None


def test_a_narrator_who_is_quoted_stays_the_speaker():
    clauses = analyze('Tom came in. "I am tired," I said.').discourse.clauses
    assert sum('"speaker"' in clause.arguments for clause in clauses) == 2


def test_a_corrected_speaker_holds_for_the_whole_quotation():
    text = '"I lost my hat," Tom read aloud. Mary had written it.'
    analysis = analyze(text, [told(text, "I", "Mary")])
    assert (analysis.unmet, link_at(analysis, "I").corrected) == ((), True)
    assert first_mention(analysis, "my") == "Mary"


@pytest.mark.parametrize("word", ["you", "we"])
def test_a_quoted_you_or_we_takes_a_correction(word):
    text = 'The girls waited. "Now we can see you," said Tom.'
    analysis = analyze(text, [told(text, word, "girls")])
    assert (analysis.unmet, first_mention(analysis, word)) == ((), "girls")


def test_a_quoted_word_can_be_left_unbound():
    text = '"I know," Tom answered.'
    analysis = analyze(text, [constraint(text, "I", "antecedent", "none")])
    assert matches(analysis.discourse.clauses, 'b EQU x "speaker"')
    assert link_at(analysis, "I")[2:4] == (None, True)


def test_of_two_corrections_on_one_name_the_earlier_is_outvoted():
    text = "A man met a boy. George Bush left."
    analysis = analyze(text, [told(text, "George", "man"), told(text, "Bush", "boy")])
    assert first_mention(analysis, "George") == "boy"
    assert [unmet.state for unmet in analysis.unmet] == ["outvoted"]


def test_a_speaker_under_a_negation_is_not_accessible():
    text = 'Tom has no sister. "I know," said Mary.'
    (unmet,) = analyze(text, [told(text, "I", "sister")]).unmet
    assert "not accessible" in unmet.reason


def test_an_indefinite_in_a_report_is_read_as_specific_for_a_pronoun(either_set):
    analysis = analyze("Mary says that a man came. He was tall.")
    assert first_mention(analysis, "He") == "man"
    assert matches(analysis.discourse.clauses, "b man x; b ATTRIBUTION c; c come e")


def test_a_link_has_a_confidence_unless_it_was_corrected(either_set):
    def confidence(text, constraints=()):
        return link_at(analyze(text, constraints), "He").confidence

    unclear = "Tom met Bill. He smiled."
    assert 0 < confidence(unclear) < confidence("Tom met Mary. He smiled.") <= 1
    assert confidence(unclear, [told(unclear, "He", "Bill")]) is None


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('He said, "Go. Now." She went.', ['"Go. Now."']),
        ("“Go,” he said, “and say ‘No.’ to them.”", ["“Go,”", "“and say ‘No.’ to them.”"]),
        ("The boys' dog isn't here.", []),
        ('"It began.\n\n"It ended."', ['"It began.\n\n"It ended."']),
        ('He said, "I never closed it.', []),
    ],
)
def test_quotations_are_found_across_sentences(text, expected):
    outer, _ = quotations([sentence.drs.quote_marks for sentence in analyze(text).sentences])
    assert [text[each.start : each.end + 1] for each in outer] == expected


def meanings(analysis):
    return [((sentence.start, sentence.end), sentence.drs) for sentence in analysis.sentences]


def test_any_corrections_leave_a_drs_that_every_format_can_write():
    analysis, rng = analyze(STORY), random.Random(1)
    spans = [(m.start, m.end) for _, d in meanings(analysis) for m in d.mentions + d.participants]
    for _ in range(40):
        constraints = [
            Constraint("antecedent", *anaphor, "{}:{}".format(*rng.choice(spans)))
            for anaphor in rng.sample(spans, 8)
        ]
        discourse, unmet = resolve(meanings(analysis), constraints, STORY)
        assert not list(faults(discourse.clauses))
        assert sum(link.corrected for link in discourse.links) + len(unmet) == len(constraints)
        corrected = replace(analysis, discourse=discourse)
        assert WRITERS["text"].write(corrected, None).strip() == STORY
        assert all(WRITERS[name].write(corrected, None) for name in ("sbn", "tptp", "drs-xml"))
        for sentence, unit in zip(analysis.sentences, discourse.units, strict=True):
            assert "</svg>" in graph.as_svg(sentence, unit, discourse)
