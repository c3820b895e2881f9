"""YAWA (Tufiș et al. 2006, section 3): each phase adds links around those of the one before."""

from itertools import product

import numpy as np

from toolchain.align.lexicon.association import competitive_links
from toolchain.align.lexicon.ibm_hmm import Array
from toolchain.align.words.context_features import crossings, weak_locality
from toolchain.align.words.link_features import Evidence

PHASES = ("content words", "chunks", "blocks", "correction")

_SIGNIFICANT_AFFINITY = 0.15
"""Over this affinity of their tags, two words may be linked that the lexicon does not pair."""
_SURE_COGNATE = 0.55
_COGNATE_ASSOCIATION = 100
"""The association that two words of the same spelling are taken to have."""
_LOCALITY_FLOOR = 0.3
"""It is added to a link's locality, so that a strong link far from the others is still made."""
_LOCAL = 0.25
"""Over this locality, words that are known to match may be linked outside a block."""
_PLAUSIBLE = 0.02
"""The least posterior of a link in a block that rests on tags alone."""
_MOST_CROSSINGS = 2
# A block of more words than this counts for less.
_LONGEST_BLOCK, _LONG_BLOCK_WEIGHT = 4, 0.5
_FOLLOWERS = ("DET", "AUX", "PART")


def yawa(evidence: Evidence, affinities: Array) -> list[Array]:
    """Align a sentence pair, and return its links after each of the `PHASES`."""
    affinity = evidence.affinity(affinities)
    skeleton = _content_words(evidence)
    in_chunks = _within_chunks(evidence, affinity, skeleton)
    in_blocks = _within_chunks(evidence, affinity, _between_links(evidence, affinity, in_chunks))
    # Translators tend to keep the order of phrases, so a weak link across them is suspect.
    suspect = (crossings(skeleton) > _MOST_CROSSINGS) & (evidence.association == 0) & ~in_chunks
    return [skeleton, in_chunks, in_blocks, in_blocks & ~suspect]


def _with_best(links: Array, evidence: Evidence, scores: Array) -> Array:
    """Add links by competitive linking among the words that are still free."""
    free = np.outer(~links.any(axis=1), ~links.any(axis=0)) & ~evidence.forbidden
    links = links.copy()
    for link in competitive_links(np.where(free, scores, 0.0)):
        links[link] = True
    return links


def _content_words(evidence: Evidence) -> Array:
    """Link the content words that are translation equivalents or cognates."""
    cognates = np.where(
        evidence.cognates > _SURE_COGNATE, _COGNATE_ASSOCIATION * evidence.cognates, 0
    )
    scores = np.log1p(np.maximum(evidence.association, cognates))
    scores[~np.outer(evidence.first.content, evidence.second.content)] = 0
    links = _with_best(evidence.required, evidence, scores * evidence.obliqueness)
    # Again, now that locality can tell a repeated word's occurrences apart.
    return _with_best(
        evidence.required, evidence, scores * (_LOCALITY_FLOOR + weak_locality(links))
    )


def _within_chunks(evidence: Evidence, affinity: Array, links: Array) -> Array:
    """Link the other words of chunks that match: those of one kind which a link joins."""
    first, second = evidence.first, evidence.second
    kinds = (
        [c.kind for c in side.chunks for _ in range(c.first, c.end)] for side in (first, second)
    )
    alike = np.equal.outer(*map(np.array, kinds))
    matched = (first.same_chunk @ links @ second.same_chunk > 0) & alike
    related = (affinity > _SIGNIFICANT_AFFINITY) | (evidence.association > 0)
    scores = np.where(matched & related, affinity + evidence.equivalence, 0)
    links = _with_best(links, evidence, scores)
    # An article or an auxiliary that is left over goes where its head goes.
    spare = (
        ~links.any(axis=1) & np.isin(first.tags, _FOLLOWERS),
        ~links.any(axis=0) & np.isin(second.tags, _FOLLOWERS),
    )
    following = (links[first.heads] & spare[0][:, None]) | (links[:, second.heads] & spare[1])
    result: Array = links | (following & matched & ~evidence.forbidden)
    return result


def _between_links(evidence: Evidence, affinity: Array, links: Array) -> Array:
    """Link words within blocks: two runs of free words with a link at either end."""
    bounded = np.pad(links, 1)
    bounded[0, 0] = bounded[-1, -1] = True
    matched = np.zeros(links.shape)
    for (top, bottom), (left, right) in product(_runs(links), _runs(links.T)):
        edges = int(bounded[top, left]) + int(bounded[bottom + 1, right + 1])
        short = max(bottom - top, right - left) <= _LONGEST_BLOCK
        matched[top:bottom, left:right] = edges if short else edges * _LONG_BLOCK_WEIGHT
    known = (evidence.association > 0) | (evidence.cognates > 0)
    related = ((affinity > _SIGNIFICANT_AFFINITY) & (evidence.posterior > _PLAUSIBLE)) | known
    locality = weak_locality(links)
    matched[known & (locality > _LOCAL)] += 1
    scores = np.where(related, matched * (affinity + evidence.equivalence + locality), 0)
    return _with_best(links, evidence, scores)


def _runs(links: Array) -> list[tuple[int, int]]:
    """The start and end of each run of rows without a link."""
    edges = np.flatnonzero(np.diff(links.any(axis=1), prepend=True, append=True)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))
