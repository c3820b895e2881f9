"""Fits the weights with which the speller ranks its candidates."""

import random

import numpy as np
from scipy.optimize import minimize

from toolchain.assistants.spelling.speller import Speller
from toolchain.assistants.spelling.vocabulary import english_vocabulary
from toolchain.corpora.misspellings import listed, running_slips, slips, web_typos
from toolchain.inference.store import write_tables
from toolchain.training.run import Run

_REAL_ERRORS, _SIMULATED_ERRORS, _RUNNING_ERRORS = 2500, 1200, 400
_LOWEST_LEAD = -50
"""It keeps the exponential from overflowing."""


def train(run: Run) -> None:
    """Fit the weights on Birkbeck's errors and simulated slips, less any that is scored on."""
    rng, speller = random.Random(run.seed), Speller(english_vocabulary(), ())
    scored = [
        *listed(run.data, "aspell"),
        *listed(run.data, "holbrook-missp"),
        *web_typos(run.data),
    ]
    left_out = {wrong.lower() for wrong, _ in scored}
    errors = [
        *rng.sample(listed(run.data, "missp"), _REAL_ERRORS),
        *slips(run.data, "train", _SIMULATED_ERRORS, rng),
        *running_slips(run.data, "train", _RUNNING_ERRORS, rng),
    ]
    differences = []
    for wrong, right in ((a.lower(), b.lower()) for a, b in errors):
        found = [] if wrong in left_out or speller.knows(wrong) else speller.candidates(wrong)
        if right in found:
            rows = speller.features(wrong, found)
            differences.append(
                np.delete(rows[found.index(right)] - rows, found.index(right), axis=0)
            )
    write_tables(run.folder, {"weights": _ranking_weights(differences).round(3).tolist()})


def _ranking_weights(differences: list[np.ndarray]) -> np.ndarray:
    """Find the weights under which the right candidates are likeliest, with an L2 penalty.

    Each array is for one error: the right candidate's features, less those of each wrong one.
    """
    rows = np.vstack(differences)
    owners = np.repeat(np.arange(len(differences)), [len(each) for each in differences])

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        odds = np.exp(-(rows @ weights).clip(_LOWEST_LEAD))
        totals = 1 + np.bincount(owners, odds)
        value = np.log(totals).sum() + weights @ weights
        gradient = 2 * weights - (odds / totals[owners]) @ rows
        return value, gradient

    result: np.ndarray = minimize(loss, np.zeros(rows.shape[1]), jac=True, method="L-BFGS-B").x
    return result
