"""Tells approved values from corrected ones, which are the same to the toolchain."""

from bows.bundles import bundle_of
from bows.judge import Source, Vote, verdicts
from bows.log import approvals_at, votes_at
from bows.site_settings import site_panel


def approved_layers(document: int, revision: int) -> dict[str, list[tuple[int, int]]]:
    """The layers that stood approved at a revision, each with the spans that people corrected.

    A correction counts whether it came before the approval or after, as long as its value holds.
    """
    names = {bundle.layer for bundle in approvals_at(document, revision)}
    if not names:
        return {}
    corrected: dict[str, list[tuple[int, int]]] = {name: [] for name in sorted(names)}
    for rivals, (winner, _) in verdicts(votes_at(document, revision, names), site_panel()):
        if winner and any(_is_correction(vote) and vote.value == winner.value for vote in rivals):
            held = winner.constraint
            corrected[held.layer].append((held.start, held.end))
    return corrected


def _is_correction(vote: Vote) -> bool:
    """Whether a person said this of one place, and not of a whole layer at once."""
    return vote.source is not Source.TOOL and bundle_of(vote.id) is None
