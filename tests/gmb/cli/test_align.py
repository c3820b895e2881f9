import pytest

from tests.helpers import gmb
from tests.parallel import EN, NL
from toolchain.align import shipped

LINE = "She sells books . ||| Zij verkoopt boeken ."


def test_output_lines_match_input_lines_whatever_they_hold():
    lines = [LINE, "", "Alone . |||", "a " * 401 + "||| b", LINE.replace("|||", "\t")]
    result = gmb("align-words", "-", "--langs", "en-nl", stdin="\r\n".join(lines).encode("utf-16"))
    assert result.stdout.split("\n") == ["0-0 1-1 2-2 3-3", "", "", "", "0-0 1-1 2-2 3-3", ""]
    assert "line 3 gets no links. One side is empty." in result.stderr
    assert "line 4 gets no links. Words are aligned in pairs of up to 400" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["align-words", "a", "--langs", "en-nl"], "a: line 1: It needs two sides with |||"),
        (["align-words", "a", "b", "--langs", "en-nl"], "a has 5 lines and b 4."),
        (["align-words", "a", "--langs", "english"], "not two language codes"),
        (["align-sentences", "a", "empty", "--langs", "en-nl"], "empty: The file is empty."),
    ],
)
def test_bad_input_gets_one_line(files, arguments, cause):
    result = gmb(*arguments)
    assert (result.exit_code, result.stderr.count("\n")) == (1, 1)
    assert cause in result.stderr


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, lines in {"a": EN, "b": NL, "empty": [], "train": [LINE]}.items():
        (tmp_path / name).write_text("\n".join(lines))


def test_beads_and_a_trained_lexicon_that_is_used_again(files, monkeypatch):
    arguments = "align-sentences", "a", "b", "--langs", "en-nl", "--train", "train"
    assert gmb(*arguments).stdout == "[0]:[0]\n[1, 2]:[1]\n[3]:[2]\n[4]:[3]\n"
    monkeypatch.setattr(shipped, "learned", None)
    assert gmb(*arguments).exit_code == 0


def test_mining_prints_scores_and_sides(files):
    lines = gmb("mine", "sentences", "a", "b", "--langs", "en-nl", "--lines").stdout.splitlines()
    assert [EN[3], NL[2]] in [line.split("\t")[1:] for line in lines]
