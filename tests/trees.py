"""Stating trees by their words, and checking them with UD's own validator."""

import io

from udtools import Validator

from tests.helpers import bow, constraint
from toolchain.dependencies.trees import ROOT, heads_of

GERMAN = """\
# sent_id = de-1
# text = Anna sagt, dass wir im Haus wohnen.
1 Anna Anna PROPN NE Case=Nom|Number=Sing 2 nsubj _ _
2 sagt sagen VERB VVFIN Person=3 0 root _ SpaceAfter=No
3 , , PUNCT $, _ 9 punct _ _
4 dass dass SCONJ KOUS _ 9 mark _ _
5 wir wir PRON PPER Person=1 9 nsubj _ _
6-7 im _ _ _ _ _ _ _ _
6 in in ADP APPR _ 8 case _ _
7 dem der DET ART Case=Dat 8 det _ _
8 Haus Haus NOUN NN Case=Dat 9 obl:loc _ _
9 wohnen wohnen VERB VVFIN Person=1 2 ccomp _ SpaceAfter=No
10 . . PUNCT $. _ 2 punct _ _

"""


def tabbed(block):
    """CoNLL-U from lines whose columns are set apart by spaces."""
    return "".join(
        line if line[0] == "#" else line.replace(" ", "\t") for line in block.splitlines(True)
    )


def link(text, word):
    """The value that makes a word, at its first occurrence, a head."""
    return word if word == "root" else f"{text.index(word)}:{text.index(word) + len(word)}"


def arc(text, word, head):
    return constraint(text, word, "head", link(text, head))


def arc_bow(text, word, head):
    return bow(text, word, "head", link(text, head))


def head_words(sentence):
    """Each word's head, as a word."""
    names = {ROOT: "root", None: None} | {i: each.text for i, each in enumerate(sentence.tokens)}
    heads = zip(sentence.tokens, heads_of(sentence), strict=True)
    return {token.text: names[head] for token, head in heads}


def written_arcs(conllu):
    """Each word's head, as a word, and its relation, in a file of one sentence."""
    rows = [line.split("\t") for line in conllu.splitlines() if line.split("\t")[0].isdigit()]
    names = {"0": "root", "_": None} | {row[0]: row[1] for row in rows}
    return {row[1]: (names[row[6]], row[7]) for row in rows}


def faults(conllu, language="en"):
    """What UD's validator says at level 2; nothing if the file passes."""
    report = io.StringIO()
    validator = Validator(lang=language, level=2, output=report)
    state = validator.validate_end(validator.validate_file_handle(io.StringIO(conllu)))
    return "" if state.passed() else report.getvalue()
