"""Print the JSON Schema of case files, for an editor's completion and checking."""

import json
from argparse import ArgumentParser, Namespace

from traglast.schema import case_schema, result_schema


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--result", action="store_true", help="the schema of results instead")


def run(arguments: Namespace) -> int:
    title, schema = ("Traglast result", result_schema()) if arguments.result else ("Traglast case", case_schema())
    print(json.dumps({"$schema": "https://json-schema.org/draft/2020-12/schema", "title": title, **schema}, indent=2))
    return 0
