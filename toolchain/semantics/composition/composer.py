"""Composes the meanings of the words along a derivation."""

from collections.abc import Mapping

from toolchain.ccg.category import (
    FORWARD,
    Atom,
    Functor,
    parse,
    shape,
    target,
)
from toolchain.ccg.rules import COMBINATORS
from toolchain.ccg.tree import Tree, head_word
from toolchain.drs import Span
from toolchain.lexicon.wordnet import is_a
from toolchain.semantics.composition.coordination import coordination
from toolchain.semantics.composition.lexical_units import LexicalUnit, Lexis
from toolchain.semantics.composition.lexicon import Meaning, meaning_of
from toolchain.semantics.composition.lifting import (
    NO_CONDITION,
    as_quantifier,
    quantified,
    with_property,
)
from toolchain.semantics.composition.placeholders import NOTHING, evaluated
from toolchain.semantics.lambda_drt import terms
from toolchain.semantics.lambda_drt.reduction import Reducer, Value
from toolchain.semantics.senses.candidates import NAME_TAGS, NO_SENSE

_NP, _INVERTED, _INFINITIVE = Atom("np"), Atom("s", "q"), parse(r"s:to\np")

# The terms of the rules that change a phrase's category, and of a command's unspoken subject.
_INDEFINITE = r"\N.\P.[x | N(x), P(x)]"
_DEFINITE = r"\N.\P.[x | DEFINITE(x, N(x)), P(x)]"
_QUANTIFYING = {
    "NOT": r"\N.\P.NEGATION([x | N(x), P(x)])",  # nobody in the room
    "AND": r"\N.\P.NEGATION([x | N(x), NEGATION(P(x))])",  # everything he had
}
_GERUND = r"\V.\P.V(\P.P(NOTHING), P)"
_CONTENT = r"\x.V(\P.P(NOTHING), \e.Theme(x, e))"
_RAISED = r"\Q.\H.H(Q)"
_COMMAND = r'\V.\F.[x | person.n.01(x), EQU(x, "hearer"), V(\P.P(x), F)]'
_ASKED = r'\S.\F.S(\e.[| EQU(e, "?"), F(e)])'
_ADVERBIAL = r"\A.\V.\Q.\F.Q(\x.V(\P.P(x), \e.[| A(\P.P(x), \f.{}(e, f)), F(e)]))"
_JUXTAPOSED = rf"\B.\A.\F.[| A(F), CONTINUATION(B({NO_CONDITION}))]"

# The changes whose term depends only on the shapes of the two categories.
_CHANGES = {
    (parse(source), parse(result)): term
    for source, result, term in (
        (r"s\np", "np", _GERUND),
        (r"s\np", "s", _COMMAND),
        ("np", "s", r"\Q.Q"),
        ("s", r"s\s", _JUXTAPOSED),
        # An adverb of a report says something of the saying.
        (r"(s\np)\(s\np)", r"((s\s)\np)\((s\s)\np)", r"\M.\V.\Q.\S.M(\R.V(R, S), Q)"),
        (r"(s\np)\(s\np)", r"(s\s)\(s\s)", r"\M.\V.\S.M(\Q.V(S), \P.P(NOTHING))"),
        # A report that follows its clause, or interrupts it, still takes the whole clause.
        ("s/s", r"s\s", r"\M.M"),
        ("s/s", r"(s\np)/(s\np)", r"\M.\V.\Q.M(V(Q))"),
    )
}


