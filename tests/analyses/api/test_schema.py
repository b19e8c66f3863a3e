"""The OpenAPI description: valid, true of the examples, and the source of a seeded run of generated requests."""

import io
import re
from functools import cache

import jsonschema
import pytest
import schemathesis
from django.core.management import call_command
from django.core.signals import request_finished, request_started
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from rest_framework.test import APIClient
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import content_type_conformance, response_schema_conformance

import traglast
from project.wsgi import application
from tests.reports.reading import EXAMPLES
from traglast.case.reading import read_file

EXAMPLES_EACH = 12
schemathesis.serializer.alias(
    ["application/pdf", "application/zip", "image/png", "image/jpeg"], "application/octet-stream"
)


@cache
def description():
    return APIClient().get("/api/v1/schema/").json()


def validator(component):
    return jsonschema.Draft202012Validator(description() | {"$ref": f"#/components/schemas/{component}"})


def test_the_description_is_valid_and_free_of_warnings(world):
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=io.StringIO())
    assert description()["openapi"] == "3.1.0"


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_it_describes_each_example_and_its_result(world, path):
    case, result = read_file(path), traglast.solve(path).to_dict()
    validator("CaseDocument").validate(case)
    validator("Result").validate(result)
    assert not validator("CaseDocument").is_valid(case | {"suports": []})
    assert not validator("Result").is_valid(result | {"verdict": "fine"})


@pytest.fixture
def one_connection():
    """Django closes its connection around each request, which would end the test's transaction."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def real_parameters(world, path):
    """Random ids would meet nothing but 404."""
    subjects = {"projects": "project", "jobs": "job", "batches": "batch", "webhooks": "webhook", "tokens": "token"}
    subjects |= {"catalogs": "catalog", "profiles": "profile"}
    cases = {"check": "submitted", "return": "submitted", "withdraw": "submitted", "approve": "checked"}
    parts = path.strip("/").split("/")
    name = cases.get(parts[-1], "draft") if parts[2] == "cases" else subjects.get(parts[2])
    known = {"id": world.ids.get(name), "code": world.ids["code"], "number": 1, "username": "author"}
    return {name: str(known[name]) for name in re.findall(r"{(\w+)}", path) if known.get(name)}


def exercise(world, operation):
    statuses = set()

    @seed(1)
    @settings(
        max_examples=EXAMPLES_EACH,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(st.one_of([operation.as_strategy(generation_mode=mode) for mode in GenerationMode]))
    def ask(case):
        case.path_parameters = (case.path_parameters or {}) | real_parameters(world, operation.path)
        headers = {"Authorization": f"Bearer {world.secrets['administrator']}", "If-Match": '"1"', "Prefer": ""}
        with transaction.atomic():
            response = case.call(headers=headers)
            transaction.set_rollback(True)
        case.validate_response(response, [not_a_server_error, content_type_conformance, response_schema_conformance])
        statuses.add(response.status_code)

    ask()
    return statuses


def test_generated_requests_meet_no_server_error_and_get_the_answers_described(world, one_connection):
    """The application is called in this process, so no request touches a socket."""
    schema = schemathesis.openapi.from_wsgi("/api/v1/schema/", application)
    answers = {each.ok().label: exercise(world, each.ok()) for each in schema.get_all_operations()}
    assert len(answers) == sum(map(len, description()["paths"].values()))
    assert sum(min(statuses) < 300 for statuses in answers.values()) > 0.7 * len(answers), answers
