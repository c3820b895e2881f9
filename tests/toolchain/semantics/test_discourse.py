import pytest
from lxml import etree

from tests.helpers import constraint, matches
from toolchain.drawing import discourse
from toolchain.evaluation.counter import overlap
from toolchain.formats import WRITERS
from toolchain.formats.clf import read_clauses
from toolchain.pipeline import analyze
from toolchain.semantics.wellformed import faults


def antecedent(analysis, anaphor):
    link = next(
        each for each in analysis.discourse.links if each.start == analysis.text.rindex(anaphor)
    )
    assert not list(faults(analysis.discourse.clauses))
    return link.antecedent and analysis.text[slice(*link.antecedent)]


@pytest.mark.parametrize(
    ("text", "anaphor", "expected"),
    [
        ("Every farmer who owns a donkey feeds it.", "it", "donkey"),
        ("If a woman finds a coin, she keeps it.", "she", "woman"),
        ("Tom met Mary. She smiled.", "She", "Mary"),
        ("A boy bought two books. They were old.", "They", "books"),
        ("Tom bought himself a hat.", "himself", "Tom"),
        ("Tom hit him.", "him", None),
        ("I don't have a car. It is red.", "It", None),
        ("Every boy smiled. He left.", "He", None),
        ("A fox came. The fox was hungry.", "fox", "fox"),
        ("George Bush spoke. Bush left.", "Bush", "George Bush"),
    ],
)
def test_anaphora_respects_accessibility_and_agreement(text, anaphor, expected):
    assert antecedent(analyze(text), anaphor) == expected


def test_a_presupposition_projects_out_of_negation():
    clauses = analyze("I did not see the king.").discourse.clauses
    assert matches(clauses, "b NEGATION c; p PRESUPPOSITION c; p king x")


def test_a_presupposition_is_trapped_by_its_quantifier():
    clauses = analyze("Every boy loves his dog.").discourse.clauses
    assert matches(clauses, "b NEGATION c; c boy x; c dog y; c Owner y x")


def test_a_presupposition_is_bound_in_a_conditional():
    clauses = analyze("If Tom has a dog, the dog is happy.").discourse.clauses
    assert matches(clauses, "c dog x; c CONSEQUENCE d; d happy s; d Experiencer s x")


@pytest.mark.parametrize(("value", "expected"), [("0:3", "Tom"), ("8:12", "Bill"), ("none", None)])
def test_an_expert_chooses_the_antecedent(value, expected):
    text = "Tom met Bill. He smiled."
    assert (
        antecedent(analyze(text, [constraint(text, "He", "antecedent", value)]), "He") == expected
    )


@pytest.mark.parametrize(
    ("value", "cause"),
    [("15:18", "not accessible"), ("8:12", "no referent"), ("26:29", "come before")],
)
def test_an_impossible_antecedent_says_why(value, cause):
    text = "I don't have a car. It is red."
    (unmet,) = analyze(text, [constraint(text, "It", "antecedent", value)]).unmet
    assert cause in unmet.reason


def written(name, text):
    return WRITERS[name].write(analyze(text), None)


def test_clauses_are_written_with_offsets_and_read_back():
    text = 'Tom said 100% of "New\nYork" is not his.'
    ((_, clauses),) = read_clauses(written("clf", text))
    assert [clause[:3] for clause in clauses] == [
        clause[:3] for clause in analyze(text).discourse.clauses
    ]
    assert "% Tom [0...3]" in written("clf", text)


def test_drs_xml_points_to_the_words(request, either_set):
    if either_set == "fast":
        reason = "The fast model misparses the sentence around the angle brackets."
        request.applymarker(pytest.mark.xfail(reason=reason, raises=ValueError, strict=True))
    root = etree.fromstring(
        written("drs-xml", "If a dog barks, <Tom> & I don't sleep\x01.").encode()
    )
    (index,) = root.xpath("//imp/drs[1]//pred[@symbol='dog']//index/text()")
    assert root.xpath(f"//word[@xml:id='{index}']/text()") == ["dog"]
    assert root.xpath("//imp/drs[2]//not//pred[@symbol='sleep']")


def test_tptp():
    formula = written("tptp", "No dog barks.").splitlines()[-1]
    assert formula.startswith("  (? [T1] : (time_n_08(actual,T1) & (T1 = c_now) & ~ (? [X1,E1] : (")
    assert "(dog_n_01(actual,X1) & bark_v_0" in formula


def test_drawings_of_boxes():
    units = analyze("Tom didn't see R&D. He left.").discourse.units
    assert "male.n.02(x1)" in etree.fromstring(discourse.as_svg(units)).itertext()
    assert r"$\neg$" in discourse.as_latex(units)


def test_the_scorer_ignores_names_synonyms_and_the_direction_of_of_roles():
    ours = 'b1 REF x1\nb1 car "n.01" x1\nb1 AttributeOf s1 x1\nb1 NEGATION b2\n'
    gold = 'b7 auto "n.01" x9\nb7 Attribute x9 s3\nb7 NEGATION b3\nb3 REF x2\n'
    assert overlap(*(next(read_clauses(text))[1] for text in (ours, gold))) == (3, 3, 4)
