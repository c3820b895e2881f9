"""The training loop."""

import logging
import random
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

import numpy as np
import torch
from torch import Tensor, nn
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

log = logging.getLogger(__name__)
Batch = TypeVar("Batch")

_AVERAGE_EVERY = 8


def start_seeded(seed: int) -> None:
    """One thread, since sums over several come out in a different order each time."""
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    _seed(seed)


def _seed(seed: int) -> None:
    torch.manual_seed(seed)
    np.random.seed(seed)


def half_or_full_precision() -> torch.dtype:
    """The type that `mixed_precision` multiplies in."""
    return torch.bfloat16 if torch.cpu._is_avx512_bf16_supported() else torch.float32


def mixed_precision() -> torch.autocast:
    """Use bfloat16 where the processor has it, which is nearly twice as fast."""
    return torch.autocast("cpu", torch.bfloat16, half_or_full_precision() == torch.bfloat16)


def fit(
    model: nn.Module,
    batches: Callable[[random.Random], Sequence[Batch]],
    loss: Callable[[Batch], Tensor],
    *,
    epochs: int,
    seed: int,
    checkpoint: Path,
    rate: float = 3e-3,
) -> None:
    """Train in place, ending on a running average of the weights. Resumes from a checkpoint."""
    optimizer = torch.optim.AdamW(
        model.parameters(), betas=(0.9, 0.98), weight_decay=0.05, fused=True
    )
    average = AveragedModel(model, multi_avg_fn=get_ema_multi_avg_fn(0.98))
    parts = {"model": model, "optimizer": optimizer, "average": average}
    done = 0
    if checkpoint.exists():
        saved = torch.load(checkpoint, weights_only=True)
        done = saved["epochs"]
        for name, part in parts.items():
            part.load_state_dict(saved[name])
    model.train()
    for epoch in range(done, epochs):
        _seed(seed + epoch)
        started, total = time.monotonic(), 0.0
        todo = batches(random.Random(seed + epoch))
        for step, batch in enumerate(todo):
            progress = (epoch + step / len(todo)) / epochs
            optimizer.param_groups[0]["lr"] = rate * min(progress * 50 + 0.01, 1.03 - progress)
            optimizer.zero_grad()
            value = loss(batch)
            value.backward()
            nn.utils.clip_grad_norm_(model.parameters(), 1.0, foreach=True)
            optimizer.step()
            total += value.item()
            if step % _AVERAGE_EVERY == 0:
                average.update_parameters(model)
        checkpoint.parent.mkdir(parents=True, exist_ok=True)
        state = {name: part.state_dict() for name, part in parts.items()}
        torch.save({"epochs": epoch + 1, **state}, checkpoint)
        seconds = time.monotonic() - started
        log.info("epoch %d of %d: loss %.4f, %.0f s", epoch + 1, epochs, total / len(todo), seconds)
    model.load_state_dict(average.module.state_dict())
    model.eval()
