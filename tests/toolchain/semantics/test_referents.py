import random
from dataclasses import replace

import pytest

from tests.helpers import constraint, matches
from tests.toolchain.semantics.test_coreference import STORY, link_at, meanings, told
from toolchain.errors import InputError
from toolchain.formats import WRITERS
from toolchain.pipeline import analyze
from toolchain.semantics.discourse.resolver import resolve
from toolchain.semantics.referents.chains import PARTS, chains, mentions_of
from toolchain.semantics.referents.regrouping import regrouped
from toolchain.semantics.wellformed import faults

PROTEST = 'Farmers are worried. "Nobody warned us about our wells," said Ann.'


def who_is_who(analysis):
    """The words of each referent that has several mentions."""
    assert not list(faults(analysis.discourse.clauses))
    found = chains(mentions_of(analysis), analysis.discourse.links)
    words = ([analysis.text[m.start : m.end] for m in chain.mentions] for chain in found)
    return [" ".join(own) for own in words if len(own) > 1]


def sbn_goal(analysis, word, label):
    """The word that an edge of a word's concept leads to in SBN, or the edge's constant."""
    lines = [each for each in WRITERS["sbn"].write(analysis, None).splitlines()[1:] if "%" in each]
    rows = [(line.split("%")[0].split(), line.split("%")[1].split()[0]) for line in lines]
    place, edges = next((n, edges) for n, (edges, own) in enumerate(rows) if own == word)
    goal = edges[edges.index(label) + 1]
    return rows[place + int(goal)][1] if goal[0] in "+-" else goal


def after(text, moved, into=None, constraints=()):
    """The analysis once some words have been given to the referent of another, or to a new one."""
    starts = [text.index(word) for word in moved]
    made = regrouped(analyze(text, constraints), starts, into and text.index(into))
    return analyze(text, [*constraints, *made])


def test_the_narrators_words_follow_one_correction():
    text = "Tom is here. I lost my hat, and you found me."
    analysis = analyze(text, [told(text, "I", "Tom")])
    assert (analysis.unmet, who_is_who(analysis)) == ((), ["Tom I my me"])
    assert matches(analysis.discourse.clauses, 'p Name x "tom"; b Agent e x; c EQU y "hearer"')
    assert not [c for c in analysis.discourse.clauses if '"speaker"' in c.arguments]
    assert [sbn_goal(analysis, word, "EQU") for word in ("I", "my", "you")] == [
        "Tom",
        "Tom",
        "hearer",
    ]


def test_each_word_follows_the_nearest_correction_before_it():
    text = "Tom met Ann. I lost my hat. Sue helped me. Bob took my coat."
    analysis = analyze(
        text, [told(text, "I", "Tom"), constraint(text, "me.", "antecedent", "8:11")]
    )
    assert who_is_who(analysis) == ["Tom I my", "Ann me my"]


@pytest.mark.xfail(reason="It is parsed as an emphatic, which equals the subject.", strict=True)
def test_a_reflexive_with_another_subject_follows_a_correction_too():
    text = "Tom met Ann. Sue helped me. Bob thanked myself."
    analysis = analyze(text, [constraint(text, "me.", "antecedent", "8:11")])
    assert who_is_who(analysis) == ["Ann me myself"]


def test_a_quoted_narrator_follows_the_narration():
    text = '"I am tired," I said. Tom is my name.'
    assert who_is_who(analyze(text, [told(text, "my", "Tom")])) == ["I I Tom my"]


def test_a_quoted_us_can_be_a_group_of_the_narration():
    assert sbn_goal(analyze(PROTEST), "us", "Sub") == "speaker"
    analysis = analyze(PROTEST, [told(PROTEST, "us", "Farmers")])
    assert (analysis.unmet, who_is_who(analysis)) == ((), ["Farmers us our"])
    assert matches(analysis.discourse.clauses, "b Role x r; b farmer r; c warn e; c Recipient e x")
    assert [sbn_goal(analysis, word, "EQU") for word in ("us", "our")] == ["Farmers"] * 2


def test_a_we_has_a_single_antecedent_as_a_member():
    text = "Tom is here. We left."
    analysis = analyze(text, [told(text, "We", "Tom")])
    assert matches(analysis.discourse.clauses, 'p Name x "tom"; b Sub w x')
    assert (who_is_who(analysis), sbn_goal(analysis, "We", "Sub")) == ([], "Tom")


