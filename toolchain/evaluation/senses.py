"""Scores senses and roles."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from toolchain.analysis import Sentence, Token
from toolchain.constraints import Constraint
from toolchain.corpora.propositions.roles import UNKNOWN_ROLE, propbank_roles
from toolchain.corpora.senses import semeval2007, semeval2010
from toolchain.corpora.treebanks import gum, sentences_of
from toolchain.corpora.words import Word, Words
from toolchain.evaluation.measures import Score, percentage
from toolchain.lexicon import wordnet
from toolchain.lexicon.morphology import base_forms
from toolchain.pipeline import analyze_words
from toolchain.semantics.senses import slots
from toolchain.semantics.signature import role_list

_PENN = {"n": "NN", "v": "VB"}
_CLASS_OF_UPOS = {"NOUN": "n", "VERB": "v", "ADJ": "a", "ADV": "r"}
_COVERAGE_STRIDE = 3
"""Every third sentence is enough to count the words that have no sense."""
_USUAL_ROLES = {
    slots.SUBJECT: "Agent",
    slots.FIRST_OBJECT: "Recipient",
    slots.PREDICATIVE: "Co-Theme",
}
"""The control's role for each function. The other functions get the commonest, Theme."""


def senses(data: Path) -> Iterator[Score]:
    """Score the sense layer beside WordNet's first sense, and count the words that get none.

    The first sense is that of the gold lemma and word class, so the layer is given those too. It
    may still answer with a multiword or with a name's class, which counts as wrong.
    """
    for corpus, sentences in (
        ("wsd-semeval2007", semeval2007(data)),
        ("wsd-semeval2010", semeval2010(data)),
    ):
        instances = [word for words in sentences for word in words if word.sense]
        first = (wordnet.senses(word.lemma or "", word.pos or "")[:1] for word in instances)
        unaided = (pair for words in sentences for pair in _chosen(words, []))
        yield Score(corpus, "sense accuracy", layer_accuracy(sentences))
        yield Score(corpus, "… from the words alone", percentage(_is_right(*p) for p in unaided))
        right = map(_is_right, instances, map("".join, first))
        yield Score(corpus, "WordNet's first sense", percentage(right))
    sample = sentences_of(gum(data, "dev"))[::_COVERAGE_STRIDE]
    yield Score("ud-en-gum", "WordNet's content words with no sense", senseless_share(sample))


def layer_accuracy(sentences: Sequence[Words]) -> float:
    """The accuracy of the sense layer, given the lemma and word class of each scored word."""
    chosen = (pair for words in sentences for pair in _chosen(words, _lemmas_and_classes(words)))
    return percentage(_is_right(*pair) for pair in chosen)


def _lemmas_and_classes(words: Words) -> list[Constraint]:
    """The gold lemmas as constraints, with a Penn tag wherever ours is of another class."""
    given, guessed = [], analyze_words([word.form for word in words], layers=["pos"]).tokens
    for word, token in zip(words, guessed, strict=True):
        if word.sense and word.lemma:
            given.append(Constraint("lemma", token.start, token.end, word.lemma.replace("_", " ")))
            tag = _PENN.get(word.pos or "")
            if tag and not (token.value("pos") or "").startswith(tag):
                given.append(Constraint("pos", token.start, token.end, tag))
    return given


def _chosen(words: Words, given: Sequence[Constraint]) -> list[tuple[Word, str]]:
    """Each word that has a gold sense, with ours."""
    tokens = _analysed(words, given).tokens
    pairs = zip(words, tokens, strict=True)
    return [(word, token.choices["sense"].value) for word, token in pairs if word.sense]


def _analysed(words: Words, given: Sequence[Constraint] = ()) -> Sentence:
    return analyze_words([word.form for word in words], given, layers=["sense"])


def _is_right(gold: Word, sense: str) -> bool:
    """Senses are compared as synsets. A corpus may give several, by name or by id."""
    synset = wordnet.synset_of(sense)
    return synset is not None and any(
        each == synset.id or wordnet.synset_of(each) == synset
        for each in (gold.sense or "").split()
    )


def senseless_share(sentences: Sequence[Words]) -> float:
    """Of the nouns, verbs, adjectives and adverbs that WordNet has, the share that get no sense."""
    return percentage(
        wordnet.synset_of(token.choices["sense"].value) is None
        for words in sentences
        for word, token in zip(words, _analysed(words).tokens, strict=True)
        if (word_class := _CLASS_OF_UPOS.get(word.upos or ""))
        and (word.lemma or "").lower() in base_forms(word_class)
    )


def roles(data: Path) -> Iterator[Score]:
    """Score roles on PropBank's dev set."""
    return role_scores("propbank", propbank_roles(data, "dev"))


def role_scores(corpus: str, sentences: Sequence[Words]) -> Iterator[Score]:
    """Score the roles of verbs' arguments and of prepositions, from the words alone.

    An argument is right if the verb's category has a slot of its function, with its role. So the
    parser's errors count, and they count against the control too.
    """
    ours, usual, prepositions, locations = [], [], [], []
    for words in (words for words in sentences if any(word.roles for word in words)):
        for word, token in zip(words, _analysed(words).tokens, strict=True):
            if word.semtag == "REL":
                prepositions.append(token.value("roles") == word.roles)
                locations.append(word.roles == "[Location]")
            elif word.semtag == "EXS":
                found = _roles_of_token(token)
                for function, role in _by_function(word.category, "EXS", word.roles).items():
                    if role != UNKNOWN_ROLE:
                        ours.append(found.get(function) == role)
                        usual.append(function in found and _usual_role(function, token) == role)
    yield Score(corpus, "verb-role accuracy", percentage(ours))
    yield Score(corpus, "… with the usual role for each function", percentage(usual))
    yield Score(corpus, "preposition-role accuracy", percentage(prepositions))
    yield Score(corpus, "… with Location for each", percentage(locations))


def _roles_of_token(token: Token) -> dict[str, str]:
    """Its roles are read as a verb's whatever its semantic tag, since the copula has a tense's."""
    return _by_function(token.value("category"), "EXS", token.value("roles"))


def _by_function(category: str | None, semtag: str, listed: str | None) -> dict[str, str]:
    """A verb's roles by grammatical function."""
    functions = (slot.function for slot in slots.slots_of(category or "n", semtag))
    return dict(zip(functions, role_list(listed or ""), strict=False))


def _usual_role(function: str, token: Token) -> str:
    """The control knows about the copula and the passive, but about no other verb."""
    copula, passive = token.value("lemma") == "be", "s:pss" in (token.value("category") or "")
    if function == slots.SUBJECT and (copula or passive):
        return "Theme"
    return "Co-Theme" if copula else _USUAL_ROLES.get(function, "Theme")
