"""UD's dependency relations, each with the explanation that the editor shows."""

from difflib import get_close_matches

import regex

from toolchain.errors import InputError

ROOT_RELATION = "root"
UNSPECIFIED = "dep"

UNIVERSAL_RELATIONS = {
    "nsubj": "nominal subject: (the) fox ran",
    "obj": "object: saw (the) fox",
    "iobj": "indirect object: gave her (a book)",
    "csubj": "clausal subject: what she said matters",
    "ccomp": "clausal complement: said (that it) rained",
    "xcomp": "complement without a subject of its own: wants (to) leave",
    "obl": "oblique nominal: ran (to the) river",
    "vocative": "the one who is addressed: come, Anna",
    "expl": "expletive: there is, it rains",
    "dislocated": "dislocated element: (that) fox, I saw it",
    "advcl": "adverbial clause: left (because it) rained",
    "advmod": "adverbial modifier: ran quickly",
    "discourse": "discourse element: oh, well",
    "aux": "auxiliary: has left",
    "cop": "copula: is red",
    "mark": "marker of a subordinate clause: that, because, to",
    "nmod": "nominal modifier: (the) tail (of the) fox",
    "appos": "apposition: Anna, (my) sister",
    "nummod": "numeric modifier: three foxes",
    "acl": "clause that modifies a noun: (a) chance (to) leave",
    "amod": "adjectival modifier: sour grapes",
    "det": "determiner: the fox",
    "clf": "classifier, as in Chinese",
    "case": "preposition or other case marker: of, 's",
    "conj": "later conjunct, attached to the first: foxes (and) hens",
    "cc": "coordinating conjunction, attached to the next conjunct",
    "fixed": "part of a fixed expression: because of",
    "flat": "later part of a name or other headless phrase: Anna Smith",
    "compound": "part of a compound: ferry service",
    "list": "later item of a list",
    "parataxis": "clause placed beside another: it rained, she said",
    "orphan": "what is left of a clause whose verb is elided",
    "goeswith": "later part of a word that was split by mistake",
    "reparandum": "what a speaker takes back",
    "punct": "punctuation",
    ROOT_RELATION: "the head of the whole sentence",
    UNSPECIFIED: "unspecified dependency",
}

USUAL_SUBTYPES = {
    "acl:relcl": "relative clause: (the) fox (that) ran",
    "advcl:relcl": "relative clause about a clause: (it) rained, (which) helped",
    "aux:pass": "passive auxiliary: was seen",
    "cc:preconj": "first part of a paired conjunction: both, either",
    "compound:prt": "particle of a phrasal verb: give up",
    "csubj:outer": "clausal subject of a copula whose predicate is a clause",
    "csubj:pass": "clausal subject of a passive",
    "det:predet": "predeterminer: all (the) foxes",
    "nmod:desc": "title or descriptor of a name: Dr Smith",
    "nmod:poss": "possessor: her book",
    "nmod:unmarked": "nominal modifier without a preposition: (five) dollars (a) share",
    "nsubj:outer": "subject of a copula whose predicate is a clause",
    "nsubj:pass": "subject of a passive: (the) fox (was) seen",
    "obl:agent": "agent of a passive: seen (by the) fox",
    "obl:unmarked": "oblique without a preposition: left (last) week",
}

DEPENDENCY_RELATIONS = UNIVERSAL_RELATIONS | USUAL_SUBTYPES

_LONGEST_QUOTE = 40


def without_subtype(relation: str) -> str:
    """The universal part of a relation.

    >>> without_subtype("nsubj:pass")
    'nsubj'
    """
    return relation.partition(":")[0]


def is_root_relation(relation: str) -> bool:
    """Whether only the root of a sentence can have this relation."""
    return without_subtype(relation) == ROOT_RELATION


def spelled_relation(value: str) -> str:
    """Check a value of the `deprel` layer. Each language may have subtypes of its own."""
    universal, colon, subtype = value.partition(":")
    if universal not in UNIVERSAL_RELATIONS:
        near = get_close_matches(value.lower()[:_LONGEST_QUOTE], DEPENDENCY_RELATIONS)
        advice = (
            f"Did you mean {' or '.join(near)}?"
            if near
            else f"Use one of: {' '.join(UNIVERSAL_RELATIONS)}"
        )
        raise InputError(f"{value[:_LONGEST_QUOTE]!r} is not a relation of UD. {advice}")
    if colon and not regex.fullmatch("[a-z]+", subtype):
        raise InputError("A relation has at most one subtype, of the letters a to z: nsubj:pass.")
    return value
