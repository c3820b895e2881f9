import pytest

from tests.helpers import constraint, forms, token
from toolchain.pipeline import analyze, analyze_words
from toolchain.text.detection import detect_language

TEXTS = {
    "nl": ("Dhr. Jansen heeft bijv. twee huizen gemaakt. Hij is rijk.", "gemaakt", "maken"),
    "it": ("Il dott. Rossi parla dell'acqua della città. Non l'ho visto.", "parla", "parlare"),
    "de": ("Dr. Meier hat im Garten z.B. Äpfel gekauft. Er ist reich.", "gekauft", "kaufen"),
    "ro": ("Dl. Popescu a cumpărat două case. El s-a întors acasă.", "cumpărat", "cumpăra"),
}


@pytest.mark.parametrize("language", TEXTS)
def test_each_language_is_detected_cut_and_tagged(language):
    text, verb, lemma = TEXTS[language]
    assert detect_language(text) == language
    analysis = analyze(text, language=language)
    assert len(analysis.sentences) == 2
    assert [token(analysis, verb).value(name) for name in ("upos", "lemma", "pos")] == [
        "VERB",
        lemma,
        None,
    ]


def test_a_fused_form_is_one_token_and_its_parts_are_tagged_too():
    assert token(analyze(TEXTS["it"][0], language="it"), "della").value("upos") == "ADP"
    parts = analyze_words(["Er", "wohnt", "in", "dem", "Haus", "."], language="de").tokens
    assert [part.value("upos") for part in parts[2:4]] == ["ADP", "DET"]


def test_a_corrected_tag_changes_the_lemma_and_a_layer_without_a_model_takes_values():
    text = "Ik zie dat wij morgen werken."
    told = [constraint(text, "werken", "upos", "NOUN"), constraint(text, "Ik", "entity", "B-ORG")]
    analysis = analyze(text, told, language="nl")
    assert token(analyze(text, language="nl"), "werken").value("lemma") == "werken"
    assert token(analysis, "werken").value("lemma") == "werk"
    assert token(analysis, "Ik").value("entity") == "B-ORG"
    assert "no model for part of speech, entity" in analysis.warnings[0].message


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("ru", "А. С. Пушкин жил там. Кто-то знал?", "А . С . Пушкин жил там .|Кто-то знал ?"),
        ("zh", "我是人。你好！", "我 是 人 。|你 好 ！"),
        ("hi", "मैं ठीक हूँ। आप?", "मैं ठीक हूँ ।|आप ?"),
        (
            "fr",
            "C'est 3,5 m. de long. Voir www.a.fr/b.",
            "C'est 3,5 m . de long .|Voir www.a.fr/b .",
        ),
    ],
)
def test_other_languages_follow_unicode(language, text, expected):
    assert forms(analyze(text, language=language)) == [s.split() for s in expected.split("|")]


def test_boundaries_can_be_corrected_in_them():
    told = [constraint("我是人。", "人", "boundary", "I")]
    assert forms(analyze("我是人。", told, language="zh")) == [["我", "是人", "。"]]
