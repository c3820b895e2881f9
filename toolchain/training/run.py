"""What every trainer is told."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Run:
    data: Path
    folder: Path
    """Where the model goes."""
    seed: int = 1
    epochs: int | None = None
    """Overrides the trainer's own number, for a trial."""

    @property
    def language(self) -> str:
        """A model's folder is named after it, and its name opens with its language."""
        return self.folder.name.partition("-")[0]

    @property
    def checkpoint(self) -> Path:
        return self.folder / f"seed-{self.seed}.checkpoint"
