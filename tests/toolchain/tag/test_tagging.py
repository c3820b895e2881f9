import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import constraint, token
from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.layers.declarations import TOKEN_LAYERS
from toolchain.pipeline import analyze, analyze_words
from toolchain.tag.tagsets import may_follow


def values(analysis, layer):
    return [t.value(layer) for sentence in analysis.sentences for t in sentence.tokens]


def test_each_layer_has_a_value_and_a_confidence(either_set):
    analysis = analyze("Mary bought two knives in Paris.")
    assert values(analysis, "pos") == ["NNP", "VBD", "CD", "NNS", "IN", "NNP", "."]
    assert values(analysis, "upos") == ["PROPN", "VERB", "NUM", "NOUN", "ADP", "PROPN", "PUNCT"]
    assert values(analysis, "lemma") == ["Mary", "buy", "two", "knife", "in", "Paris", "."]
    assert values(analysis, "entity") == ["B-PER", "O", "O", "O", "O", "B-LOC", "O"]
    assert all(0.5 < c.confidence <= 1 for c in token(analysis, "bought").choices.values())


def test_quantities_are_entities(either_set):
    analysis = analyze("On Monday at 7:30 p.m. shares rose 4 percent to $12.")
    classes = [tag for tag in values(analysis, "entity") if tag.startswith("B")]
    assert classes == ["B-DAT", "B-TIM", "B-PCT", "B-MON"]


def test_a_corrected_tag_changes_the_lemma_and_the_universal_tag(either_set):
    text = "I saw her duck."
    assert token(analyze(text), "saw").value("lemma") == "see"
    saw = token(analyze(text, [constraint(text, "saw", "pos", "NN")]), "saw")
    assert [saw.value(layer) for layer in ("pos", "upos", "lemma")] == ["NN", "NOUN", "saw"]
    assert saw.corrected == ("pos",)


@pytest.mark.parametrize(
    ("verb", "noun"),
    [
        ("werken", "werk"),
        pytest.param(
            "fietsen",
            "fiets",
            marks=pytest.mark.xfail(
                reason="the verb gets the noun's lemma", raises=AssertionError, strict=True
            ),
        ),
    ],
)
def test_a_dutch_verb_that_is_corrected_to_a_noun_gets_the_nouns_lemma(verb, noun):
    text = f"Ik zie dat wij morgen {verb}."
    corrected = analyze(text, [constraint(text, verb, "upos", "NOUN")], language="nl")
    assert token(analyze(text, language="nl"), verb).value("lemma") == verb
    assert token(corrected, verb).value("lemma") == noun


def test_a_corrected_tag_moves_its_neighbour(either_set):
    text = "I saw her duck."
    readings = [analyze(text, [constraint(text, "duck", "pos", tag)]) for tag in ("NN", "VB")]
    assert [token(reading, "her").value("pos") for reading in readings] == ["PRP$", "PRP"]


@pytest.mark.parametrize("name", ["Morgan Stanley", "Mary Ann Evans", "New York"])
def test_a_forced_class_extends_over_the_name(either_set, name):
    text = f"She wrote about {name} often."
    first, *rest = name.split()
    analysis = analyze(text, [constraint(text, first, "entity", "B-ORG")])
    assert values(analysis, "entity")[3:] == ["B-ORG", *["I-ORG"] * len(rest), "O", "O"]


def test_of_two_clashing_entities_the_later_wins(either_set):
    text = "We met John Smith."
    older, later = (
        constraint(text, "John", "entity", "O"),
        constraint(text, "Smith", "entity", "I-PER"),
    )
    analysis = analyze(text, [older, later])
    assert values(analysis, "entity")[2:4] == ["B-PER", "I-PER"]
    assert [(u.constraint, u.state) for u in analysis.unmet] == [(older, "unsatisfiable")]


@pytest.mark.parametrize(
    ("form", "tag", "lemma"),
    [
        ("smote", "VBD", "smite"),
        ("fled", "VBD", "flee"),
        ("pranced", "VBD", "prance"),
        ("trellises", "NNS", "trellis"),
        ("capering", "VBG", "caper"),
    ],
)
def test_words_that_the_treebanks_hardly_have_get_their_lemmas(form, tag, lemma):
    assert values(analyze(form, [Constraint("pos", 0, len(form), tag)]), "lemma") == [lemma]


@given(st.data())
def test_every_constraint_is_honoured_or_reported(data):
    text = "Old Bank of England staff saw her duck."
    tokens = analyze(text, layers=()).sentences[0].tokens
    layers = [layer for layer in TOKEN_LAYERS if layer.tagset]
    places = st.tuples(st.sampled_from(range(len(tokens))), st.sampled_from(range(len(layers))))
    constraints = [
        Constraint(
            layers[n].name,
            tokens[i].start,
            tokens[i].end,
            data.draw(st.sampled_from(list(layers[n].tagset))),
        )
        for i, n in data.draw(st.lists(places, unique=True, max_size=8))
    ]
    analysis = analyze(text, constraints)
    unmet = {unmet.constraint for unmet in analysis.unmet}
    for held in set(constraints) - unmet:
        assert token(analysis, text[held.start : held.end]).value(held.layer) == held.value
    entities = values(analysis, "entity")
    assert all(map(may_follow, ["O", *entities], entities))
    assert all(
        0 <= c.confidence <= 1 for t in analysis.sentences[0].tokens for c in t.choices.values()
    )


def test_a_sentence_does_not_depend_on_its_company(either_set):
    alone = analyze("The fox saw the grapes.").sentences[0]
    assert analyze("The fox saw the grapes. They were sour, he said.").sentences[0] == alone


def test_given_words_are_not_tokenised_again():
    assert [t.value("pos") for t in analyze_words(["She", "'ll", "go"]).tokens] == [
        "PRP",
        "MD",
        "VB",
    ]


def test_a_language_without_models_says_so_and_takes_corrections():
    analysis = analyze("De kat slaapt.", [Constraint("upos", 3, 6, "NOUN")], language="fy")
    assert values(analysis, "upos") == [None, "NOUN", None, None]
    assert [notice.code for notice in analysis.warnings] == ["no-model"]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("the fox and " * 1667, "long-sentence"),
        ("x" * 100_000, "long-token"),
        ("A cafÃ© opens.", "misread-encoding"),
    ],
    ids=["5000 tokens", "no space", "mojibake"],
)
def test_strange_text_gets_a_result_and_a_warning(text, code):
    analysis = analyze(text)
    assert code in {notice.code for notice in analysis.warnings}
    assert all(values(analysis, "pos"))


@pytest.mark.parametrize(
    "bad",
    [Constraint("mood", 0, 2, "x"), Constraint("pos", 0, 99, "NN"), Constraint("pos", 0, 2, "nn")],
)
def test_a_bad_constraint_is_refused(bad):
    with pytest.raises(InputError):
        analyze("Al ran.", [bad])


def test_an_ending_or_a_familiar_name_does_not_mislead(either_set):
    analysis = analyze("The fox saw a crow. The old crow didn't sing.")
    assert [token(analysis, word).value("pos") for word in ("fox", "sing")] == ["NN", "VB"]


def test_an_animal_is_no_name(either_set):
    assert token(analyze("The old fox did not find the grapes."), "fox").value("entity") == "O"
