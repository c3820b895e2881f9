"""Fits the weights with which the speller ranks its candidates."""

import random

import numpy as np
from scipy.optimize import minimize

from toolchain.assistants.spelling.speller import Speller
from toolchain.assistants.spelling.vocabulary import english_vocabulary
from toolchain.corpora.misspellings import listed, slips, web_typos
from toolchain.inference.store import write_tables
from toolchain.training.run import Run


def train(run: Run) -> None:
    """On Birkbeck's errors and simulated slips, without any misspelling that is scored on."""
    rng, speller = random.Random(run.seed), Speller(english_vocabulary(), ())
    scored = [
        *listed(run.data, "aspell"),
        *listed(run.data, "holbrook-missp"),
        *web_typos(run.data),
    ]
    left_out = {wrong.lower() for wrong, _ in scored}
    errors = [*rng.sample(listed(run.data, "missp"), 2500), *slips(run.data, "train", 1200, rng)]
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
    """Those under which the right candidates are likeliest."""
    rows = np.vstack(differences)
    owners = np.repeat(np.arange(len(differences)), [len(each) for each in differences])

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        odds = np.exp(-(rows @ weights).clip(-50))
        totals = 1 + np.bincount(owners, odds)
        return np.log(totals).sum() + weights @ weights, 2 * weights - (
            odds / totals[owners]
        ) @ rows

    result: np.ndarray = minimize(loss, np.zeros(rows.shape[1]), jac=True, method="L-BFGS-B").x
    return result
