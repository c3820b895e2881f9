"""The toolchain as this site has it: the shipped models, with the adapters that it has adopted."""

import hashlib
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from django.db.models import QuerySet

from annotation.models import ModelVersion
from bows.prepared_queries import prepared
from toolchain.inference.adapters import Adapter, Adapters
from toolchain.inference.store import has_model, model_version
from toolchain.steps import component_versions, toolchain_version

_VERSION_LENGTH = 16
_ADAPTERS_KEPT = 32


class _Adopted(NamedTuple):
    pk: int
    digest: str


@dataclass(frozen=True)
class Components:
    """The models and adapters that analyse the site's documents at one moment."""

    adopted: dict[tuple[str, str], _Adopted]
    """The version in use, by model and layer."""

    @classmethod
    def current(cls) -> "Components":
        """Read the adopted adapters, leaving out any whose model is no longer installed."""
        return cls(
            {
                (model, layer): _Adopted(pk, digest)
                for model, layer, base, pk, digest in _adopted()
                if has_model(model) and base == model_version(model)
            }
        )

    @property
    def in_use(self) -> list[int]:
        """The ids of the `ModelVersion` rows that are in use."""
        return [each.pk for each in self.adopted.values()]

    @property
    def version(self) -> str:
        """A short digest that changes whenever any component does."""
        if not self.adopted:
            return toolchain_version()
        parts = repr((toolchain_version(), sorted(each.digest for each in self.adopted.values())))
        return hashlib.sha256(parts.encode()).hexdigest()[:_VERSION_LENGTH]

    @property
    def versions(self) -> dict[str, str]:
        """Each component's version by name, for the status page."""
        learned = {" ".join(place): f"#{each.pk}" for place, each in self.adopted.items()}
        return component_versions() | learned

    @property
    def adapters(self) -> Adapters:
        """The loaded adapters, by model and layer."""
        return {place: _adapter(each) for place, each in self.adopted.items()}


@prepared
def _adopted() -> QuerySet[ModelVersion, Any]:
    rows = ModelVersion.objects.filter(state=ModelVersion.State.ADOPTED).order_by("pk")
    return rows.values_list("model", "layer", "base", "pk", "digest")


@lru_cache(_ADAPTERS_KEPT)
def _adapter(version: _Adopted) -> Adapter:
    return Adapter.from_bytes(bytes(ModelVersion.objects.get(pk=version.pk).content))
