from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import constraint, forms, matches, token
from toolchain.assistants.proposals import corrected_spellings, speller_for
from toolchain.assistants.spelling.names import Names
from toolchain.assistants.spelling.primes import PrimeIndex, have_common_part
from toolchain.assistants.spelling.vocabulary import read_vocabulary
from toolchain.errors import InputError
from toolchain.pipeline import analyze, analyze_words


@pytest.fixture(scope="module")
def speller():
    return speller_for("en")


@pytest.mark.parametrize(
    ("word", "right"),
    [
        ("recieve", "receive"),
        ("Thsi", "This"),
        ("Teh", "The"),
        ("hte", "the"),
        ("adn", "and"),
        ("waht", "what"),
        ("stoped", "stopped"),
        ("knowlege", "knowledge"),
        ("nevade", "Nevada"),
        ("color", "color"),
        ("colour", "colour"),
    ],
)
def test_the_right_word_comes_first(speller, word, right):
    assert speller.corrections(word)[0][0] == right


def test_what_is_no_word_gets_no_corrections(speller):
    assert [speller.corrections(each) for each in ("", "123", "a" * 100)] == [[], [], []]


def test_another_language_needs_a_vocabulary():
    with pytest.raises(InputError, match="needs a vocabulary"):
        speller_for("nl")
    assert (
        speller_for("nl", {"fiets": 1e6, "huis": 1e6}, "primes").corrections("fites")[0][0]
        == "fiets"
    )


@given(
    st.lists(st.text("abcdé", min_size=1, max_size=7), max_size=12),
    st.text("abcdé", min_size=1, max_size=5),
)
def test_the_index_finds_what_comparing_every_pair_would(words, query):
    def near(word):
        shared = (Counter(word) & Counter(query)).total()
        return shared >= max(1, len(word) - 2, len(query) - 2) and have_common_part(query, word)

    assert PrimeIndex(words).candidates(query) == [n for n, word in enumerate(words) if near(word)]


def test_only_clear_slips_are_proposed(speller):
    analysis = analyze("Blorkington didn't recieve the xqzt letter.")
    assert [each.value for each in corrected_spellings(analysis, speller)] == ["receive"]


def test_a_spelling_reaches_tags_and_meaning_and_leaves_the_text():
    text = "The dgo did nto sleep."
    told = [constraint(text, "dgo", "spelling", "dog"), constraint(text, "nto", "spelling", "not")]
    analysis = analyze(text, told)
    assert forms(analysis)[0][1] == "dgo"
    assert [token(analysis, "dgo").value(name) for name in ("lemma", "sense")] == [
        "dog",
        "dog.n.01",
    ]
    assert matches(analysis.discourse.clauses, "b NEGATION c; c sleep e")
    assert analysis.sentences[0].negations[0].cue == ((12, 15),)


def variants(*sentences):
    names = Names()
    names.add(analyze_words(each.split(), layers=["upos"]) for each in sentences)
    return {each.name: each.usual for each in names.variants()}


def test_name_variants_need_like_contexts():
    usual = ["The exiled tycoon Berezovsky sold oil shares ."] * 2
    assert variants(*usual, "The tycoon Berezovski sold shares .") == {"Berezovski": "Berezovsky"}
    assert variants(*usual, "Our dentist Berezovski pulled a tooth .") == {}


def test_a_learned_pattern_lowers_the_bar():
    weak = [
        "The old pianist Markovsky gave long concerts in small towns .",
        "The old pianist Markovsky gave long concerts in small towns .",
        "A young critic heard the pianist Markovski play waltzes at dinner .",
    ]
    topics = {"Berezovsk": "banker", "Kandinsk": "painter", "Stravinsk": "composer"}
    taught = [f"The {job} {name}{end} ." for name, job in topics.items() for end in "yyi"]
    assert "Markovski" not in variants(*weak)
    assert variants(*weak, *taught)["Markovski"] == "Markovsky"


@pytest.mark.parametrize(
    "table",
    [
        'word,count\n"café","1,200"\nvolpe,7,checked\n,\n',
        "sep=;\nWord;Count\ncafé;1.200\nvolpe;7;\n",
        "Frequencies\t\ncafé\t1.2E+03\nvolpe\t7\n",
    ],
)
def test_a_vocabulary_reads_the_same_from_a_spreadsheet(table):
    assert read_vocabulary(table) == read_vocabulary("café 1200\nvolpe 7")


@pytest.mark.parametrize(
    ("table", "cause"), [("7,volpe\n3,uva", "first column"), ("volpe,7\nuva,n/a", "line 2: 'n/a'")]
)
def test_a_vocabulary_table_without_counts_is_refused(table, cause):
    with pytest.raises(InputError, match=cause):
        read_vocabulary(table)
