r"""The categories that a treebank leaves open for words that seek complements.

These are verbs, auxiliaries, predicative adjectives and nouns. A category is built from the word's
form and its dependents: "put" with an object and a prepositional argument is `((s:dcl\np)/pp)/np`.
Each function gives the possible categories, spelled out; an empty list sets no limit.
"""

from collections.abc import Sequence
from itertools import product

from toolchain.training.derivations.gold_syntax import FINITE_TAGS, WH_TAGS, Node

ADJUNCT = ""
"""Among a dependent's options: it is no complement."""
_ADJECTIVE = r"s:adj\np"
_FORMS = dict.fromkeys(FINITE_TAGS, "dcl") | {"VB": "b", "VBG": "ng"}
_HAVE = ("have", "has", "had", "having", "'ve", "'d", "’ve", "’d", "ve")
_PLACES = ("in", "at")
"""PropBank numbers the place in "lives in Rome", which the PMB mostly takes as an adjunct."""
_MOST_COMPLEMENTS = 3


def _forms(verb: Node) -> list[str]:
    """The features that a verb's `s` may have."""
    if verb.tag == "VB" and verb.subject and not verb.auxiliaries and "to" not in verb.markers:
        return ["b", "dcl"]  # "They demand that he leave."
    if verb.tag != "VBN":
        return [_FORMS[verb.tag]] if verb.tag in _FORMS else []
    clause = verb.head if verb.head and verb.is_a("aux", "cop") else verb
    before = [each for each in clause.auxiliaries if each.index < verb.index]
    if not before:
        return ["pss", "pt"] if clause.is_a("conj") else ["pss"]
    return ["pss"] if before[-1].is_a("aux:pass") and before[-1].form not in _HAVE else ["pt"]


def _predicate(node: Node) -> list[str]:
    """What a predicate is, before any auxiliary, copula or subject joins it."""
    if node.is_verb:
        return [rf"s:{form}\np" for form in _forms(node)]
    if node.having("case") and node.tag != "POS":
        return ["pp", _ADJECTIVE]
    if node.tag.startswith("JJ") and not node.having("det"):
        return [_ADJECTIVE]
    return ["np"] if node.tag.startswith(("NN", "PRP")) else ["np", "pp", _ADJECTIVE]


def bare_clause(node: Node) -> list[str]:
    """What a clause is, before a subordinator joins it."""
    verb = node.first_verb
    if "to" in node.markers and verb.tag == "VB":
        return [r"s:to\np"]
    if node.is_inverted:
        return ["s:wq" if node.opens_with_wh else "s:q"]
    if verb.tag in FINITE_TAGS:
        asks = node.opens_with_wh and (node.markers or not node.is_a("advcl", "acl"))
        return ["s:qem", "s:wq"] if asks else ["s:dcl"]
    return ["s:intj"] if node.tag == "UH" else _predicate(verb)


def _clause(node: Node) -> list[str]:
    """What a clause is as a complement."""
    markers = set(node.markers)
    if markers & {"whether", "if"} or (node.opens_with_wh and node.first_verb.tag == "VB"):
        return ["s:qem"]
    if "that" in markers:
        return ["s:em"]
    if markers == {"for", "to"}:
        return ["s:for"]
    return ["pp"] if markers - {"to"} else bare_clause(node)


def prepositional(node: Node) -> list[str]:
    """Whether a prepositional phrase is a complement of its verb or adjective, or may be."""
    if node.is_a("obl:agent") or node.is_argument is False:
        return [ADJUNCT]
    sure = node.is_argument and not set(node.markers).intersection(_PLACES)
    return ["pp"] if sure else ["pp", ADJUNCT]


def _complement(node: Node) -> list[str]:
    """What a dependent after a verb or an adjective may be to it."""
    if node.is_a("obj", "iobj", "expl", "nsubj"):
        return ["np"]
    if node.is_a("compound:prt"):
        return ["pr"]
    if node.is_a("ccomp", "xcomp", "csubj"):
        return _clause(node)
    gerund = node.is_a("advcl") and node.first_verb.tag == "VBG" and node.markers
    if gerund or (node.is_a("obl") and (node.markers or node.tag in ("IN", "TO"))):
        return prepositional(node)
    if node.is_a("advcl") and node.is_argument:
        return [*_clause(node), ADJUNCT]
    if node.is_a("advmod", "obl") and node.is_argument:
        return ["pp", "pr", "np", _ADJECTIVE, ADJUNCT]
    return [ADJUNCT]


def _gaps(verb: Node) -> list[list[str]]:
    """The complements that a question or a relative clause has taken away."""
    fronted = [each for each in verb.dependents if each.precedes_head]
    if any(each.is_a("obj") for each in fronted):
        return [["np"]]
    if any(each.is_a("advmod", "obl") and each.opens_with_wh for each in fronted):
        stranded = any(c.index > verb.index for each in fronted for c in each.having("case"))
        if stranded or verb.is_inverted or verb.is_a("ccomp"):
            return [["pp", ADJUNCT]]
    conjuncts = [verb.first_conjunct, *verb.first_conjunct.having("conj")]
    objects = (each for conjunct in conjuncts for each in conjunct.having("obj"))
    if not verb.having("obj") and any(each.index > conjuncts[-1].index for each in objects):
        return [["np", ADJUNCT]]  # "They buy and sell sheep."
    clause = verb.first_conjunct
    while clause.head and clause.is_a("xcomp", "ccomp"):
        clause = clause.head
    has_pronoun = any(each.tag in WH_TAGS for each in clause.having("nsubj", "obj", "advmod"))
    relative = clause.is_a("acl:relcl") or (clause.is_a("acl") and "to" in clause.markers)
    return [["np", ADJUNCT]] if relative and not has_pronoun and not verb.having("obj") else []


