"""The toolchain as this site has it: its set of models, with the adapters that it has adopted."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from django.db.models import QuerySet

from annotation.models import ModelVersion
from annotation.scheduling.site_models import site_set, versions_here
from bows.prepared_queries import prepared
from toolchain.inference.adapters import Adapter, Adapters, adapted
from toolchain.inference.model_sets import using
from toolchain.steps import toolchain_version

_VERSION_LENGTH = 16
_ADAPTERS_KEPT = 32


class _Adopted(NamedTuple):
    pk: int
    digest: str


@dataclass(frozen=True)
class Components:
    """The models and adapters that analyse the site's documents at one moment."""

    model_set: str
    adopted: dict[tuple[str, str], _Adopted]
    """The version in use, by model and layer."""

    @classmethod
    def current(cls) -> "Components":
        """Read the site's set and its models' adapters, except those of replaced models."""
        model_set, rows = site_set(), _adopted()
        installed = versions_here(model_set) if rows else {}
        adopted = {
            (model, layer): _Adopted(pk, digest)
            for model, layer, base, pk, digest in rows
            if installed.get(model) == base
        }
        return cls(model_set, adopted)

    @property
    def in_use(self) -> list[int]:
        """The ids of the `ModelVersion` rows that are in use."""
        return [each.pk for each in self.adopted.values()]

    @property
    def version(self) -> str:
        """A short digest that changes whenever any component does."""
        with using(self.model_set):
            shipped = toolchain_version()
        if not self.adopted:
            return shipped
        parts = repr((shipped, sorted(each.digest for each in self.adopted.values())))
        return hashlib.sha256(parts.encode()).hexdigest()[:_VERSION_LENGTH]

    @property
    def versions(self) -> dict[str, str]:
        """Each component's version by name, for the status page."""
        learned = {" ".join(place): f"#{each.pk}" for place, each in self.adopted.items()}
        return versions_here(self.model_set) | learned

    @property
    def adapters(self) -> Adapters:
        """The loaded adapters, by model and layer."""
        return {place: _adapter(each) for place, each in self.adopted.items()}

    @contextmanager
    def in_force(self) -> Iterator[None]:
        """Within this block, and this thread, the toolchain uses these components."""
        with using(self.model_set), adapted(self.adapters):
            yield


@prepared
def _adopted() -> QuerySet[ModelVersion, Any]:
    rows = ModelVersion.objects.filter(state=ModelVersion.State.ADOPTED).order_by("pk")
    return rows.values_list("model", "layer", "base", "pk", "digest")


@lru_cache(_ADAPTERS_KEPT)
def _adapter(version: _Adopted) -> Adapter:
    return Adapter.from_bytes(bytes(ModelVersion.objects.get(pk=version.pk).content))
