import random

import pytest

from tests.helpers import constraint, token
from tests.trees import GERMAN, arc, faults, head_words, tabbed, written_arcs
from toolchain.formats import READERS, WRITERS
from toolchain.pipeline import analyze

(SOURCE,) = READERS["conllu"](tabbed(GERMAN))
TEXT, GIVEN = SOURCE.text, written_arcs(tabbed(GERMAN))


def analysed(source, *corrections, language="de"):
    constraints = [*source.constraints, *corrections]
    return analyze(source.text, constraints, language=language, boundaries=source.boundaries)


def exported(source, *corrections, language="de"):
    return WRITERS["conllu"].write(analysed(source, *corrections, language=language), source)


def changes(conllu):
    return dict(written_arcs(conllu).items() - GIVEN.items())


def test_the_validator_refuses_a_cycle():
    assert not faults(tabbed(GERMAN), "de")
    assert "non-tree" in faults(tabbed(GERMAN.replace("2 ccomp", "8 ccomp")), "de")


def test_a_given_tree_constrains_in_any_language_and_a_fused_form_is_one_node():
    analysis = analysed(SOURCE)
    assert not analysis.unmet
    heads = head_words(analysis.sentences[0])
    assert (heads["im"], heads["Haus"], heads["sagt"]) == ("Haus", "wohnen", "root")
    assert token(analysis, "im").value("deprel") == "case"
    assert token(analysis, "Haus").value("deprel") == "obl:loc"
    assert token(analysis, "Anna").value("feats") == "Case=Nom|Number=Sing"
    assert changes(exported(SOURCE)) == {}


@pytest.mark.parametrize(
    ("correction", "changed"),
    [
        (arc(TEXT, "Haus", "sagt"), {"Haus": ("sagt", "obl:loc")}),
        (arc(TEXT, "im", "wir"), {"in": ("wir", "case"), "dem": ("wir", "det")}),
        (constraint(TEXT, "im", "deprel", "mark"), {"in": ("Haus", "mark")}),
        (arc(TEXT, "wohnen", "root"), {"wohnen": ("root", "root"), "sagt": ("wohnen", "dep")}),
        (arc(TEXT, "sagt", "wohnen"), {"wohnen": ("root", "root"), "sagt": ("wohnen", "dep")}),
    ],
)
def test_a_corrected_tree_is_written_as_corrected(correction, changed):
    conllu = exported(SOURCE, correction)
    assert changes(conllu) == changed
    assert faults(conllu, "de") == ""


def test_any_corrections_to_a_given_tree_leave_it_valid():
    words, chance = [each.text for each in analysed(SOURCE).sentences[0].tokens], random.Random(0)
    for _ in range(40):
        some = [
            arc(TEXT, word, chance.choice([*words, "root"])) for word in chance.sample(words, 3)
        ]
        some.append(
            constraint(TEXT, chance.choice(words), "deprel", chance.choice(["root", "obj"]))
        )
        assert faults(exported(SOURCE, *chance.sample(some, 4)), "de") == "", some


def test_corrected_features_replace_the_given_ones():
    conllu = exported(SOURCE, constraint(TEXT, "Anna", "feats", "_"))
    assert conllu.splitlines()[2].split("\t")[5] == "_"


def test_values_that_no_layer_takes_are_reported_and_written_back():
    content = tabbed(GERMAN.replace("2 nsubj", "99 subject").replace("Person=3", "3rd"))
    (source,) = READERS["conllu"](content)
    assert all(part in source.remark for part in ("1 head", "1 deprel", "1 feats"))
    anna, sagt = (line.split("\t") for line in exported(source).splitlines()[2:4])
    assert (anna[6:8], sagt[5]) == (["99", "subject"], "3rd")


def test_missing_ids_and_texts_are_added_and_differ_between_documents():
    bare = "# newdoc\n" + GERMAN.split("\n", 2)[2]
    conllu = "".join(map(exported, READERS["conllu"](tabbed(bare * 2))))
    assert faults(conllu, "de") == ""
    assert conllu.count(f"# text = {TEXT}\n") == 2
