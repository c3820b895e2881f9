"""Finds the understood subject of a verb that has none of its own, by the dependency tree."""

from toolchain.semantics.composition.clausal.syntax import RELATIVE_PRONOUNS, SUBJECTS, Syntax

SUBJECT_CONTROL = frozenset("promise vow swear threaten offer strike owe".split())
"""In "She promised him to come", it is still she who comes."""
TOUGH = frozenset(
    """
    easy hard difficult tough simple impossible tricky awkward convenient inconvenient
    cheap expensive costly dangerous safe fun pleasant unpleasant painful interesting boring
    exciting enjoyable comfortable uncomfortable straightforward
    """.split()
)
"""In "He is easy to please", he is the object of the infinitive."""
THINGS = frozenset("something anything nothing everything thing all lot much more".split())
"""In "something to eat", the noun is the object too."""
_OBJECT_CONTROL = frozenset(
    """
    thank accuse charge blame praise criticize criticise punish forgive arrest convict suspect
    prevent stop keep discourage ban bar prohibit assist help talk trick send hire pay invite
    """.split()
)
"""In "She thanked him for coming", it is he who comes."""
_OF_THE_SUBJECT = ("by", "before", "after", "while", "when")
"""But in "She thanked him by singing", it is she who sings."""
_LIGHT_VERBS = frozenset("have get make take need want find lack lose miss seek show".split())
"""In "She had a chance to speak", it is she who speaks."""
_IMPERSONAL = frozenset(
    """
    according assuming based compared concerning considering depending excluding following given
    including judging regarding speaking necessary possible so
    """.split()
)
"""In "Considering the rain, the roof is dry", the roof considers nothing. Nor is anyone
necessary in "Call if necessary"."""
_HAVE_OWN_SUBJECT = ("root", "parataxis", "csubj", "csubj:pass", "appos")


def subject_of(verb: int, syntax: Syntax) -> int | None:
    """The word that is a verb's subject, spoken or understood. A command stands for its own."""
    for index in syntax.above(verb):
        word, head = syntax.words[index], syntax.head(index)
        if syntax.dependents(index, "expl", "nsubj:outer"):
            return None
        if (own := syntax.dependent(index, *SUBJECTS)) is not None:
            is_relative = word.deprel == "acl:relcl" and syntax.words[own].form in RELATIVE_PRONOUNS
            return head if is_relative else own
        if head is None or word.deprel in _HAVE_OWN_SUBJECT:
            return index if index != verb and word.pos == "VB" else None
        if word.form in _IMPERSONAL:
            return None
        if (controller := _controller(index, head, syntax)) is not None:
            return controller
        if not _shares_subject(index, head, syntax):
            return None
    return None


def is_of_unspoken_agent(index: int, syntax: Syntax) -> bool:
    """Whether a purpose or a means is that of a passive's agent: "Salt was added to melt it"."""
    head = syntax.head(index)
    if head is None or syntax.words[index].deprel != "advcl":
        return False
    is_later_conjunct = syntax.words[head].deprel == "conj" and syntax.words[head].pos == "VBN"
    if is_later_conjunct and not syntax.dependents(head, *SUBJECTS):
        head = syntax.above(head)[:2][-1]
    subject = syntax.dependent(head, "nsubj:pass")
    is_means = "by" in syntax.markers(index) or syntax.words[index].form == "using"
    if subject is None or not (is_means or "to" in syntax.markers(index)):
        return False
    word = syntax.words[subject]
    is_person = word.semtag in ("PER", "ROL") or word.form in ("i", "you", "he", "she", "we")
    return is_means or not is_person


def _controller(index: int, head: int, syntax: Syntax) -> int | None:
    """The word, other than its head's subject, that a clause takes for its subject."""
    relation, lemma = syntax.words[index].deprel, syntax.words[head].lemma
    if relation == "acl":
        is_participle = not syntax.markers(index)
        if is_participle:
            return head
        # "Their right to vote", "the right of women to vote".
        owners = (
            i for i in syntax.dependents(head, "nmod") if i < index and "of" in syntax.markers(i)
        )
        owner = next(owners, None) if "to" in syntax.markers(index) else None
        return syntax.dependent(head, "nmod:poss") if owner is None else owner
    if relation == "obj":  # "gave him a chance to speak"
        return syntax.dependent(head, "iobj")
    is_predicated = "as" in syntax.markers(index)  # saw it as being made
    if relation == "obl" and is_predicated:
        return syntax.dependent(head, "obj")
    is_complement = relation in ("xcomp", "ccomp") and lemma not in SUBJECT_CONTROL
    is_oblique = (
        relation == "advcl" and index > head and (lemma in _OBJECT_CONTROL or is_predicated)
    )
    if is_complement or (is_oblique and syntax.markers(index).isdisjoint(_OF_THE_SUBJECT)):
        return syntax.dependent(head, "iobj", "obj")
    return None


def _shares_subject(index: int, head: int, syntax: Syntax) -> bool:
    """Whether a phrase's understood subject is to be sought at its head."""
    word, governor = syntax.words[index], syntax.words[head]
    if word.deprel == "obj":
        return governor.lemma in _LIGHT_VERBS or word.pos.startswith("W")  # knows how to swim
    if word.deprel == "obl":
        return "as" in syntax.markers(index)  # is described as shy
    if is_of_unspoken_agent(index, syntax):
        return False
    if governor.lemma in TOUGH and "to" in syntax.markers(index):
        return False
    return word.deprel in ("conj", "xcomp", "ccomp", "advcl", "acl")
