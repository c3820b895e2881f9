"""Against published worked examples."""

import pytest

from bows.agreement import cohens_kappa, fleiss_kappa, krippendorffs_alpha


def test_cohens_kappa_of_two_readers_of_fifty_proposals():
    """Wikipedia, "Cohen's kappa"."""
    counts = {("yes", "yes"): 20, ("yes", "no"): 5, ("no", "yes"): 10, ("no", "no"): 15}
    assert cohens_kappa([p for p, n in counts.items() for _ in range(n)]) == pytest.approx(0.4)


def test_fleiss_kappa_of_fourteen_raters():
    """Wikipedia, "Fleiss' kappa"."""
    table = """0 0 0 0 14, 0 2 6 4 2, 0 0 3 5 6, 0 3 9 2 0, 2 2 8 1 1,
        7 7 0 0 0, 3 2 6 3 0, 2 5 3 2 2, 6 5 2 1 0, 0 2 2 3 7"""
    rows = (zip("abcde", row.split(), strict=True) for row in table.split(","))
    items = [[label for label, count in row for _ in range(int(count))] for row in rows]
    assert fleiss_kappa(items) == pytest.approx(0.210, abs=5e-4)


def test_krippendorffs_alpha_with_missing_values():
    """Krippendorff, "Computing Krippendorff's Alpha-Reliability" (2011), four observers."""
    observers = ["123321412...", "1233224125.3", ".3332342251.", "12332441251."]
    items = [[label for label in unit if label != "."] for unit in zip(*observers, strict=True)]
    assert krippendorffs_alpha(items) == pytest.approx(0.743, abs=5e-4)


def test_one_label_throughout_has_no_measure():
    assert (
        cohens_kappa([("a", "a")]) is fleiss_kappa([["a", "a"]]) is krippendorffs_alpha([]) is None
    )
