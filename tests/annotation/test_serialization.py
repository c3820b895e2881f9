from annotation.analyses.serialization import packed, unpacked, unpacked_drs
from toolchain.formats import WRITERS
from toolchain.pipeline import analyze
from toolchain.semantics.discourse.resolver import resolve
from toolchain.semantics.wellformed import faults

TEXT = 'Tom met Mary. "I like you," he said.'
FIELDS_OF_THE_FIRST_RELEASE = 9


def test_a_stored_drs_keeps_all_that_resolution_needs(either_set):
    analysis = analyze(TEXT)
    stored = [((s.start, s.end), unpacked_drs(packed(s.drs))) for s in analysis.sentences]
    assert [drs for _, drs in stored] == [sentence.drs for sentence in analysis.sentences]
    assert resolve(stored, [], TEXT)[0] == analysis.discourse


def test_mentions_that_were_stored_without_vectors_still_resolve():
    stored = []
    for sentence in analyze(TEXT).sentences:
        fields = unpacked(packed(sentence.drs))
        del fields["participants"], fields["quote_marks"]
        fields["mentions"] = [row[:FIELDS_OF_THE_FIRST_RELEASE] for row in fields["mentions"]]
        stored.append(((sentence.start, sentence.end), unpacked_drs(packed(fields))))
    discourse, _ = resolve(stored, [], TEXT)
    assert [TEXT[link.start : link.end] for link in discourse.links] == ["Tom", "Mary", "he"]
    assert not list(faults(discourse.clauses))


def test_the_public_json_has_confidences_but_no_vectors():
    written = WRITERS["json"].write(analyze(TEXT), None)
    assert '"corrected":false,"confidence":0.' in written
    assert "vector" not in written
