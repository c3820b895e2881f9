"""Composes the meanings of the words along a derivation."""

from collections.abc import Mapping
from dataclasses import replace

from toolchain.ccg.category import (
    FORWARD,
    Atom,
    parse,
    shape,
    target,
)
from toolchain.ccg.rules import COMBINATORS
from toolchain.ccg.tree import Tree, head_word
from toolchain.drs import Span
from toolchain.semantics.composition.clausal.constructions import regroupings, wrappers
from toolchain.semantics.composition.clausal.ellipsis import Elision, elisions
from toolchain.semantics.composition.clausal.regrouping import Regrouping, bare
from toolchain.semantics.composition.clausal.type_changes import COMMAND, unary_term
from toolchain.semantics.composition.coordination import coordination
from toolchain.semantics.composition.lexical_units import LexicalUnit, Lexis
from toolchain.semantics.composition.lexicon import Meaning, meaning_of
from toolchain.semantics.composition.lifting import (
    NO_CONDITION,
    as_quantifier,
    is_verb_phrase,
    quantified,
)
from toolchain.semantics.composition.placeholders import NOTHING, evaluated
from toolchain.semantics.lambda_drt import terms
from toolchain.semantics.lambda_drt.reduction import Reducer, Value

_NP = Atom("np")


class Composer:
    """Works out the meaning of any constituent of one sentence, from the words up."""

    def __init__(self, lexis: Lexis, reducer: Reducer, wide: Mapping[int, str]) -> None:
        """`wide` gives, for some words, how far the noun phrase around them takes scope."""
        self._words, self._phrases = lexis.words, lexis.phrases
        self._lexis, self._lifted = lexis, lexis.lifted
        self._reducer, self._wide = reducer, wide
        self._traces: dict[int, Value] = {}
        """What stands in the place of each raised noun phrase, by the node's `id`."""
        self._landings: dict[int, list[Tree]] = {}
        """The noun phrases that are raised to take scope over each node, by its `id`."""
        self._wrappers: dict[int, list[str]] = {}
        """The further terms that a node's meaning goes through, by its `id`."""
        self._rebuilt: dict[int, Regrouping | Elision] = {}
        """How to build a node whose children do not give its meaning, by its `id`."""
        self._modified: dict[int, Tree] = {}
        """The constituent to which each backward function is applied, by the function's `id`."""
        self.fallbacks: set[Span] = set()
        """The words met so far that had no better meaning than a placeholder."""

    def box(self, tree: Tree) -> Value:
        """The box for a whole derivation or a fragment."""
        self._plan_scopes(tree, [])
        for node, term in wrappers(tree, self._words):
            self._wrappers.setdefault(id(node), []).append(term)
        for ways in (regroupings(tree, self._words), elisions(tree, self._words)):
            self._rebuilt.update({id(node): way for node, way in ways})
        value = self.value(tree)
        if tree.category == parse(r"s:b\np"):
            return self._term(rf"\V.({COMMAND})(V, {NO_CONDITION})", tree)(value)
        return self._term(rf"\H.({as_quantifier(tree.category)})(H, {NO_CONDITION})", tree)(value)

    def value(self, node: Tree) -> Value:
        """The meaning of a constituent, with nothing resolved."""
        if id(node) in self._traces:
            return self._traces[id(node)]
        value = self._with_raised(node, self._landings.get(id(node), []))
        for term in self._wrappers.get(id(node), ()):
            value = self._term(term, node)(value)
        return value

    def _with_raised(self, node: Tree, raised: list[Tree]) -> Value:
        """Quantifying in: the noun phrases first, and then the rest with traces in their places."""
        if not raised:
            return self._built(node)
        phrase, *others = raised

        def rest(referent: str) -> Value:
            self._traces[id(phrase)] = lambda scope: scope(referent)
            return self._with_raised(node, others)

        return self._term(quantified(node.category), node)(self._built(phrase))(rest)

    def _plan_scopes(self, node: Tree, above: list[Tree]) -> None:
        """Choose the clause at which each noun phrase with wide scope lands.

        `above` holds the node's ancestors, from the root down.
        """
        if len(node.children) == 2 and (node.first, node.end) in self._phrases:
            return  # The "no" of "by no means" has no noun phrase of its own.
        if not node.children and node.first in self._wide:
            phrases = [n for n in (node, *reversed(above)) if shape(n.category) == _NP]
            own = [each for each in phrases if self._is_lifted_over(node, each)]
            phrase = next(iter(own or phrases), None)
            around = above[: above.index(phrase)] if phrase in above else above
            clauses = _clauses(around) or around[:1]
            if phrase and clauses:
                landing = clauses[0 if self._wide[node.first] == "sentence" else -1]
                self._landings.setdefault(id(landing), []).append(phrase)
        for child in node.children:
            self._plan_scopes(child, [*above, node] if self._wide else above)

    def _is_lifted_over(self, word: Tree, phrase: Tree) -> bool:
        lifted = self._lifted.get((phrase.first, phrase.end))
        return lifted is not None and lifted.span == self._words[word.first].span

    def _built(self, node: Tree) -> Value:
        """A node's meaning, under any word that takes scope over it from within."""
        way = self._rebuilt.get(id(node))
        value = self._rebuild(node, way) if way else self._combined(node)
        word = self._lifted.get((node.first, node.end)) if shape(node.category) == _NP else None
        return self._lexical(word, meaning_of(word))(value) if word else value

    def _rebuild(self, node: Tree, way: Regrouping | Elision) -> Value:
        """Apply a construction's term to its parts."""
        source = way.source if isinstance(way, Regrouping) else None
        value = self._term(way.term, source or node)
        if isinstance(way, Elision):
            again = Composer(replace(self._lexis, words=way.untensed), self._reducer, {})
            again._wrappers = self._wrappers
            auxiliary = self._lexical(way.auxiliary, meaning_of(way.auxiliary))
            value = value(auxiliary)(again.value(way.antecedent))
        for part in way.parts:
            value = value(self.value(part))
        return value

    def _combined(self, node: Tree) -> Value:
        """A node's meaning: a lexical unit's own, or what its rule makes of its children's."""
        head = self._phrases.get((node.first, node.end))
        is_multiword = head is not None and len(node.children) == 2 and node.rule != "conj"
        if not node.children or is_multiword:
            word = self._words[node.first if head is None else head]
            word = word if word.category == node.category else word._replace(category=node.category)
            return self._lexical(word, meaning_of(word))
        if len(node.children) == 1:
            term = unary_term(node, self._words, self._modified.get(id(node)))
            return self._term(term, node)(self.value(node.children[0]))
        left, right = node.children
        if node.rule == "ba":
            self._modified[id(bare(right))] = left
        if node.rule in ("rp", "lp"):
            return self.value(left if node.rule == "rp" else right)
        if node.rule == "conj":
            word = next(
                (w for w in self._words[left.first : left.end] if w.form.isalpha()),
                self._words[left.first],
            )
            return self._lexical(word, coordination(word, right.category))(self.value(right))
        rule = COMBINATORS[node.rule]
        primary, secondary = (left, right) if rule.slash == FORWARD else (right, left)
        return _composed(self.value(primary), self.value(secondary), rule.degree)

    def _lexical(self, word: LexicalUnit, meaning: Meaning) -> Value:
        """Evaluate a word's meaning, and note if it is only a fallback."""
        if meaning.is_fallback:
            self.fallbacks.add(word.span)
        return evaluated(meaning.source, word, self._reducer)

    def _term(self, text: str, node: Tree) -> Value:
        """A rule's own term. Its referents go with the word that heads the constituent."""
        word = self._words[head_word(node)]
        return self._reducer.evaluate(terms.parse(text), {"NOTHING": NOTHING}, word.span)


def _clauses(path: list[Tree]) -> list[Tree]:
    """The clauses on a path down a tree. A verb phrase that modifies a noun is one too."""
    return [
        node
        for parent, node in zip([None, *path], path, strict=False)
        if shape(node.category) == Atom("s")
        or (is_verb_phrase(node.category) and parent and target(parent.category).base != "s")
    ]


def _composed(function: Value, argument: Value, degree: int) -> Value:
    """Compose two meanings, passing on `degree` later arguments. Degree 0 is application."""
    if degree == 0:
        return function(argument)
    return lambda later: _composed(function, argument(later), degree - 1)
