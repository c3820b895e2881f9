"""Nothing that a release offered is gone, and nothing more is demanded of its callers."""

import pytest

from tests.release.comparing import broken_promises, differences, rest_interface
from tests.release.pinned import RELEASES, output_of

PARTS = ["commands", "addresses", "tasks", "variables", "library", "formats", "migrations"]


@pytest.fixture(scope="module")
def present(tmp_path_factory):
    return output_of("surface", tmp_path_factory.mktemp("surface"), "--with-imports")


def test_a_release_is_pinned():
    assert "1.0.0" in map(str, RELEASES)


def test_the_rest_api_keeps_its_routes_parameters_and_fields(release, present):
    old, new = rest_interface(release.read("openapi")), rest_interface(present["openapi"])
    assert list(broken_promises(old, new)) == []


@pytest.mark.parametrize("part", PARTS)
def test_the_surface_is_kept(release, present, part):
    old = release.read("surface")[part]
    assert old
    assert list(broken_promises(old, present["surface"][part])) == []


def component(schema, name):
    return schema["components"]["schemas"][name]


def search_parameters(schema):
    return schema["paths"]["/api/v1/search/"]["get"]["parameters"]


def require_a_title(schema):
    component(schema, "DocumentRequest")["required"].append("title")


def add_a_required_parameter(schema):
    parameter = {"in": "query", "name": "why", "required": True, "schema": {"type": "string"}}
    search_parameters(schema).append(parameter)


@pytest.mark.parametrize(
    ("doctor", "complaint"),
    [
        (lambda s: s["paths"].pop("/api/v1/layers/"), "GET /api/v1/layers/ is gone"),
        (lambda s: s["paths"]["/api/v1/judges/"].pop("patch"), "PATCH /api/v1/judges/ is gone"),
        (lambda s: search_parameters(s).clear(), "query q is gone"),
        (lambda s: component(s, "Comment")["properties"].pop("author"), ".author is gone"),
        (lambda s: component(s, "Comment")["required"].remove("id"), ".id always sent is gone"),
        (lambda s: component(s, "Comment")["properties"]["id"].update(type="string"), "'string'"),
        (lambda s: component(s, "StatusEnum")["enum"].remove("rejected"), "rejected is gone"),
        (require_a_title, ".title has become required"),
        (add_a_required_parameter, "query why is new and required"),
    ],
)
def test_a_doctored_schema_is_caught(doctor, complaint):
    old, new = RELEASES[0].read("openapi"), RELEASES[0].read("openapi")
    doctor(new)
    found = broken_promises(rest_interface(old), rest_interface(new))
    assert any(complaint in each for each in found)


def test_a_doctored_surface_is_caught_and_additions_pass():
    old, new = RELEASES[0].read("surface"), RELEASES[0].read("surface")
    analyze = new["library"]["toolchain.pipeline"]["analyze"]["parameters"]
    analyze["speed"] = new["commands"]["serve"]["--quiet"] = {"required": False}
    new["commands"]["tidy"] = {"argument 1": {"required": True}}
    assert list(broken_promises(old, new)) == []

    del new["commands"]["serve"]["--port"], new["commands"]["export"]["--to"]["choices"]["sbn"]
    analyze["language"]["required"] = True
    new["migrations"]["bows/migrations/0001_initial.py"] = "edited"
    assert [each.partition(" was ")[0] for each in broken_promises(old, new)] == [
        "commands export --to choices sbn is gone",
        "commands serve --port is gone",
        "library toolchain.pipeline analyze parameters language has become required",
        "migrations bows/migrations/0001_initial.py",
    ]


def test_data_may_gain_fields_but_not_change():
    old = {"rows": [{"id": 1, "value": "NN"}]}
    assert list(differences(old, {"rows": [{"id": 1, "value": "NN", "target": None}]})) == []
    for rows in ([], [{"id": 1}], [{"id": 1, "value": "VB"}]):
        assert list(differences(old, {"rows": rows}))
