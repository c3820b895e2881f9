"""schemathesis tries each operation of our OpenAPI with valid and invalid requests."""

import os

import pytest
import schemathesis
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from annotation.accounts.models import User
from annotation.accounts.services import replace_token

EXAMPLES = int(os.environ.get("GMB_FUZZ", "1")) * 6


@pytest.fixture
def schema(ids, settings):
    settings.ALLOWED_HOSTS = ["localhost"]
    # As Django's own test client does, or each request would end the test's transaction.
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield schemathesis.openapi.from_wsgi("/api/schema/?format=json", get_wsgi_application())
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def test_no_request_ends_in_a_server_error(schema, ids):
    headers = {"Authorization": f"Token {replace_token(User.objects.get(username='owner'))}"}
    operations, failures = [each.ok() for each in schema.get_all_operations()], {}
    for operation in operations:
        cases = st.one_of(
            operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode
        )

        @settings(
            max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck)
        )
        @given(cases, st.integers(0, 3))
        def attempt(case, chance):
            if chance != 3 and (own := ids.get(case.path.split("/")[3])) and "{id}" in case.path:
                case.path_parameters["id"] = own
            with transaction.atomic():
                if case.call(headers=headers).status_code >= 500:
                    failures[case.operation.label] = (case.path_parameters, case.query, case.body)
                transaction.set_rollback(True)

        attempt()
    assert len(operations) > 90
    assert not failures
