"""Where each of the site's adapters stands, given the models that are installed now."""

from enum import StrEnum

from annotation.models import ModelVersion
from annotation.scheduling.components import Components
from annotation.scheduling.site_models import versions_here
from toolchain.inference.model_sets import MODEL_SETS


class Standing(StrEnum):
    """What has become of an adopted adapter."""

    IN_USE = "in use"
    OTHER_SET = "kept for the other set"
    OUTDATED = "outdated"
    """Its model has been replaced, and nothing has been adopted for that layer since."""
    SUPERSEDED = "superseded"


def standings(components: Components) -> dict[ModelVersion, Standing]:
    """The standing of each adopted adapter, on a site with these components."""
    adopted = ModelVersion.objects.filter(state=ModelVersion.State.ADOPTED).defer("content")
    oldest_first = list(adopted.order_by("pk"))
    latest = {(each.model, each.layer): each for each in oldest_first}.values()
    installed = {model for name in MODEL_SETS for model in versions_here(name).items()}

    def standing(version: ModelVersion) -> Standing:
        if version.pk in components.in_use:
            return Standing.IN_USE
        if version not in latest:
            return Standing.SUPERSEDED
        if (version.model, version.base) in installed:
            return Standing.OTHER_SET
        return Standing.OUTDATED

    return {version: standing(version) for version in oldest_first}


def outdated_adapters(components: Components) -> list[str]:
    """The names of the adapters that stopped applying when their models were replaced."""
    found = standings(components).items()
    return [str(version) for version, standing in found if standing is Standing.OUTDATED]
