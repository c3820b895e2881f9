"""The commands that keep running: the web server and the worker."""

import click

from toolchain.errors import InputError
from toolchain.inference.model_sets import ACCURATE, FAST, demanded_set

_HIGHEST_PORT = 65535
_SECONDS_TO_REACH_THE_NETWORK = 10
"""A server that can do without the encoder does not wait longer than this for an answer."""


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True)
@click.option("--port", type=click.IntRange(0, _HIGHEST_PORT), default=8000, show_default=True)
@click.option(
    "--fetch",
    is_flag=True,
    help="First try to fetch the accurate set's encoder, unless the fast set is asked for.",
)
def serve(host: str, port: int, fetch: bool) -> None:
    """Migrate and serve. Without a broker, the worker runs inside."""
    from gmb.startup import open_site

    open_site()
    from django.conf import settings
    from django.urls import reverse

    from annotation.accounts.services import new_setup_code
    from annotation.cycle.embedded import start_embedded_worker
    from gmb.server import running

    _fetch_if_wanted(fetch)
    listener = running.listen(host, port)
    if not settings.PUBLIC_URL and host not in ("127.0.0.1", "localhost", "::1"):
        settings.ALLOWED_HOSTS.append("*")  # Colleagues reach it by names that we cannot know.
    address = settings.PUBLIC_URL or f"http://{_in_address(host)}:{listener.getsockname()[1]}"

    click.echo(f"GMB Explorer is at {address}/ and keeps its files in {settings.HOME}", err=True)
    _settle_models()  # Only now, so that a server that cannot listen switches nothing.
    if code := new_setup_code():
        link = address + reverse("setup", args=[code])
        click.echo(
            f"\nMake the admin account with this link, which works once:\n\n  {link}\n", err=True
        )
    if settings.CELERY_BROKER_URL:
        running.run(listener, on_stop=lambda: None)
    else:
        running.run(listener, on_stop=start_embedded_worker().stop)


def _fetch_if_wanted(offered: bool) -> None:
    """Fetch the encoder if `GMB_MODELS` demands it, or else try to if `--fetch` offers that."""
    from annotation.site.model_sets import chosen_set
    from toolchain.inference.installing.download import fetch_aloud

    if demanded_set() == ACCURATE:
        fetch_aloud()
    elif offered and (demanded_set() or chosen_set()) != FAST:
        try:
            fetch_aloud(_SECONDS_TO_REACH_THE_NETWORK)
        except InputError as error:
            click.echo(f"{error} Going on without the encoder.", err=True)


def _settle_models() -> None:
    """Record the site's set of models, and say which it is."""
    from annotation.site.model_sets import chosen_set, settle
    from toolchain.inference.model_sets import encoder_fault

    name = settle()
    click.echo(f"It uses the {name} set of models.", err=True)
    if name == FAST and not (demanded_set() or chosen_set()):
        click.echo(
            f"The accurate set makes fewer errors, but its encoder {encoder_fault()}. "
            "Fetch it under Admin › Models, or with `gmb models get`.",
            err=True,
        )


def _in_address(host: str) -> str:
    """Spell the host that the server listens on as a browser on this machine needs it."""
    if host in ("0.0.0.0", "::"):
        return "127.0.0.1"
    return f"[{host}]" if ":" in host else host


@click.command()
@click.option("--queue", type=click.Choice(["edits", "bulk"]), help="Serve only this one.")
@click.option(
    "--concurrency", type=click.IntRange(1), default=1, show_default=True, help="Processes a queue."
)
def worker(queue: str | None, concurrency: int) -> None:
    """Run a Celery worker, with the sweeper."""
    from gmb.startup import open_site

    open_site()
    from django.conf import settings

    if not settings.CELERY_BROKER_URL:
        raise click.ClickException(
            "CELERY_BROKER_URL is not set. Without a broker, `gmb serve` has its own worker."
        )
    from gmb.worker import run_worker

    _fetch_if_wanted(offered=False)
    run_worker(queue, concurrency)
