import pytest

from toolchain.assistants.domain_senses.domains import read_domains, wordnet_topics
from toolchain.assistants.domain_senses.racai import DomainModel
from toolchain.lexicon.wordnet import synset_of


def test_the_corpus_domain_narrows_the_senses():
    domains = {
        "bass.n.08": "fishing",
        "trout.n.02": "fishing",
        "bass.n.01": "music",
        "bass.n.02": "music",
        "bass.n.03": "music",
    }
    table = read_domains("\n".join(f"{synset_of(s).id} {name}" for s, name in domains.items()))
    chosen = DomainModel([("bass", "n"), *[("trout", "n")] * 5], table).disambiguated(
        [("bass", "n")], "racai-1"
    )
    assert chosen == [synset_of("bass.n.04")]


@pytest.mark.parametrize("method", ["racai-2", "racai-3"])
def test_the_context_chooses_between_the_first_two_senses(method):
    for context, sense in {"slope": "bank.n.01", "institution": "bank.n.02"}.items():
        words = [(context, "n"), ("bank", "n")]
        assert DomainModel(words, wordnet_topics).disambiguated(words, method)[1] == synset_of(
            sense
        )
