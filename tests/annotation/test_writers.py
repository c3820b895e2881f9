"""Who may write to the database. These read the source, as import-linter sees only imports."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
LOG_TABLES = {"Bow", "Bundle", "Retraction", "PairBow", "PairRetraction"}
LOG_RELATIONS = {"bows", "bundles", "retractions"}
WRITES = {"create", "bulk_create", "get_or_create", "update_or_create", "bulk_update", "delete"}


def calls(source):
    """Each call as its chain of names: `a.b(x).c(y=1)` is `a`, `b`, `c`, with the call itself."""
    for call in ast.walk(ast.parse(source)):
        if isinstance(call, ast.Call):
            names, node = [], call.func
            while isinstance(node, ast.Attribute | ast.Call):
                if isinstance(node, ast.Attribute):
                    names.insert(0, node.attr)
                node = node.value if isinstance(node, ast.Attribute) else node.func
            yield [getattr(node, "id", ""), *names], call


def is_write(names, call):
    """A dictionary has `update` too, but a query's takes only keywords."""
    return len(names) > 1 and (
        names[-1] in {*WRITES, "save"} or (names[-1] == "update" and not call.args)
    )


def writes(source):
    return [call.lineno for names, call in calls(source) if is_write(names, call)]


def log_writes(source):
    return [
        call.lineno
        for names, call in calls(source)
        if names[-1] in LOG_TABLES
        or names == ["PairBow", "of"]
        or (is_write(names, call) and set(names) & (LOG_TABLES | LOG_RELATIONS))
    ]


def places(find, *packages):
    paths = [path for package in packages for path in (ROOT / package).rglob("*.py")]
    assert paths
    return [
        f"{path.relative_to(ROOT).as_posix()}:{line}"
        for path in paths
        if "migrations" not in path.parts
        for line in find(path.read_text())
    ]


def test_only_the_editing_service_writes_to_the_logs():
    found = places(log_writes, "gmb", "frontend", "annotation", "bows")
    assert found
    assert [place for place in found if not place.startswith("annotation/editing/")] == []


def test_pages_and_routes_make_no_writes_of_their_own():
    assert places(writes, "frontend", "annotation/api") == []


@pytest.mark.parametrize(
    "source",
    [
        "Bow(document=new)",
        "PairBow.of(claim)",
        "Retraction.objects.bulk_create(rows)",
        "document.bows.filter(layer='pos').update(value='NN')",
    ],
)
def test_a_write_to_a_log_is_found(source):
    assert log_writes(source) == [1]


@pytest.mark.parametrize("source", ["Resource.objects.filter(name=name).delete()", "row.save()"])
def test_a_write_is_found(source):
    assert writes(source) == [1]
