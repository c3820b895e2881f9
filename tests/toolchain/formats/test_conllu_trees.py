import random
from dataclasses import replace

import pytest

from tests.helpers import constraint, gmb, token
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


PROSE = (
    "“We can't go,” said Dr. O'Neil—a well-known, 45-year-old vet. Cafe\u0301 prices rose 3.5%!\n\n"
    "See https://example.org/a|b_c or\tcall (555) 010-0199 :-) # \U0001f600"
)
ENGLISH = """\
# sent_id = 2
# text = I'm gonna win, and Bo too.
1-2 I'm _ _ _ _ _ _ _ _
1 I _ _ _ _ _ _ 3:nsubj _
2 'm _ _ _ _ _ _ 3:aux _
3-4 gonna _ _ _ _ _ _ _ _
3 going _ _ _ _ _ _ 0:root _
4 to _ _ _ _ _ _ 5:mark _
5 win _ _ _ _ _ _ 3:xcomp SpaceAfter=No
6 , _ _ _ _ _ _ 8.1:punct _
7 and _ _ _ _ _ _ 8.1:cc _
8 Bo _ _ _ _ 5 conj 8.1:nsubj _
8.1 win win VERB VB _ _ _ 5:conj _
9 too _ _ _ Style=Coll _ _ 8.1:advmod SpaceAfter=No
10 . _ _ _ _ _ _ 3:punct _

"""


@pytest.mark.parametrize("convention", ["gmb", "ud"])
def test_raw_text_passes_the_validator_and_comes_back_the_same(convention):
    analysis = analyze(PROSE, convention=convention, layers=WRITERS["conllu"].layers)
    conllu = WRITERS["conllu"].write(analysis, None)
    assert faults(conllu) == ""
    (source,) = READERS["conllu"](conllu)
    again = analysed(source, language="en")
    assert again.text == PROSE
    assert list(map(head_words, again.sentences)) == list(map(head_words, analysis.sentences))


def test_lines_that_are_documents_pass_the_validator_together():
    result = gmb("analyze", "-", "--lines", "--to", "conllu", stdin="It rains.\nIt rains.\n")
    assert (result.stdout.count("# newdoc"), faults(result.stdout)) == (2, "")


def test_english_gaps_are_filled_around_what_is_given():
    (source,) = READERS["conllu"](tabbed(ENGLISH))
    conllu = exported(source, language="en")
    assert faults(conllu) == ""
    arcs = written_arcs(conllu)
    assert (arcs["Bo"], arcs["to"]) == (("win", "conj"), ("win", "mark"))
    for before, after in zip(tabbed(ENGLISH).splitlines(), conllu.splitlines(), strict=True):
        for old, new in zip(before.split("\t"), after.split("\t"), strict=True):
            assert old in ("_", new) or new.startswith(f"{old}|")
    corrected = exported(source, arc(source.text, "gonna", "win"), language="en")
    assert (written_arcs(corrected)["going"][0], faults(corrected)) == ("win", "")


def test_a_sentence_that_is_cut_anew_keeps_the_file_valid():
    (source,) = READERS["conllu"](tabbed(ENGLISH + ENGLISH.replace("id = 2", "id = 3")))
    recut = source.boundaries[:-3] + "T" + source.boundaries[-2:]
    conllu = exported(replace(source, boundaries=recut), language="en")
    assert (conllu.count("8.1\twin"), faults(conllu)) == (1, "")
