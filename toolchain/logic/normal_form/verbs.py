"""What verbs imply by their aspect and by their complements."""

from collections.abc import Sequence

from toolchain.analysis import Token
from toolchain.logic.boxes import Box, is_positive
from toolchain.logic.normal_form.adjectives import qualify
from toolchain.logic.normal_form.roles import OBJECT, SUBJECT
from toolchain.logic.normal_form.times import is_tense, tenses_of
from toolchain.logic.tables import table
from toolchain.semantics.signature import PROPOSITION


def leave_unfinished(root: Box, tokens: Sequence[Token]) -> None:
    """Keep "was winning" from being "won"."""
    participles = {token.start for token in tokens if token.value("pos") == "VBG"}
    for box in root.walk():
        tensed = {fact.terms[0] for fact in box.facts if is_tense(fact)}
        for verb in [f for f in box.facts if f.word_class == "v" and f.offset in participles]:
            if verb.terms[0] in tensed and verb.lemma in table("words")["culminating"]:
                qualify(box, verb, "about to")


def give_objects(root: Box, given: bool) -> None:
    """Let a given finite clause be its verb's object: who says that it rains says something."""
    for box, path in root.paths():
        for scope in box.scopes if is_positive(path) == given else ():
            if scope.operator == PROPOSITION and tenses_of(scope.boxes[0].facts):
                event = scope.terms[0]
                own = {f.word_class or f.operator for f in box.facts if f.terms[0] == event}
                if own >= {"v", SUBJECT} and OBJECT not in own:
                    box.referents.append(content := f"{event}.content")
                    box.add(OBJECT, event, content)
