"""The toolchain as this site has it: the shipped models, with the adapters that it has adopted."""

import hashlib
from dataclasses import dataclass
from functools import lru_cache

from annotation.models import ModelVersion
from toolchain.neural.adapters import Adapter, Adapters
from toolchain.neural.store import has_model, model_version
from toolchain.steps import component_versions, toolchain_version


@dataclass(frozen=True)
class Components:
    adopted: dict[tuple[str, str], int]
    """The id of the version in use, by model and layer."""

    @classmethod
    def current(cls) -> "Components":
        rows = ModelVersion.objects.filter(state=ModelVersion.State.ADOPTED).order_by("pk")
        return cls(
            {
                (model, layer): pk
                for pk, model, layer, base in rows.values_list("pk", "model", "layer", "base")
                if has_model(model) and base == model_version(model)
            }
        )

    @property
    def version(self) -> str:
        if not self.adopted:
            return toolchain_version()
        parts = repr((toolchain_version(), sorted(self.adopted.values())))
        return hashlib.sha256(parts.encode()).hexdigest()[:16]

    @property
    def versions(self) -> dict[str, str]:
        learned = {f"{model} {layer}": f"#{pk}" for (model, layer), pk in self.adopted.items()}
        return component_versions() | learned

    @property
    def adapters(self) -> Adapters:
        return {place: _adapter(pk) for place, pk in self.adopted.items()}


@lru_cache(32)
def _adapter(version: int) -> Adapter:
    return Adapter.from_bytes(bytes(ModelVersion.objects.get(pk=version).content))
