"""A treebank's sentence as linked words, which can be asked what a category depends on."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from toolchain.corpora.words import Words

FINITE_TAGS = ("VBD", "VBZ", "VBP", "MD")
WH_TAGS = ("WDT", "WP", "WP$", "WRB")
_SUBJECTS = ("nsubj", "csubj", "expl")
_BEFORE_WH = ("punct", "case", "cc", "mark")


@dataclass(eq=False)
class Node:
    """A word in a dependency tree."""

    index: int
    form: str
    """In lower case."""
    tag: str
    relation: str
    is_argument: bool | None = None
    """Whether PropBank numbers its phrase as an argument of its head; `None` if it does not say."""
    head: "Node | None" = None
    dependents: list["Node"] = field(default_factory=list)

    def is_a(self, *relations: str) -> bool:
        """Whether it has one of these relations, or a subtype of one."""
        return self.relation in relations or self.relation.partition(":")[0] in relations

    def having(self, *relations: str) -> list["Node"]:
        """Its dependents with one of these relations, from left to right."""
        return [each for each in self.dependents if each.is_a(*relations)]

    def descendants(self) -> Iterator["Node"]:
        """It and all the words below it."""
        yield self
        for each in self.dependents:
            yield from each.descendants()

    @property
    def precedes_head(self) -> bool:
        return self.head is not None and self.index < self.head.index

    @property
    def first_conjunct(self) -> "Node":
        """The word whose place in the sentence it shares."""
        return self.head.first_conjunct if self.head and self.is_a("conj") else self

    @property
    def is_verb(self) -> bool:
        return self.tag.startswith(("VB", "MD"))

    @property
    def is_nominal(self) -> bool:
        return self.tag.startswith(("NN", "PRP", "CD", "DT", "$", "ADD"))

    @property
    def auxiliaries(self) -> list["Node"]:
        """Its auxiliaries and its copula."""
        return self.having("aux", "cop")

    @property
    def is_clause(self) -> bool:
        return self.is_verb or bool(self.auxiliaries)

    @property
    def first_verb(self) -> "Node":
        """The verb that gives its clause its form."""
        return next(iter(self.auxiliaries), self)

    @property
    def subject(self) -> "Node | None":
        return next(iter(self.having(*_SUBJECTS)), None)

    @property
    def markers(self) -> list[str]:
        """The prepositions and subordinators that introduce it."""
        return ["to" if each.tag == "TO" else each.form for each in self.having("case", "mark")]

    @property
    def opens_with_wh(self) -> bool:
        """Whether its phrase begins with a word such as "what", perhaps after a preposition."""
        words = (each for each in self.descendants() if not each.is_a(*_BEFORE_WH))
        return min(words, key=lambda each: each.index, default=self).tag in WH_TAGS

    @property
    def is_inverted(self) -> bool:
        """Whether its subject follows its first auxiliary, as in a question."""
        subject = self.subject
        return bool(subject and self.auxiliaries and subject.index > self.first_verb.index)


def linked(words: Words, arguments: Mapping[int, bool]) -> list[Node]:
    """The words as a tree. `arguments` has what PropBank says of some words' phrases."""
    nodes = [
        Node(index, word.form.lower(), word.pos or "", word.relation or "", arguments.get(index))
        for index, word in enumerate(words)
    ]
    for node, word in zip(nodes, words, strict=True):
        if word.head is not None and word.head >= 0:
            node.head = nodes[word.head]
    for node in nodes:
        if node.head and _continues_name(node, node.head):
            _make_head(node, node.head, nodes)
    for node in nodes:
        if node.head:
            node.head.dependents.append(node)
    return nodes


def _continues_name(node: Node, head: Node) -> bool:
    """As in "Ann Lee" and "the poet Burns", where UD makes the first word the head."""
    adjacent = node.index == head.index + 1 and node.is_a("appos")
    return (node.is_a("flat") or adjacent) and node.tag.startswith("NN") and not node.precedes_head


def _make_head(node: Node, old: Node, nodes: list[Node]) -> None:
    """Put a word in the place of its head, which then modifies it."""
    for other in nodes:
        if other.head is old:
            other.head = node
    node.head, node.relation, node.is_argument = old.head, old.relation, old.is_argument
    old.head, old.relation, old.is_argument = node, "compound", None
