"""The site's set of models, and whether this process has them."""

from contextlib import AbstractContextManager
from typing import Any

from django.conf import settings
from django.db.models import QuerySet

from annotation.models import SiteModels
from bows.prepared_queries import prepared
from toolchain.inference.model_sets import ACCURATE, demanded_set, encoder_fault, set_in_use, using
from toolchain.steps import component_versions

_DIFFERENCES_NAMED = 3


@prepared
def _recorded(*, column: str) -> QuerySet[SiteModels, Any]:
    return SiteModels.objects.values_list(column)


def site_set() -> str:
    """The set that the site has recorded. Until it has one, each process uses its own."""
    rows = _recorded(column="in_use")
    return str(rows[0][0]) if rows else set_in_use()


def site_models() -> AbstractContextManager[None]:
    """A block in which the toolchain uses the site's set."""
    return using(site_set())


def versions_here(model_set: str) -> dict[str, str]:
    """The versions of a set's components, as this process has them."""
    with using(model_set):
        return component_versions()


def reason_to_wait() -> str:
    """Why this process must not work for the site, and how to mend that; empty if it may.

    Its analyses would differ from the other workers', and each would redo the other's for ever.
    """
    if not (rows := _recorded(column="in_use")):
        return ""
    ((name,),) = rows
    if (demanded := demanded_set()) and demanded != name:
        return (
            f"The site uses the {name} set, but GMB_MODELS is {demanded} here. "
            f"Start without it, or switch the site with `gmb models use {demanded}`."
        )
    if name == ACCURATE and (fault := encoder_fault()):
        return (
            f"The site uses the accurate set, whose encoder {fault} here. "
            "Run `gmb models get`, or switch the site with `gmb models use fast`."
        )
    # An embedded site's worker is its server, so only a team's can differ.
    if settings.CELERY_BROKER_URL and (differing := _unlike_the_servers(name)):
        return (
            f"These components are not the server's: {', '.join(differing[:_DIFFERENCES_NAMED])}. "
            "Give both the same version and the same trained models, and restart them."
        )
    return ""


def _unlike_the_servers(model_set: str) -> list[str]:
    """The components of a set that this process has otherwise than the server noted them."""
    ours = versions_here(model_set)
    theirs = _recorded(column="versions")[0][0].get(model_set, ours)
    return sorted({name for name, _ in ours.items() ^ theirs.items()})