class Composer:
    """Works out the meaning of any constituent of one sentence, from the words up."""

    def __init__(self, lexis: Lexis, reducer: Reducer, wide: Mapping[int, str]) -> None:
        """`wide` gives, for some words, how far the noun phrase around them takes scope."""
        self._words, self._phrases = lexis.words, lexis.phrases
        self._lifted = lexis.lifted
        self._reducer, self._wide = reducer, wide
        self._traces: dict[int, Value] = {}
        """What stands in the place of each raised noun phrase, by the node's `id`."""
        self._landings: dict[int, list[Tree]] = {}
        """The noun phrases that are raised to take scope over each node, by its `id`."""
        self._asked: set[int] = set()
        """The `id` of each yes/no question."""
        self.fallbacks: set[Span] = set()
        """The words met so far that had no better meaning than a placeholder."""

    def box(self, tree: Tree) -> Value:
        """The box for a whole derivation or a fragment."""
        self._plan_scopes(tree, [])
        self._asked.update(map(id, polar_questions(tree)))
        value = self.value(tree)
        if tree.category == parse(r"s:b\np"):
            return self._term(rf"\V.({_COMMAND})(V, {NO_CONDITION})", tree)(value)
        return self._term(rf"\H.({as_quantifier(tree.category)})(H, {NO_CONDITION})", tree)(value)

    def value(self, node: Tree) -> Value:
        """The meaning of a constituent, with nothing resolved."""
        if id(node) in self._traces:
            return self._traces[id(node)]
        value = self._with_raised(node, self._landings.get(id(node), []))
        return self._term(_ASKED, node)(value) if id(node) in self._asked else value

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
        if not node.children and node.first in self._wide:
            phrases = [n for n in (node, *reversed(above)) if shape(n.category) == _NP]
            own = [each for each in phrases if self._is_lifted_over(node, each)]
            phrase = next(iter(own or phrases), None)
            around = above[: above.index(phrase)] if phrase in above else above
            clauses = [n for n in around if shape(n.category) == Atom("s")] or around[:1]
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
        value = self._combined(node)
        word = self._lifted.get((node.first, node.end)) if shape(node.category) == _NP else None
        return self._lexical(word, meaning_of(word))(value) if word else value

    def _combined(self, node: Tree) -> Value:
        """A node's meaning: a lexical unit's own, or what its rule makes of its children's."""
        head = self._phrases.get((node.first, node.end))
        is_multiword = head is not None and len(node.children) == 2 and node.rule != "conj"
        if not node.children or is_multiword:
            word = self._words[node.first if head is None else head]
            word = word if word.category == node.category else word._replace(category=node.category)
            return self._lexical(word, meaning_of(word))
        if len(node.children) == 1:
            return self._term(self._unary(node), node)(self.value(node.children[0]))
        left, right = node.children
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

    def _unary(self, node: Tree) -> str:
        """The term of a rule with one child: type raising, or a change of category."""
        source, result = node.children[0].category, node.category
        if node.rule != "lx":
            return _RAISED
        if term := _CHANGES.get((shape(source), shape(result))):
            return term
        if not isinstance(result, Functor):  # A bare noun.
            head = self._words[head_word(node)]
            if head.semtag in _QUANTIFYING and head.pos == "NN":
                return _QUANTIFYING[head.semtag]
            return _DEFINITE if head.semtag in NAME_TAGS - {"GPO"} else _INDEFINITE
        role = "Goal" if target(source).feature == "to" else "Manner"
        if isinstance(source, Atom):
            return rf"\S.({with_property(result.result)})(\x.S(\e.Time(e, x)))"
        if target(result).base != "s":
            if source == _INFINITIVE and self._follows_abstract_noun(node):
                return rf"\V.({with_property(result.result)})({_CONTENT})"
            # A relative clause: the noun is its subject, or else fills the gap of its object.
            subject = r", \P.P(NOTHING)" if isinstance(source.result, Functor) else ""
            return rf"\V.({with_property(result.result)})(\x.V(\P.P(x){subject}, {NO_CONDITION}))"
        if isinstance(result.result, Functor):
            return _ADVERBIAL.format(role)
        return rf"\V.({with_property(result.result)})(\e.V(\P.P(NOTHING), \f.{role}(e, f)))"

    def _follows_abstract_noun(self, node: Tree) -> bool:
        """An infinitive says what a plan or a way is, but what a man does: "the man to ask"."""
        sense = self._words[node.first - 1].sense
        abstract = sense != NO_SENSE and is_a(sense, "abstraction.n.06")
        return abstract and not is_a(sense, "group.n.01")


def polar_questions(node: Tree) -> list[Tree]:
    """The largest inverted clauses that no question word takes."""
    if node.category == _INVERTED:
        return [node]
    inner = [] if target(node.category).feature in ("wq", "q") else node.children
    return [question for child in inner for question in polar_questions(child)]


def _composed(function: Value, argument: Value, degree: int) -> Value:
    """Compose two meanings, passing on `degree` later arguments. Degree 0 is application."""
    if degree == 0:
        return function(argument)
    return lambda later: _composed(function, argument(later), degree - 1)
