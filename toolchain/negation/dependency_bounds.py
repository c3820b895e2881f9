"""What the dependency tree shows of a negation's clause: its subject, and where it ends."""

from collections import defaultdict

from toolchain.analysis import Sentence
from toolchain.dependencies.trees import ROOT, heads_of
from toolchain.negation.cues import Cue

_CLAUSAL = frozenset("root ccomp advcl acl parataxis csubj conj appos".split())
_SUBJECTS = ("nsubj", "csubj", "expl")
_WITH_PREDICATE = (*_SUBJECTS, "cop", "aux")
_WITHOUT_SUBJECT = ("without", "rather")


class Dependents:
    """A sentence's dependency tree. Every index counts tokens."""

    def __init__(self, sentence: Sentence) -> None:
        self._tokens = sentence.tokens
        self._heads = [None if head == ROOT else head for head in heads_of(sentence)]
        self._relations = [(t.value("deprel") or "").partition(":")[0] for t in self._tokens]
        self._children: defaultdict[int | None, list[int]] = defaultdict(list)
        for index, head in enumerate(self._heads):
            self._children[head].append(index)

    def bounded(self, cue: Cue, scope: set[int]) -> set[int]:
        """A scope with its clause's whole subject, and with nothing from after that clause."""
        first = cue.tokens[0]
        predicate = self._predicate(first)
        if not scope or not self._relations[predicate]:
            return scope
        clause = self._phrase(predicate)
        kept = {index for index in scope if index < first or index in clause}
        kept -= self._phrases(predicate, ("vocative",))
        if self._negates_clause(cue):
            kept |= self._phrases(predicate, _WITH_PREDICATE) | self._shared_subject(predicate)
        return kept

    def _predicate(self, index: int) -> int:
        """The head of the clause around a token."""
        while self._relations[index] not in _CLAUSAL and (head := self._heads[index]) is not None:
            index = head
        return index

    def _negates_clause(self, cue: Cue) -> bool:
        """Whether a cue denies something of the subject, as an attributive adjective does not."""
        first = cue.tokens[0]
        if cue.affix:
            tag = self._tokens[first].value("pos") or ""
            return self._relations[first] != "amod" and not tag.startswith(("NN", "RB"))
        return self._tokens[first].text.lower() not in _WITHOUT_SUBJECT

    def _shared_subject(self, predicate: int) -> set[int]:
        """The subject that a second conjunct takes from the first."""
        head = self._heads[predicate]
        is_shared = self._relations[predicate] == "conj" and not self._phrases(predicate, _SUBJECTS)
        return self._phrases(head, _SUBJECTS) if is_shared and head is not None else set()

    def _phrase(self, head: int) -> set[int]:
        """A token with all that depends on it."""
        found = [head]
        for index in found:
            found += self._children[index]
        return set(found)

    def _phrases(self, head: int, relations: tuple[str, ...]) -> set[int]:
        """The tokens of a head's dependents that have one of these relations."""
        chosen = (child for child in self._children[head] if self._relations[child] in relations)
        return {index for child in chosen for index in self._phrase(child)}
