"""The constructions that mean more than their rule: questions, asides and split quotations."""

from collections.abc import Iterator, Sequence
from itertools import permutations

from toolchain.ccg.category import Atom, Category, arguments, is_modifier, parse, shape, target
from toolchain.ccg.tree import Tree
from toolchain.semantics.composition.clausal.conditions import CONDITIONS, supposes
from toolchain.semantics.composition.clausal.ellipsis import is_finite_auxiliary
from toolchain.semantics.composition.clausal.linking import DETACHED
from toolchain.semantics.composition.clausal.regrouping import Regrouping, bare
from toolchain.semantics.composition.clausal.syntax import Syntax
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.composition.lifting import pointwise

_CLAUSE, _STATEMENT, _INVERTED = Atom("s"), Atom("s", "dcl"), Atom("s", "q")
_AFTER_NOUN, _AFTER_PHRASE, _AFTER_CLAUSE = parse(r"n\n"), parse(r"np\np"), parse(r"s\s")
_APPOSITION = parse(r"(np\np)/np")
_SETTING_OFF = (",", "(", "[", "-", "--", "—", "–")
_OPENING_QUOTE, _CLOSING_QUOTE = "``", "''"

_ASKED = r'\S.\F.S(\e.[| EQU(e, "?"), F(e)])'
_PLACED = r"\M.\Q.\P.Q(\x.[| {}(x, M(\G.G(x), \y.[|])), P(x)])"
_REPORTED = r"\S.\R.\F.R(\e.[| Proposition(e, S(\f.[|])), F(e)])"
_QUOTED_ADJUNCTS = {
    parse(r"((s\s)\np)\((s\s)\np)"): r"\M.\V.\Q.\S.V(Q, M(\R.S, \P.P(NOTHING)))",
    parse(r"(s\s)\(s\s)"): r"\M.\V.\S.V(M(\R.S, \P.P(NOTHING)))",
}
_ASIDES = {
    _AFTER_NOUN: r"\M.\N.\x.[| N(x), ASIDE(x, M(\y.[|], x))]",
    _AFTER_PHRASE: _PLACED.format("ASIDE"),
}


def wrappers(tree: Tree, words: Sequence[LexicalUnit]) -> Iterator[tuple[Tree, str]]:
    """The nodes whose meaning goes through a further term, each with that term."""
    for question in _polar_questions(tree, words):
        yield question, _ASKED
    for node in tree.nodes():
        if node.rule == "ba" and _joins_events(node):
            yield node, _sharing(node.category)
        elif node.rule in ("ba", "bxc") and (term := _placing(node.children[1], words)):
            yield node.children[1], term


def _joins_events(node: Tree) -> bool:
    """Whether a node coordinates clauses, verb phrases or verbs."""
    is_verbal = target(node.category).base == "s" and not is_modifier(node.category)
    return is_verbal and bare(node.children[1]).rule == "conj"


def _sharing(category: Category) -> str:
    """The term by which conjuncts share what is said of them: "sang and danced in a park"."""
    names = [f"A{number}" for number in range(len(arguments(category)))]
    binders, given = "".join(rf"\{name}." for name in names), "".join(f"{n}, " for n in names)
    return rf"\H.{binders}\F.H({given}\e.ADJUNCT(e, F(e)))"


def _polar_questions(node: Tree, words: Sequence[LexicalUnit]) -> list[Tree]:
    """The largest inverted clauses that no question word takes, and statements that end in "?"."""
    if node.category == _INVERTED:
        # "Never have I seen it" and "Was I glad!" ask nothing.
        marks = {word.form for word in words[node.first :]}
        opens = is_finite_auxiliary(words[bare(node).first])
        is_first = not any(word.form.isalpha() for word in words[: node.first])
        first = node.children[0] if node.rule == "ba" else node
        asks = opens and is_first and "!" not in marks and not supposes(first, words)
        return [node] if "?" in marks or asks else []
    if target(node.category).feature in ("wq", "q"):
        return []
    inner = [question for child in node.children for question in _polar_questions(child, words)]
    if inner or node.category != _STATEMENT:
        return inner
    own = words[node.first : node.end]
    quoted = own[-1].pos == _CLOSING_QUOTE and own[0].pos == _OPENING_QUOTE
    is_asked = own[-2 if quoted else -1].form == "?"
    has_question = any(target(each.category).feature in ("wq", "q") for each in node.nodes())
    return [node] if is_asked and not has_question else []


