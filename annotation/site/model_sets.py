"""Chooses the site's set of models, and fetches the accurate set's encoder for it."""

from collections.abc import Generator
from typing import TypedDict

from django.db import transaction

from annotation.accounts.models import User
from annotation.models import Job, SiteModels
from annotation.scheduling.jobs import start
from annotation.scheduling.revisions import outdated, reprocess_in_bulk
from annotation.scheduling.site_models import site_set, versions_here
from toolchain.errors import InputError
from toolchain.inference.installing import download
from toolchain.inference.model_sets import (
    ACCURATE,
    MODEL_SETS,
    default_set,
    demanded_set,
    encoder_fault,
)


class ModelSets(TypedDict):
    """What the admin's page and its route show."""

    in_use: str
    chosen: str
    """By an admin. It is empty while the site follows the default."""
    demanded: str
    """By `GMB_MODELS`, in this process."""
    encoder_fault: str
    download: str


def model_sets() -> ModelSets:
    """Which set the site uses and why, and whether the encoder is on this machine."""
    return {
        "in_use": site_set(),
        "chosen": chosen_set(),
        "demanded": demanded_set(),
        "encoder_fault": encoder_fault(),
        "download": download.described_download(),
    }


def chosen_set() -> str:
    """The set that an admin has chosen; empty if none has."""
    return SiteModels.objects.values_list("chosen", flat=True).first() or ""


def settle() -> str:
    """Record the set with which a server starts, and return it.

    That is the one that `GMB_MODELS` names, else the one that an admin chose, else the default.
    The sweepers then find whatever the other set analysed.
    """
    name = demanded_set() or chosen_set() or default_set()
    versions = {each: versions_here(each) for each in MODEL_SETS}
    SiteModels.objects.update_or_create(pk=1, defaults={"in_use": name, "versions": versions})
    return name


def switch(name: str) -> int:
    """Have the site use a set from now on, and return how many documents are queued for it."""
    _check_allowed(name)
    if name == ACCURATE and (fault := encoder_fault()):
        raise InputError(f"The accurate set's encoder {fault}. Fetch it first: `gmb models get`.")
    return _record_choice(name)


def start_fetching(admin: User) -> Job:
    """Start a job that fetches the encoder and switches to the accurate set, unless one is open."""
    _check_allowed(ACCURATE)
    title = f"Fetch {download.REPOSITORY} and switch to the accurate set"
    running = Job.objects.filter(kind=Job.Kind.FETCH, state__in=Job.OPEN).first()
    return running or start(Job.Kind.FETCH, title, admin, download.download_size())


def run(job: Job) -> Generator[int, None, None]:
    """Run that job, yielding how many bytes have come."""
    yield from download.fetch()
    # Building takes a while after the last byte, and the job may have been cancelled meanwhile.
    if Job.objects.filter(pk=job.pk, state__in=Job.OPEN).exists():
        _record_choice(ACCURATE)


def _check_allowed(name: str) -> None:
    if name not in MODEL_SETS:
        raise InputError(f"The sets of models are {' and '.join(MODEL_SETS)}, not “{name}”.")
    if (demanded := demanded_set()) and demanded != name:
        raise InputError(f"GMB_MODELS is {demanded} here. Start without it to use the {name} set.")


@transaction.atomic
def _record_choice(name: str) -> int:
    SiteModels.objects.update_or_create(pk=1, defaults={"in_use": name, "chosen": name})
    return reprocess_in_bulk(outdated())
