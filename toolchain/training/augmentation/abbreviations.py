"""Common abbreviations, of which a small treebank shows too few."""

import random

from toolchain.corpora.words import Word, Words

# Before names, before numbers, and before other words.
_ABBREVIATIONS = {
    "nl": (
        "dhr. mevr. mr. dr. prof. ir. drs. ing. St. J. A. M.",
        "ca. nr. blz. art. p. jan. sept. ong. max.",
        "bijv. bv. o.a. d.w.z. m.b.t. t.o.v. resp. zgn. incl. enz. i.p.v.",
    ),
    "it": (
        "sig. Sig. dott. Dott. prof. Prof. avv. ing. on. sen. S. G. A. dott.ssa",
        "art. n. pag. p. ca. cap. vol. tel.",
        "ecc. es. cfr. S.p.A. a.C. d.C.",
    ),
    "de": (
        "Dr. Prof. Hr. Fr. St. Dipl. J. W. bzw. z.B. u.a. sog. vgl. inkl.",
        "ca. Nr. S. Abs. Art. Bd. max. Tel.",
        "z.B. bzw. u.a. d.h. evtl. ggf. usw. etc. sog. inkl. Mio.",
    ),
    "ro": (
        "dl. Dl. dna. dr. Dr. prof. ing. Sf. str. Str. jud. I. M. Gh.",
        "nr. art. alin. pag. p. cca. aprox. vol.",
        "etc. ex. ș.a. resp. î.Hr.",
    ),
}
_CHANCES = (0.08, 0.15, 0.002)


def with_abbreviations(sentences: list[Words], language: str, rng: random.Random) -> list[Words]:
    stocks = [stock.split() for stock in _ABBREVIATIONS[language]]
    longer = []
    for sentence in sentences:
        words: Words = []
        for word in sentence:
            kind = 0 if word.upos == "PROPN" else 1 if word.form[0].isdigit() else 2
            free = words[-1].space_after and words[-1].upos != "PROPN" if words else kind == 0
            if free and word.form[0].isalnum() and rng.random() < _CHANCES[kind]:
                words.append(Word(rng.choice(stocks[kind])))
            words.append(word)
        longer.append(words)
    return longer
