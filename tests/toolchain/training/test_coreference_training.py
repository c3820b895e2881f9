import pytest

from toolchain.corpora.reference.coreference import Chains, GoldMention
from toolchain.pipeline import analyze
from toolchain.semantics.discourse import ranker
from toolchain.semantics.discourse.resolver import resolve
from toolchain.training.coreference_data import chain_lesson
from toolchain.training.run import Run

TEXT = "Tom met Bill. He smiled."


@pytest.fixture
def torch():
    """Training flushes subnormal numbers to zero, which would reach this process's later tests."""
    module = pytest.importorskip("torch")
    yield
    module.set_flush_denormal(False)


@pytest.mark.parametrize("meant", ["Tom", "Bill"])
def test_the_ranker_runs_what_the_trainer_learned(torch, tmp_path, monkeypatch, meant):
    from toolchain.training.heads.coreference import examples, train_on

    entities = {"Tom": "Tom", "Bill": "Bill", "He": meant}
    gold = [GoldMention(e, (TEXT.index(word),), word == "He") for word, e in entities.items()]
    sentences = analyze(TEXT).sentences
    lesson = chain_lesson("gum", Chains(TEXT, None, gold), sentences)
    taught, features = examples([lesson], encoded=False)
    train_on(taught * 800, features, Run(tmp_path, tmp_path, epochs=3))

    tables = {"encoder": None, "features": features}
    monkeypatch.setattr(ranker, "model_folder", lambda name: tmp_path)
    monkeypatch.setattr(ranker, "read_tables", lambda name: tables)
    monkeypatch.setattr(ranker, "_ranker", ranker.Ranker)
    vectored = map(ranker.ranker_in_use().with_vectors, sentences)
    discourse, _ = resolve([((s.start, s.end), s.drs) for s in vectored], [], TEXT)
    assert TEXT[slice(*discourse.links[-1].antecedent)] == meant
