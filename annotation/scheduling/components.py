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


class _Adopted(NamedTuple):
    pk: int
    digest: str


@dataclass(frozen=True)
class Components:
    adopted: dict[tuple[str, str], _Adopted]
    """The version in use, by model and layer."""

    @classmethod
    def current(cls) -> "Components":
        return cls(
            {
                (model, layer): _Adopted(pk, digest)
                for model, layer, base, pk, digest in _adopted()
                if has_model(model) and base == model_version(model)
            }
        )

    @property
    def in_use(self) -> list[int]:
        return [each.pk for each in self.adopted.values()]

    @property
    def version(self) -> str:
        if not self.adopted:
            return toolchain_version()
        parts = repr((toolchain_version(), sorted(each.digest for each in self.adopted.values())))
        return hashlib.sha256(parts.encode()).hexdigest()[:16]

    @property
    def versions(self) -> dict[str, str]:
        learned = {" ".join(place): f"#{each.pk}" for place, each in self.adopted.items()}
        return component_versions() | learned

    @property
    def adapters(self) -> Adapters:
        return {place: _adapter(each) for place, each in self.adopted.items()}


@prepared
def _adopted() -> QuerySet[ModelVersion, Any]:
    rows = ModelVersion.objects.filter(state=ModelVersion.State.ADOPTED).order_by("pk")
    return rows.values_list("model", "layer", "base", "pk", "digest")


@lru_cache(32)
def _adapter(version: _Adopted) -> Adapter:
    return Adapter.from_bytes(bytes(ModelVersion.objects.get(pk=version.pk).content))
