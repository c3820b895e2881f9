import json

import pytest

from tests.helpers import gmb


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    contents = {
        "words": "fiets 3\nhuis",
        "en-nl": "dog\thond",
        "nl-en": "hond\tdog",
        "story": "A happy dog barked.",
    }
    for name, content in contents.items():
        (tmp_path / name).write_text(content, "utf-16")


def test_spell_keeps_a_line_for_each_line():
    lines = gmb("spell", "-", "--vocabulary", "words", stdin="fites \r\n\r\nzzzzzz\r\n").stdout
    assert lines == "fites\tfiets\thuis\n\nzzzzzz\n"


def test_compare_answers_each_task():
    pairs = 'A man is singing.\t"A man is not singing."\n\nIt rains.\tIt rains.\n'
    answers = {
        task: gmb("compare", "-", "--task", task, stdin=pairs).stdout.split("\n")
        for task in ("entailment", "relatedness", "paraphrase")
    }
    assert answers["entailment"] == ["CONTRADICTION", "", "ENTAILMENT", ""]
    assert (answers["relatedness"][2], answers["paraphrase"][2]) == ("5.0", "1")


def test_senses_sentiment_and_wordnets():
    assert "story\t8\t11\tdog\tdog.n.01" in gmb("senses", "story").stdout
    assert json.loads(gmb("sentiment", "story").stdout)["polarity"] == "positive"
    assert (
        "02084071-n\tnld:lemma\thond"
        in gmb("translate-wordnet", "en-nl", "nl-en", "--lang", "nl").stdout
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["compare", "story"], "story: line 1: It needs two texts"),
        (["senses", "story", "--domains", "words"], "words: No line is a synset"),
        (["sentiment", "story", "--lang", "it"], "Open Multilingual Wordnet"),
        (["sentiment", "story", "--factor", "good"], "two opposites"),
        (["translate-wordnet", "nl-en", "en-nl", "--lang", "nl"], "from English comes first"),
    ],
)
def test_bad_input_gets_one_line(arguments, cause):
    result = gmb(*arguments)
    assert (result.exit_code, result.stderr.count("\n")) == (1, 1)
    assert cause in result.stderr
