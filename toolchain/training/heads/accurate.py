"""Trains a head of the accurate set, on RoBERTa's stored vectors."""

import random
from collections.abc import Sequence

from torch import Tensor

from toolchain.corpora.pmb import Parsed
from toolchain.inference.roberta import STEP
from toolchain.training.batching import equal_length_batches
from toolchain.training.heads.task import Task, as_tensor, forms_of
from toolchain.training.networks.fitting import fit, half_or_full_precision
from toolchain.training.run import Run
from toolchain.training.stored_vectors import StoredVectors


def train_heads(task: Task, run: Run) -> None:
    """Train, calibrate and store. Call `start_seeded` before making the task."""
    stored = StoredVectors()
    stored.add(forms_of(sentence) for corpus in task.corpora for sentence in corpus.sentences)

    def vectors_of(batch: Sequence[Parsed]) -> Tensor:
        steps = as_tensor(stored[forms_of(sentence)] for sentence in batch)
        return steps.to(half_or_full_precision()).mul_(float(STEP))

    def batches(rng: random.Random) -> list[list[Parsed]]:
        drawn = [sentence for corpus in task.corpora for sentence in corpus.drawn(rng)]
        return equal_length_batches(drawn, task.batch_tokens, rng)

    fit(
        task.network,
        batches,
        lambda batch: task.loss(vectors_of(batch), batch) / task.batch_tokens,
        epochs=run.epochs or task.epochs,
        seed=run.seed,
        checkpoint=run.checkpoint,
        rate=task.rate,
    )
    task.calibrate(vectors_of)
    task.store(run.folder)
