"""Agreement between annotators on nominal labels. A measure is `None` where it is undefined."""

from collections import Counter
from collections.abc import Iterable, Sequence

_ROUNDING_ERROR = 1e-12

Pair = tuple[str, str]


def _beyond_chance(observed: float, expected: float) -> float | None:
    """How much of the agreement that chance leaves room for was observed."""
    if expected >= 1 - _ROUNDING_ERROR:
        return None
    return (observed - expected) / (1 - expected)


def cohens_kappa(pairs: Sequence[Pair]) -> float | None:
    """Cohen's kappa for two annotators, from both labels of each item."""
    if not pairs:
        return None
    first, second = (Counter(labels) for labels in zip(*pairs, strict=True))
    expected = sum(first[label] * second[label] for label in first) / len(pairs) ** 2
    return _beyond_chance(sum(a == b for a, b in pairs) / len(pairs), expected)


def _agreeing_pairs(labels: Iterable[str]) -> int:
    """How many ordered pairs of these labels are the same."""
    return sum(count * (count - 1) for count in Counter(labels).values())


def fleiss_kappa(items: Sequence[Sequence[str]]) -> float | None:
    """Fleiss' kappa, from the labels that each item got. Items with fewer than two do not count."""
    if not (items := [labels for labels in items if len(labels) > 1]):
        return None
    shares = Counter(label for labels in items for label in labels)
    observed = sum(_agreeing_pairs(each) / (len(each) * (len(each) - 1)) for each in items)
    expected = sum((count / shares.total()) ** 2 for count in shares.values())
    return _beyond_chance(observed / len(items), expected)


def krippendorffs_alpha(items: Sequence[Sequence[str]]) -> float | None:
    """Krippendorff's alpha, from the labels that each item got.

    Unlike in `fleiss_kappa`, each label weighs the same, however many its item has.
    """
    if not (items := [labels for labels in items if len(labels) > 1]):
        return None
    every = [label for labels in items for label in labels]
    observed = sum(_agreeing_pairs(labels) / (len(labels) - 1) for labels in items) / len(every)
    return _beyond_chance(observed, _agreeing_pairs(every) / (len(every) * (len(every) - 1)))
