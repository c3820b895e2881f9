"""Frees the full stop of an English sentence that the model has left on its last word.

A short name such as "Eve" looks like an abbreviation to the model. Few abbreviations can end a
sentence, so a list settles it.
"""

import numpy as np
import regex

from toolchain.inference.words import Ints
from toolchain.segment.labels import INSIDE, SENTENCE, TOKEN

_FINAL_ABBREVIATIONS = frozenset(
    """inc corp co cos ltd plc bros assn dept univ jr sr esq mr mrs ms dr prof gen gov sen rep rev
    st ave blvd rd mt ft etc al cf vs viz ibid op cit ed eds vol vols pp ff fig figs approx est
    feb mar apr jun jul aug sep sept oct nov dec mon tue tues wed thu thur thurs fri
    ala ariz calif colo conn fla ga ill ind kan ky la md mass mich minn miss mo mont neb nev okla
    ore pa tenn tex va vt wash wis wyo lb lbs oz yd yds mi min mins sec secs hr hrs yr yrs
    """.split()
)
_NAMES_TOO = ("Al", "Ed")
_LAST_WORD = regex.compile(r"""(?<![\w.])(\p{L}{2,}|I)(\.)["”’')\]]*(?!\S)""")


def free_full_stops(labels: Ints, paragraph: str, starts: Ints) -> None:
    """Change the labels of the visible characters, which start at these offsets."""
    for match in _LAST_WORD.finditer(paragraph):
        if match[1].lower() in _FINAL_ABBREVIATIONS and match[1] not in _NAMES_TOO:
            continue
        stop, following = np.searchsorted(starts, [match.start(2), match.end()])
        ends_sentence = following == len(labels) or labels[following] == SENTENCE
        if ends_sentence and labels[stop] == INSIDE:
            labels[stop] = TOKEN
