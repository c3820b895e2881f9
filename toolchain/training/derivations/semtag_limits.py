"""The semantic tags that a word may have, given its other tags and its category.

Only the PMB has semantic tags, and its sentences lack much of the language. This table carries its
conventions over to other text, and a model chooses where a row leaves a choice.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import regex

from toolchain.corpora.words import Word
from toolchain.lexicon.calendar import WEEKDAYS, month

# Penn tags : words : condition -> semantic tags. The first row that fits is used; `*` fits all.
_TABLE = """
*       : ? ?? : *                                  -> QUE
*       : ! !! !!! : *                              -> EMP
*       : , ; : conjunction                         -> GRP COO
*       : , ( - -- — – : apposition                 -> EQU
*       : * : mark                                  -> NIL
*       : * : weekday                               -> DOW
NNP     : * : month                                 -> MOY
CD      : * : year                                  -> YOC
CD NNS  : * : decade                                -> DEC
$       : * : *                                     -> UOM
*       : % percent : *                             -> UOM
CD      : one : *                                   -> QUC CON DIS PRO CLO
CD      : * : in-date                               -> QUC DOM YOC
CD      : * : *                                     -> QUC CLO YOC DOM SCO CTC
ADD     : * : *                                     -> CTC
*       : mr mr. mrs mrs. ms ms. dr dr. : *         -> ROL
NNP NNPS : * : person                               -> PER LIT
NNP NNPS JJ : * : organisation                      -> ORG
NNP NNPS : * : place                                -> GPE GEO ART
NNP NNPS : * : *                                    -> CON ROL GPO ART HAP NTH ORG PER GPE GEO
*       : not n't never no nobody nothing none neither nowhere without : no-answer -> NOT
*       : someone somebody something anyone anybody anything somewhere anywhere : * -> DIS
*       : everyone everybody everything everywhere every each always : * -> AND
NN NNS  : lot lots plenty bit number couple millions thousands hundreds dozens : * -> QUV CON
NN NNS RB : today yesterday tomorrow tonight now : * -> NOW PST FUT CON
NN NNS  : * : capitalised                           -> CON ROL GPO
NN NNS  : * : *                                     -> CON ROL UOM CLO

MD      : will 'll wo shall : *                     -> FUT
MD      : can ca could may might : *                -> POS
MD      : must should ought : *                     -> NEC
MD      : would 'd : *                              -> FUT
VBZ VBP : is 's are 're am 'm has have 've do does : before-verb -> NOW NEC
VBD     : was were had 'd did : before-verb         -> PST NEC
VB      : be have do : before-verb                  -> NIL PFT NEC NOW
VBN     : been : before-verb                        -> PFT PRG
VBG     : being having : before-verb                -> PRG PFT
VBZ VBP : is 's are 're am 'm get gets : *          -> ENS NOW
VBD     : was were got used : *                     -> EPS PST
VBZ VBP : * : *                                     -> ENS
VBD     : * : *                                     -> EPS
VB      : let be : *                                -> EXS FUT NIL
VB      : * : *                                     -> EXS ENS
VBG VBN : * : preposition                           -> REL
VBG     : going gon : *                             -> EXG FUT
VBG     : * : *                                     -> EXG IST
VBN     : * : perfect                               -> EXT PFT
VBN     : * : *                                     -> EXS IST

*       : many few several much numerous : *        -> QUV
*       : other another else again also still yet already : no-conjunction -> ALT
*       : more less most least fewer : *            -> MOR LES TOP BOT QUV
JJ      : first second third fourth fifth sixth seventh eighth ninth tenth : * -> ORD DOM
JJ      : * : ordinal                               -> ORD DOM
JJ      : red white blue black yellow green brown grey gray pink purple orange : * -> COL
JJ      : former favorite favourite little : *      -> PST TOP QUV IST DEG
JJ      : * : capitalised                           -> GPO IST
JJ      : * : *                                     -> IST DEG
JJR RBR : * : *                                     -> MOR
JJS RBS : * : *                                     -> TOP

PRP     : * : reflexive                             -> REF EMP
PRP     : it mine yours his hers ours theirs : *    -> PRO NIL HAS
PRP     : * : *                                     -> PRO
PRP$ POS WP$ : * : *                                -> HAS
EX TO   : * : no-preposition                        -> NIL
DT      : the : *                                   -> DEF
DT      : a an some any : *                         -> DIS AND
DT      : this these : *                            -> PRX
DT      : that those : *                            -> DST PRO
DT PDT  : all both : *                              -> AND DIS
WDT WP  : * : relative                              -> AND
CC      : and & : *                                 -> GRP COO AND
CC      : or : *                                    -> DIS
*       : but however although though nevertheless despite whereas : * -> BUT
IN      : that because if unless whether : *        -> SUB DIS
RB IN   : about around nearly almost approximately roughly over under : quantity -> APX MOR LES
IN      : since so as like of near : *              -> REL SUB COO EQU AND APX
IN TO   : * : preposition                           -> REL
RP      : * : *                                     -> REL
RB      : very extremely really quite too so rather pretty highly : * -> INT ALT COO EMP IST
RB      : maybe perhaps probably possibly : *       -> POS
RB      : only just merely : *                      -> XCL PST
RB      : even : *                                  -> EMP
RB      : ago : *                                   -> PST
RB      : * : manner                                -> IST INT
UH      : * : *                                     -> ITJ GRE HES
"""


class _Facts(NamedTuple):
    """All that the table may ask of a word."""

    form: str
    tag: str
    entity_class: str
    category: str


def _matching(field: str, pattern: str) -> Callable[[_Facts], object]:
    compiled = regex.compile(pattern)
    return lambda word: compiled.fullmatch(getattr(word, field))


_CONDITIONS: dict[str, Callable[[_Facts], object]] = {
    "*": lambda word: True,
    "conjunction": _matching("category", "conj"),
    "no-conjunction": lambda word: word.category != "conj",
    "apposition": _matching("category", r"\(np\\np\)/np"),
    "mark": _matching("category", r"[.,;:]|lrb|rrb"),
    "before-verb": _matching("category", r".*/\(s:(b|ng|pt|pss|adj|to)\\np\)(\)/np)?"),
    "perfect": _matching("category", r"\(*s:pt.*"),
    "preposition": _matching("category", r"(pp|\((n\\n|np\\np|s/s|\(s\\np\).\(s\\np\))\))/.*"),
    "no-preposition": lambda word: not word.category.endswith("/np"),
    "relative": _matching("category", r"\(*np?\\np?\).*"),
    "quantity": _matching("category", r"\(n/n\)/\(n/n\)|np/np"),
    "capitalised": _matching("form", r"\p{Lu}.*"),
    "ordinal": _matching("form", r"\d+(st|nd|rd|th)"),
    "reflexive": _matching("form", r".*sel(f|ves)"),
    "manner": _matching("form", r".*ly"),
    "decade": _matching("form", r"\d{3}0s"),
    "no-answer": lambda word: word.tag != "UH",
    "weekday": lambda word: word.form.lower() in WEEKDAYS,
    "month": lambda word: word.entity_class == "DAT" and month(word.form.lower()),
    "year": lambda word: word.entity_class == "DAT" and regex.fullmatch(r"\d{4}", word.form),
    "in-date": _matching("entity_class", "DAT"),
    "person": _matching("entity_class", "PER"),
    "organisation": _matching("entity_class", "ORG"),
    "place": _matching("entity_class", "LOC"),
}


class _Row(NamedTuple):
    tags: list[str]
    words: list[str]
    condition: str
    semtags: tuple[str, ...]

    def fits(self, word: _Facts) -> bool:
        return (
            (self.tags == ["*"] or word.tag in self.tags)
            and (self.words == ["*"] or word.form.lower().replace("’", "'") in self.words)
            and bool(_CONDITIONS[self.condition](word))
        )


def _row(line: str) -> _Row:
    conditions, semtags = line.split(" -> ")
    tags, words, (condition,) = map(str.split, conditions.split(" : "))
    return _Row(tags, words, condition, tuple(semtags.split()))


_ROWS = [_row(line) for line in _TABLE.splitlines() if line]


def semtag_limit(word: Word) -> tuple[str, ...]:
    """The semantic tags that a word may have; none if the table does not know."""
    return _limit(_Facts(word.form, word.pos or "", (word.entity or "")[2:], word.category or ""))


@cache
def _limit(word: _Facts) -> tuple[str, ...]:
    return next((row.semtags for row in _ROWS if row.fits(word)), ())
