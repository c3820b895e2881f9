"""The commands that make accounts and reset their passwords."""

import sys

import click

from gmb.cli.options import with_site


@click.command()
@click.argument("name")
@click.option(
    "--role", required=True, type=click.Choice(["admin", "expert", "player", "tool", "viewer"])
)
@click.option("--email", default="")
@with_site
def adduser(name: str, role: str, email: str) -> None:
    """Create an account and print its API token.

    On a terminal it asks for a password. Otherwise it gives a link with which to choose one.
    """
    from django.db import transaction

    from annotation.accounts.services import add_user, replace_token

    password = None
    if sys.stdin.isatty() and role != "tool":
        password = click.prompt("Password", hide_input=True, confirmation_prompt=True, err=True)
    with transaction.atomic():
        user = add_user(name, role, email=email, password=password)
        token = replace_token(user)
    if not password and role != "tool":
        click.echo(f"{name} can choose a password at {_reset_link(name)}", err=True)
    click.echo(token)


@click.command("reset-password")
@click.argument("name")
@with_site
def reset_password(name: str) -> None:
    """Print a link with which someone can choose a new password."""
    click.echo(_reset_link(name))


def _reset_link(name: str) -> str:
    """The address at which the named user can choose a password."""
    from django.conf import settings

    from annotation.accounts.models import User
    from annotation.accounts.services import reset_path

    user = User.objects.filter(username=name).first()
    if user is None:
        raise click.ClickException(f"There is no account named {name}.")
    return (settings.PUBLIC_URL or "http://127.0.0.1:8000") + reset_path(user)
