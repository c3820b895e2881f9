"""What is known of each entity so far, and which mentions grammar keeps apart from it."""

from toolchain.drs import Mention
from toolchain.lexicon.personal_names import sex_of_given_name, sex_of_title
from toolchain.semantics.discourse.antecedents import PRONOUN_KINDS
from toolchain.semantics.discourse.boxes import Boxes
from toolchain.semantics.discourse.table import MentionTable

_ANOTHER_OF_A_KIND = (" one", " ones")
"""The "that one" of "this box and that one" takes over only the noun."""
PEOPLE = ("male", "female", "person")
SEXES = {"male.n.02": "male", "female.n.02": "female"}


def shown_gender(mention: Mention) -> str | None:
    """The gender that is beyond doubt: by he, she or it, a title, a given name or a correction."""
    if mention.plural:
        return None
    if mention.kind in PRONOUN_KINDS:
        return None if mention.gender == "person" else mention.gender or "thing"
    if mention.corrected and mention.concept in SEXES:
        return mention.gender
    if mention.kind == "name" and mention.gender in PEOPLE:
        return sex_of_title(mention.words.partition(" ")[0]) or _sex_by_given_name(mention)
    return None


def _sex_by_given_name(mention: Mention) -> str | None:
    """That of a name's first word, unless the name's class says otherwise."""
    sex = sex_of_given_name(mention.key.partition("~")[0])
    return sex if sex == mention.gender else None


def are_disjoint(anaphor: Mention, other: Mention) -> bool:
    """Whether grammar keeps two mentions of one sentence apart.

    Two arguments of one verb corefer only through a reflexive, and nothing modifies itself.
    """
    if anaphor.kind == "reflexive":
        return False
    partners = anaphor.event != "" and anaphor.event == other.event
    return partners or anaphor.host == other.referent or other.host == anaphor.referent


class Entities:
    """The things that a text's mentions stand for, as far as they have been bound."""

    def __init__(self, table: MentionTable, boxes: Boxes) -> None:
        self._table, self._boxes = table, boxes
        self._sentences: list[int] = table.sentences.tolist()
        self._of_sentence: dict[int, list[int]] = {}
        for number in table.things:
            self._of_sentence.setdefault(self._sentences[number], []).append(number)
        self._genders: dict[str, str] = {}
        self._anchors: dict[str, int] = {}
        """The name or pronoun by which an entity was described, as "his" in "his dog"."""

    def of(self, number: int) -> str:
        """The referent that a mention now stands for."""
        return self._boxes.name(self._table.referents[number])

    def note(self, number: int) -> None:
        """Keep what an anaphor shows of its entity, once it has been bound or accommodated."""
        if gender := shown_gender(self._table.mentions[number]):
            self._genders[self.of(number)] = gender
        if (anchor := self._anchor(number)) is not None:
            self._anchors[self.of(number)] = anchor

    def gender_of(self, entity: str) -> str:
        """The gender that an entity's mentions have put beyond doubt, or "" if they have not."""
        return self._genders.get(entity, "")

    def allow(self, number: int, entity: str) -> bool:
        """Whether an anaphor may stand for an entity.

        A he is never a she, and the capital of France is not the capital of Spain.
        """
        mentions = self._table.mentions
        anaphor = mentions[number]
        if anaphor.words.endswith(_ANOTHER_OF_A_KIND):
            return False
        if (gender := shown_gender(anaphor)) and self._genders.get(entity, gender) != gender:
            return False
        anchor, known = self._anchor(number), self._anchors.get(entity)
        if anchor is not None and known is not None and self.of(anchor) != self.of(known):
            return False
        others = self._of_sentence[self._sentences[number]]
        return all(self.of(n) != entity for n in others if are_disjoint(anaphor, mentions[n]))

    def reciprocating(self, number: int) -> list[int]:
        """If a mention is "each other": the plurals before it, with its own subject first."""
        mentions = self._table.mentions
        anaphor = mentions[number]
        if anaphor.kind != "reflexive" or not anaphor.words.endswith("other"):
            return []
        earlier = (n for n in self._of_sentence[self._sentences[number]] if n < number)
        plurals = [n for n in earlier if mentions[n].plural or mentions[n].gender == "group"]

        def fit(other: int) -> tuple[bool, int, int]:
            return mentions[other].event == anaphor.event != "", mentions[other].prominence, other

        return sorted(plurals, key=fit, reverse=True)

    def _anchor(self, number: int) -> int | None:
        """The name or pronoun that a description depends on."""
        mentions = self._table.mentions
        if mentions[number].kind != "definite":
            return None
        referent = mentions[number].referent
        modifiers = (
            other
            for other in self._of_sentence[self._sentences[number]]
            if mentions[other].host == referent and mentions[other].kind in ("name", "pronoun")
        )
        return next(modifiers, None)