def _placing(modifier: Tree, words: Sequence[LexicalUnit]) -> str | None:
    """For a clause or an apposition after a noun, the term that says whether it restricts."""
    if modifier.category not in _ASIDES:
        return None
    core = bare(modifier)
    opening = words[core.first : min(core.first + 2, core.end)]
    if core.rule == "conj" or any(word.semtag == DETACHED for word in opening):
        return None
    if opening[0].category == _APPOSITION and opening[0].form in _SETTING_OFF:
        is_apposition = opening[0].semtag not in ("REL", "GRP-INTERVAL")
        return _ASIDES[modifier.category] if is_apposition else None
    if core.rule != "lx" and not any(word.pos.startswith("W") for word in opening):
        return None
    if words[core.first - 1].form in _SETTING_OFF:
        return _ASIDES[modifier.category]
    return _PLACED.format("RESTRICTION") if modifier.category == _AFTER_PHRASE else None


def regroupings(tree: Tree, words: Sequence[LexicalUnit]) -> Iterator[tuple[Tree, Regrouping]]:
    """The nodes that are built from other parts, or by another term, than their rule's."""
    for node in tree.nodes():
        for construction in _CONSTRUCTIONS:
            if way := construction(node, words):
                yield node, way


def _nor(node: Tree, words: Sequence[LexicalUnit]) -> Regrouping | None:
    """Without "neither", "nor" does not deny its first conjunct, which has a negation already."""
    if node.rule != "conj":
        return None
    conjunction, conjunct = node.children
    own = [word for word in words[conjunction.first : conjunction.end] if word.form == "nor"]
    if not own or own[0].term or any("neither" in word.form for word in words[: node.first]):
        return None
    is_finite = target(conjunct.category).feature == "dcl"
    join = "[| A, CONTINUATION(NEGATION(B))]" if is_finite else "DIS(A, B)"
    return Regrouping(rf"({pointwise(conjunct.category)})(\A.\B.{join})", (conjunct,))


def _split_quotation(node: Tree, words: Sequence[LexicalUnit]) -> Regrouping | None:
    """Join the halves of `"It is late," Tom said, "and we must go."`"""
    if node.rule != "ba" or shape(node.category) != _CLAUSE:
        return None
    first, rest = bare(node.children[0]), node.children[1]
    if first.rule != "ba" or shape(rest.category) != _AFTER_CLAUSE:
        return None
    said, report = first.children
    if shape(report.category) != _AFTER_CLAUSE or bare(report).rule == "conj":
        return None
    has_verb = any(word.pos.startswith("VB") for word in words[report.first : report.end])
    is_split = has_verb and _opens_quotation(rest, words)
    return Regrouping(r"\S.\R.\C.R(C(S))", (said, report, rest)) if is_split else None


def _quoted_adjunct(node: Tree, words: Sequence[LexicalUnit]) -> Regrouping | None:
    """In `"We go," Tom said, "unless it rains"`, the adjunct is not one of the saying."""
    term = _QUOTED_ADJUNCTS.get(shape(node.category)) if node.rule == "lx" else None
    return Regrouping(term, node.children) if term and _opens_quotation(node, words) else None


def _opens_quotation(node: Tree, words: Sequence[LexicalUnit]) -> bool:
    """Whether an opening quotation mark stands before a node's first word."""
    start = next((i for i in range(node.first, node.end) if words[i].form.isalnum()), node.first)
    return start > 0 and (words[start - 1].pos == _OPENING_QUOTE or words[start - 1].form == "“")


def _loose_report(node: Tree, words: Sequence[LexicalUnit]) -> Regrouping | None:
    """Two clauses that are derived side by side, though one is what the other's verb reports."""
    if node.rule != "ba" or shape(node.children[1].category) != _AFTER_CLAUSE:
        return None
    left, right = node.children[0], bare(node.children[1])
    if right.rule != "lx" or shape(right.children[0].category) != _CLAUSE:
        return None
    for said, report in permutations((left, right.children[0])):
        heads = (words[index] for index in Syntax(words).heads(said))
        inside = range(report.first, report.end)
        if any(word.deprel == "ccomp" and word.head in inside for word in heads):
            return Regrouping(_REPORTED, (said, report))
    return None


_CONSTRUCTIONS = (
    _nor,
    *CONDITIONS,
    _split_quotation,
    _quoted_adjunct,
    _loose_report,
)
