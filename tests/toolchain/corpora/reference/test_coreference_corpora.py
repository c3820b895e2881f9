import io
import tarfile

from toolchain.corpora.reference.gap import gap_puzzles
from toolchain.corpora.reference.litbank import litbank_chains

SENTENCES = [
    [("The", "(3"), ("man", ""), ("in", ""), ("black", "3)"), ("met", ""), ("Ann", "(4)")],
    [("“", ""), ("Go", ""), ("”", ""), ("she", "(4)"), ("said", "")],
]


def test_litbank_gives_heads_and_finds_a_speaker_whose_number_is_off(tmp_path):
    conll = "\n\n".join(
        "\n".join(f"tale\t0\t{n}\t{word}\t_\t{mark}" for n, (word, mark) in enumerate(sentence))
        for sentence in SENTENCES
    )
    files = {
        "dev/coref/tale.conll": f"#begin document\n{conll}\n\n#end document\n",
        "dev/quotations/tale.ann": "QUOTE\tQ1\t1\t0\t1\t2\t“ Go ”\nATTRIB\tQ1\tAnn-3\n",
    }
    (tmp_path / "litbank").mkdir()
    with tarfile.open(tmp_path / "litbank/litbank.tar.xz", "w:xz") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content.encode())
            archive.addfile(member, io.BytesIO(content.encode()))
    (chains,) = litbank_chains(tmp_path, "dev")
    heads = [(chains.text[m.heads[0] :][:3], m.entity, m.is_pronoun) for m in chains.mentions]
    assert heads == [("man", "3", False), ("Ann", "4", False), ("she", "4", True)]
    assert [(chains.text[slice(*span)], who) for span, who in chains.speakers] == [("“ Go ”", "4")]


def test_gap_gives_each_name_with_its_verdict(tmp_path):
    (tmp_path / "gap").mkdir()
    (tmp_path / "gap/gap-validation.tsv").write_text(
        "Text\tPronoun-offset\tA\tA-offset\tA-coref\tB\tB-offset\tB-coref\n"
        '"Ann met Eve. She left.\t14\tAnn\t1\tTRUE\tEve\t9\tFALSE\n'
    )
    ((text, pronoun, names),) = gap_puzzles(tmp_path, "dev")
    assert text[pronoun:] == "She left."
    assert {text[slice(*span)]: meant for span, meant in names.items()} == {
        "Ann": True,
        "Eve": False,
    }