def test_a_pronoun_can_refer_to_a_we_even_under_a_negation():
    text = '"Nobody saw us," said Ann. They left.'
    analysis = analyze(text, [told(text, "They", "us")])
    assert (analysis.unmet, who_is_who(analysis)) == ((), ["us They"])
    assert matches(analysis.discourse.clauses, "c Sub w x; b leave e; b Theme e w")


@pytest.mark.parametrize("speaker", ["Ann", "a woman"])
def test_a_raised_we_takes_its_member_along(speaker):
    text = f'"Nobody saw us," said {speaker}. They left.'
    member = speaker.split()[-1]
    analysis = analyze(text, [told(text, "us", member), told(text, "They", "us")])
    assert (analysis.unmet, who_is_who(analysis)) == ((), ["us They"])
    assert matches(analysis.discourse.clauses, "p REF w; p Sub w x; p PRESUPPOSITION n; n see e")


def test_a_we_that_is_merged_with_its_own_member_leaves_a_drs():
    text = 'A man met his wife. "Nobody saw our dog," he said.'
    analysis = analyze(text, [told(text, "our", "wife"), told(text, "wife", "our")])
    assert not list(faults(analysis.discourse.clauses))


def test_a_name_can_be_the_speaker():
    analysis = after("I sang. Tom left.", ["Tom"], "I")
    assert matches(analysis.discourse.clauses, 'p Name x "tom"; p EQU x "speaker"')


@pytest.mark.parametrize(
    ("text", "later", "earlier", "pattern"),
    [
        ("A fox came. An animal left.", "animal", "fox", "b fox x; c animal x; c Theme e x"),
        ("A woman came. Mary left.", "Mary", "woman", 'b woman x; b Name x "mary"; c Theme e x'),
        ("Tom came. Ann did not see a man.", "man", "Tom", 'p Name x "tom"; c man x'),
    ],
)
def test_a_name_or_an_indefinite_is_merged_with_an_earlier_referent(text, later, earlier, pattern):
    for moved, into in ((later, earlier), (earlier, later)):
        apart = [constraint(text, later, "antecedent", "none")]
        analysis = after(text, [moved], into, apart)
        assert who_is_who(analysis) == [f"{earlier} {later}"]
        assert matches(analysis.discourse.clauses, pattern)
        assert sbn_goal(analysis, later, "ANA") == earlier


@pytest.mark.parametrize("later", ["A truck", "Herbie", "It"])
def test_a_merge_that_accessibility_forbids_is_refused(later):
    text = f"Tom does not own a car. {later} is red."
    word = later.split()[-1]
    with pytest.raises(InputError, match=f"“{word}” cannot refer to “car”.* not accessible"):
        after(text, [word], "car")


def test_a_mention_is_split_from_the_middle_of_its_chain():
    text = "Tom came in. He sat down. Ann saw him. Tom smiled."
    assert who_is_who(analyze(text)) == ["Tom He him Tom"]
    assert who_is_who(after(text, ["He"])) == ["Tom him Tom"]
    assert who_is_who(after(text, ["He", "him"])) == ["Tom Tom", "He him"]


def test_a_merged_indefinite_is_split_off_again():
    text = "A fox came. An animal left."
    analysis = after(text, ["animal"], None, [told(text, "animal", "fox")])
    assert (who_is_who(analysis), link_at(analysis, "animal").corrected) == ([], True)


@pytest.mark.parametrize(
    ("moved", "cause"), [(0, "that way already"), (1, "No mention starts"), (8, "own speaker")]
)
def test_a_pointless_regrouping_says_so(moved, cause):
    with pytest.raises(InputError, match=cause):
        regrouped(analyze("Tom saw me."), [moved], None)


def test_any_series_of_merges_and_splits_gives_the_referents_asked_for():
    analysis, rng, constraints, done = analyze(STORY), random.Random(1), [], 0
    things = [m.start for m in mentions_of(analysis) if m.kind not in PARTS]

    def group_of(start):
        found = chains(mentions_of(analysis), analysis.discourse.links)
        return next(own for c in found if start in (own := {m.start for m in c.mentions}))

    for step in range(60):
        moved, into = rng.sample(things, 2)
        into = into if step % 2 else None
        expected = {moved} | (group_of(into) if into is not None else set())
        try:
            constraints += regrouped(analysis, [moved], into)
        except InputError:
            continue
        analysis = replace(analysis, discourse=resolve(meanings(analysis), constraints, STORY)[0])
        assert group_of(moved) == expected
        assert not list(faults(analysis.discourse.clauses))
        done += 1
    assert done > 25
