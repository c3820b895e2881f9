import json
import subprocess
import sys

import pytest

from tests.helpers import gmb


def test_each_line_can_be_a_document():
    lines = gmb(
        "analyze", "-", "--lines", stdin="Al ran.\n\nBo sat. Cy left.\n"
    ).stdout.splitlines()
    assert [len(json.loads(line)["sentences"]) for line in lines] == [1, 0, 2]


def test_sentences_of_several_files_have_different_ids(tmp_path):
    files = [tmp_path / name for name in ("one.txt", "two.txt")]
    for file in files:
        file.write_text("It rains.")
    lines = gmb("analyze", *files, "--to", "conllu").stdout.splitlines()
    assert len({line for line in lines if line.startswith("# sent_id")}) == 2


def test_iob_has_a_blank_line_between_documents():
    assert (
        gmb("analyze", "-", "--lines", "--to", "iob", stdin="Hi\nA").stdout
        == "72 S\n105 I\n\n65 S\n"
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32", "cp1252"])
@pytest.mark.parametrize("name", ["text", "conllu", "iob"])
def test_every_reader_takes_every_encoding(name, encoding):
    text = "Zoë’s café."
    content = text if name == "text" else gmb("analyze", "-", "--to", name, stdin=text).stdout
    saved = content.replace("\n", "\r\n").encode(encoding)
    results = [gmb("analyze", "-", "--from", name, stdin=file).stdout for file in (saved, content)]
    assert results[0] == results[1]
    assert json.loads(results[0])["text"] == text


def test_a_bad_file_gets_one_line_and_the_others_their_results(tmp_path):
    (tmp_path / "good.txt").write_text("Al ran.")
    result = gmb("analyze", tmp_path / "missing.txt", tmp_path / "good.txt")
    assert result.exit_code == 1
    assert result.stderr == f"Error: {tmp_path / 'missing.txt'}: No such file or directory.\n"
    assert json.loads(result.stdout)["text"] == "Al ran."


def test_evaluation_scores_a_corpus(tmp_path):
    (tmp_path / "elephant-en").mkdir()
    gold = zip("Al ran on.", "SIOTIIOSIT", strict=True)
    (tmp_path / "elephant-en/en.dev.iob").write_text(
        "".join(f"{ord(c)} {label}\n" for c, label in gold)
    )
    assert gmb("evaluate", "segmenter-gmb", "--data", tmp_path).stdout.split()[-1] == "100.00"
    assert (
        "en_ewt-ud-dev.conllu.xz: no such file"
        in gmb("evaluate", "tags", "--data", tmp_path).stderr
    )


def test_the_command_starts_without_the_heavy_libraries():
    heavy = "{'django', 'numba', 'onnxruntime', 'torch'}"
    code = f"import sys, gmb.cli; print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
