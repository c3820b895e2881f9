"""Prints, as JSON, the OpenAPI schema and everything else that scripts and sites rely on."""

import ast
import hashlib
import inspect
import json
import re
import sys
from importlib import import_module

import click

from gmb.startup import start_django
from tests.release.pinned import ROOT

PACKAGES = ("gmb", "frontend", "annotation", "bows", "toolchain")
VARIABLE = re.compile(r'"(GMB_[A-Z_]+|DATABASE_URL|CELERY_BROKER_URL)"')
LIBRARY_MODULE = re.compile(r"from (toolchain[\w.]*) import|`(toolchain[\w.]*)\.[A-Z]\w*`")
INTERNAL_VARIABLES = {"GMB_WORKER_COMPANION"}
PLAIN_DEFAULTS = (str, int, type(None))


def named(names):
    return {str(name): {} for name in names}


def commands(command):
    """A command's flags, its arguments by position, and its subcommands."""
    found = {}
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    for parameter in command.params:
        details = {"required": parameter.required}
        if isinstance(parameter.type, click.Choice):
            details["choices"] = named(parameter.type.choices)
        if parameter.nargs == -1 or parameter.multiple:
            details["repeats"] = True
        if parameter in arguments:
            found[f"argument {arguments.index(parameter) + 1}"] = details
        else:
            details["takes a value"] = not parameter.is_flag
            found |= dict.fromkeys((*parameter.opts, *parameter.secondary_opts), details)
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            found[name] = commands(command.get_command(context, name))
    return found


def addresses(patterns, prefix=""):
    """URL patterns, without the names of their parameters."""
    for each in patterns:
        address = prefix + re.sub(r"<[^>]+>", "{}", str(each.pattern))
        if hasattr(each, "url_patterns") and address != "admin/":
            yield from addresses(each.url_patterns, address)
        else:
            yield "/" + address


def tasks():
    from gmb.celery import app

    app.loader.import_default_modules()
    own = {name: task for name, task in app.tasks.items() if not name.startswith("celery.")}
    return {name: parameters(task.run) for name, task in own.items()}


def sources(pattern):
    return sorted(path for package in PACKAGES for path in (ROOT / package).rglob(pattern))


def parameters(function):
    found = {}
    for position, each in enumerate(inspect.signature(function).parameters.values()):
        is_variadic = each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
        found[each.name] = {"required": each.default is each.empty and not is_variadic}
        if each.kind is not each.KEYWORD_ONLY:
            found[each.name]["position"] = position
        if isinstance(each.default, PLAIN_DEFAULTS):
            found[each.name]["default"] = each.default
    return found


def defined_names(module):
    """The public names that a module's own statements define."""
    for statement in ast.parse(inspect.getsource(module)).body:
        match statement:
            case (
                ast.FunctionDef(name=name)
                | ast.ClassDef(name=name)
                | ast.Assign(targets=[ast.Name(id=name)])
                | ast.AnnAssign(target=ast.Name(id=name))
            ) if not name.startswith("_"):
                yield name


def described(thing):
    if inspect.isfunction(thing):
        return {"parameters": parameters(thing)}
    if inspect.isclass(thing) and not issubclass(thing, Exception):
        members = (name for name in dir(thing) if not name.startswith("_"))
        return {"parameters": parameters(thing), "members": named(members)}
    return {}


def library(with_imports):
    """The modules that docs/library.md names. A name that has moved may be imported back."""
    found = {}
    for groups in LIBRARY_MODULE.findall((ROOT / "docs/library.md").read_text()):
        module = import_module("".join(groups))
        names = set(defined_names(module))
        if with_imports:
            names |= {name for name in vars(module) if not name.startswith("_")}
        found[module.__name__] = {}
        for name in sorted(names):
            thing = getattr(module, name)
            is_ours = getattr(thing, "__module__", "").startswith(PACKAGES)
            found[module.__name__][name] = described(thing) if is_ours else {}
    return found


def surface(with_imports):
    from django.urls import get_resolver

    from gmb.cli import main
    from toolchain.formats import WRITERS

    variables = {name for path in sources("*.py") for name in VARIABLE.findall(path.read_text())}
    return {
        "commands": commands(main),
        "addresses": named(addresses(get_resolver().url_patterns)),
        "tasks": tasks(),
        "variables": named(sorted(variables - INTERNAL_VARIABLES)),
        "library": library(with_imports),
        "formats": named(WRITERS),
        "migrations": {
            path.relative_to(ROOT).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
            for path in sources("migrations/[0-9]*.py")
        },
    }


def openapi():
    from django.test import Client

    return json.loads(Client().get("/api/schema/?format=json").content)


if __name__ == "__main__":
    start_django()
    print(json.dumps({"openapi": openapi(), "surface": surface("--with-imports" in sys.argv)}))
