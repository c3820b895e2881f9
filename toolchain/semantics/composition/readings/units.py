"""Makes a sentence's lexical units from its tokens."""

from collections.abc import Mapping, Sequence

from toolchain.analysis import Sentence, Token
from toolchain.ccg.category import Functor, is_modifier, parse
from toolchain.ccg.tree import Tree
from toolchain.dependencies.trees import heads_of
from toolchain.lexicon.wordnet import is_a
from toolchain.semantics.composition.frames import roles_needed
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit, Lexis
from toolchain.semantics.composition.readings import adverbials, clauses, noun_phrases, parentheses
from toolchain.semantics.senses.candidates import CONTENT_TAGS, NO_SENSE, Tagged
from toolchain.semantics.senses.multiwords import Group, disjoint, lexical_groups, sense_groups
from toolchain.semantics.signature import role_list, word_class_of

_GRADABLE = {"IST", "SST", "DEG", "COL", "MOR", "TOP"}
_MASSES = ("matter.n.03", "attribute.n.02", "measure.n.02", "psychological_feature.n.01")


def lexis(sentence: Sentence, tagged: Sequence[Tagged], trees: list[Tree]) -> Lexis:
    """Make a sentence's lexical units, joining multiwords, and degree words to their heads."""
    words = list(map(_unit, sentence.tokens, tagged, heads_of(sentence)))
    nodes = {
        (node.first, node.end): node for tree in trees for node in reversed(list(tree.nodes()))
    }
    result = Lexis(words, {})
    for group in disjoint(
        [*lexical_groups(tagged), *sense_groups(tagged, [word.sense for word in words])]
    ):
        has_term = any(words[index].term for index in group.parts if index != group.head)
        if not has_term and not _gives_size(words[group.head], words):
            _join(result, group, nodes)
    for node in reversed(nodes.values()):
        _grade(result, node)
    for subject in (noun_phrases, adverbials, parentheses, clauses):
        subject.mark(result, trees)
    return result


def _unit(token: Token, word: Tagged, head: int | None) -> LexicalUnit:
    """The unit of a single token."""
    choices = token.choices
    sense, semtag = choices["sense"].value, word.semtag
    # A role is one that a person plays, which "hunger" is not, whatever the supertagger says.
    if semtag == "ROL" and sense != NO_SENSE and "semtag" not in token.overruled:
        semtag = semtag if is_a(sense, "causal_agent.n.01") else "CON"
    return LexicalUnit(
        (token.start, token.end),
        _unmarked(word.form),
        _unmarked(word.lemma),
        word.pos,
        semtag,
        parse(word.category),
        sense,
        choices["symbol"].value or word.lemma,
        role_list(choices["roles"].value),
        choices["relation"].value if "relation" in choices else None,
        choices["term"].value if "term" in choices else None,
        head=head,
        deprel=token.value("deprel") or "",
        corrected=token.overruled,
    )


def _unmarked(word: str) -> str:
    """A word in lower case, without the marks that stress it in plain text: "_very_"."""
    return (word.strip("_*") or word).lower()


def _gives_size(word: LexicalUnit, words: Sequence[LexicalUnit]) -> bool:
    """Whether the "little" of "a little" is an adjective: "a little girl", but "a little milk"."""
    if word.form != "little" or word.semtag not in _GRADABLE or word.head is None:
        return False
    noun = words[word.head]
    is_known = word.deprel == "amod" and noun.sense != NO_SENSE
    return is_known and not any(is_a(noun.sense, kind) for kind in _MASSES)


def _join(result: Lexis, group: Group, nodes: Mapping[tuple[int, int], Tree]) -> None:
    """Make a multiword's head stand for the whole, and mark its other words as parts."""
    words, first, end = result.words, group.parts[0], group.parts[-1] + 1
    head = words[group.head]
    form = " ".join(words[index].form for index in group.parts)
    adjacent = end - first == len(group.parts)
    span = (words[first].span[0], words[end - 1].span[1]) if adjacent else head.span
    joined = head._replace(span=span, form=form, lemma=form, semtag=group.semtag)
    if adjacent and (node := nodes.get((first, end))) and not head.term:
        joined = joined._replace(category=node.category)
        if needed := roles_needed(node.category, head.semtag):
            # "Took part" has had its object, so only the subject's role is left.
            joined = joined._replace(roles=head.roles[-needed:])
        is_adverb = word_class_of(head.sense) == "r"
        if is_adverb and group.semtag not in _GRADABLE | {"INT", "NOT", "EMP"}:
            # "At last" is an adverb, though its head is a noun.
            joined = joined._replace(semtag="IST", roles=("Manner",))
        result.phrases[first, end] = group.head
    for index in group.parts:
        word = words[index]
        # A preposition keeps its role ("look for"), unless the whole phrase is a constituent.
        keeps = (
            (first, end) not in result.phrases
            and str(word.category).endswith("/np")
            and word.pos in ("IN", "TO")
        )
        if index == group.head:
            words[index] = joined
        elif not keeps:
            words[index] = word._replace(semtag=PART)


def _grade(result: Lexis, node: Tree) -> None:
    """If a node joins a degree word to an adjective, make them one unit.

    A degree word says something of an adjective's state, which `n/n` does not pass on.
    """
    if node.rule != "fa" or not is_modifier(node.children[0].category):
        return
    heads = [
        result.phrases.get((c.first, c.end), c.first if c.end - c.first == 1 else None)
        for c in node.children
    ]
    if heads[0] is None or heads[1] is None:
        return
    degree, head = result.words[heads[0]], result.words[heads[1]]
    graded = (
        head.semtag in _GRADABLE
        and isinstance(head.category, Functor)
        and is_modifier(head.category)
    )
    already_settled = degree.term or head.term or head.degree
    # "Not" and "only" have senses too, but they are no degrees.
    grading = degree.sense != NO_SENSE and degree.semtag in CONTENT_TAGS
    if graded and grading and not already_settled:
        result.words[heads[1]] = head._replace(degree=degree)
        result.words[heads[0]] = degree._replace(semtag=PART)
        result.phrases[node.first, node.end] = heads[1]