def seeking(results: Sequence[str], complements: Sequence[Sequence[str]]) -> list[str]:
    r"""Every category that finds one option of each complement, in their order, on its right.

    >>> seeking([r"s:b\np"], [["np"], ["pp", ""]])
    ['((s:b\\np)/(pp))/(np)', '(s:b\\np)/(np)']
    """
    found = []
    for category, *chosen in product(results, *complements):
        sought = [each for each in chosen if each != ADJUNCT]
        for complement in reversed(sought):
            category = f"({category})/({complement})"
        if len(sought) <= _MOST_COMPLEMENTS:
            found.append(category)
    return found


def _complements(node: Node) -> list[list[str]]:
    after = (each for each in node.dependents if not each.precedes_head)
    return [options for each in after if (options := _complement(each)) != [ADJUNCT]]


def verb(node: Node) -> list[str]:
    """A main verb."""
    quotation = next((each for each in node.having("ccomp") if each.precedes_head), None)
    aside = node.is_a("parataxis") and node.subject and not node.having("ccomp", "obj", "xcomp")
    ordinary = _ordinary_verb(node)
    if quotation or (aside and node.tag in FINITE_TAGS):
        return _reporting_verb(node, quotation) + ([] if quotation else ordinary)
    return ordinary


def _ordinary_verb(node: Node) -> list[str]:
    existential = any(each.tag == "EX" and each.precedes_head for each in node.dependents)
    if node.subject and not node.subject.precedes_head and not existential:
        return []
    subject = "np:thr" if existential and not node.auxiliaries else "np"
    results = [rf"s:{form}\{subject}" for form in _forms(node)]
    return seeking(results, _gaps(node) + _complements(node))


def _reporting_verb(node: Node, quotation: Node | None) -> list[str]:
    """A verb after what it reports, or in the middle of it: "The public, he said, proved…"."""
    subject = node.subject
    others = [each for each in node.having("obj", "iobj") if not each.precedes_head]
    if node.auxiliaries or others or not subject:
        results = [rf"s:{form}\np" for form in _forms(node)]
        return seeking(results, [*_complements(node), ["s:dcl"]])
    if quotation:
        results = [rf"s:dcl\({kind})" for kind in bare_clause(quotation) if kind.startswith("s")]
        if (
            max(each.index for each in quotation.descendants() if not each.is_a("punct"))
            > node.index
        ):
            results = [r"(s\np)/(s\np)", "s/s", *results]
    else:
        results = [r"(s\np)/(s\np)", "s/s"] if node.precedes_head else [r"s:dcl\s:dcl"]
    slash = "\\" if subject.precedes_head else "/"
    return [f"({result}){slash}np" for result in results]


def auxiliary(node: Node) -> list[str]:
    """An auxiliary or a copula, which takes the next verb's phrase or the predicate."""
    clause = node.head
    if clause is None or not node.precedes_head or clause.having("nsubj:outer"):
        return []
    later = [each for each in clause.auxiliaries if each.index > node.index]
    sought = _predicate(later[0] if later else clause)
    if any(each.tag == "TO" and each.index > node.index for each in clause.having("mark")):
        sought = [r"s:to\np"]
    if clause.is_inverted and node is clause.first_verb:
        return seeking(["s:q"], [["np"], sought])
    return seeking([rf"s:{form}\np" for form in _forms(node)], [sought])


def adjective(node: Node) -> list[str]:
    """A predicative adjective."""
    if any(each.precedes_head for each in node.having("obl:unmarked")):
        return []
    complements = _complements(node)
    if any(each.form in ("as", "more", "less", "too", "so") for each in node.having("advmod")):
        complements = [[*options, ADJUNCT] for options in complements]
    infinitives = [e for e in node.having("advcl") if "to" in e.markers and not e.is_argument]
    return seeking([_ADJECTIVE], complements + [[r"s:to\np", ADJUNCT] for _ in infinitives])


def of_noun(node: Node) -> list[str]:
    """Whether a prepositional phrase is a complement of its noun, or may be."""
    noun = node.head
    if noun is None or node.precedes_head or not node.markers:
        return [ADJUNCT]
    nearest = next(each for each in noun.dependents if not each.precedes_head) is node
    if node.markers == ["of"]:
        return ["pp"] if nearest and noun.tag.startswith("NN") else ["pp", ADJUNCT]
    return ["pp", ADJUNCT] if node.is_argument and nearest else [ADJUNCT]


def noun(node: Node) -> list[str]:
    """A noun, which is relational if it has an owner or an "of"."""
    complements = [of_noun(each) for each in node.having("nmod")]
    complements += [["s:em"] for each in node.having("acl") if "that" in each.markers]
    if node.having("nmod:poss"):
        complements.append(["pp", ADJUNCT] if node.having("conj", "acl") else ["pp"])
    elif node.first_conjunct.having("nmod:poss") and not node.having("det"):
        complements.append(["pp", ADJUNCT])
    return seeking(["n"], complements)
