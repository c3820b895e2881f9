r"""The categories that a treebank leaves open for a phrase that modifies another.

VP is `s\np`, and ADJ is `s:adj\np`.
"""

from toolchain.training.derivations import gold_frames
from toolchain.training.derivations.gold_syntax import Node

# What a modifier is, by what it modifies and where it stands.
_MODIFIERS = {
    "before a noun": "n/n",
    "after a noun": r"n\n np\np",
    "after a noun and a comma": r"np\np",
    "before the subject": "s/s",
    "before a clause with no subject": "s/s VP/VP",
    "between subject and verb": "VP/VP",
    "after an auxiliary": r"VP\VP VP/VP ADJ/ADJ s\s",
    "after the verb": r"VP\VP",
}


def opens(mark: Node, phrase: Node) -> bool:
    """Whether a mark is the first token of a phrase that follows its head."""
    first = min(each.index for each in phrase.descendants())
    return mark.index == first and mark.precedes_head and not phrase.precedes_head


def _place(phrase: Node, head: Node) -> str:
    """The key of `_MODIFIERS` for a phrase."""
    if phrase.is_a("nmod", "acl", "appos", "amod"):
        if phrase.precedes_head:
            return "before a noun"
        set_off = any(mark.form == "," and opens(mark, phrase) for mark in phrase.having("punct"))
        return "after a noun and a comma" if set_off else "after a noun"
    if not phrase.precedes_head:
        return "after the verb"
    if phrase.index > head.first_verb.index:
        return "after an auxiliary"
    if head.subject is None:
        return "before a clause with no subject"
    return "before the subject" if phrase.index < head.subject.index else "between subject and verb"


def as_modifier(word: Node | None) -> list[str]:
    """What a word's phrase may be to its head; nothing if the tree does not settle that."""
    if word is None:
        return []
    if word.having("cop") and word.having("case"):
        return ["pp"]
    phrase = word.first_conjunct
    head = phrase.head
    if head is None or not phrase.is_a("nmod", "acl", "obl", "advcl", "advmod", "discourse"):
        return ["pp"] if phrase.is_a("xcomp") else []
    adjuncts = _MODIFIERS[_place(phrase, head)].split()
    if phrase.is_a("advcl:relcl"):
        return [*adjuncts, r"np\np"]
    if phrase.precedes_head:
        return [] if phrase.opens_with_wh and phrase.is_a("obl") else adjuncts
    if phrase.is_a("nmod", "acl"):
        options = gold_frames.of_noun(phrase) if phrase.is_a("nmod") else [gold_frames.ADJUNCT]
    elif phrase.is_a("obl") or (phrase.first_verb.tag == "VBG" and phrase.markers):
        options = gold_frames.prepositional(phrase)
    else:
        options = [gold_frames.ADJUNCT]
    return [each for option in options for each in ([option] if option else adjuncts)]
