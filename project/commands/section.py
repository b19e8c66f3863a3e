"""Show a built-in profile's dimensions and constants.

Keys and units are those of a case, so the JSON can stand as a case's `section`.
"""

import argparse
import json

from project.commands import PASSED
from traglast.sections import catalog, resolve_section
from traglast.sections.section import CONSTANTS, DIMENSIONS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="+", metavar="NAME", help="such as IPE300, 'HE 300 B' or W18x50")
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(arguments: argparse.Namespace) -> int:
    section = resolve_section(" ".join(arguments.name), {}, "")
    name, spec = catalog.entry(section.name) or ("", {})
    if arguments.json:
        print(json.dumps({"name": name} | spec, indent=2))
        return PASSED
    print(f"{name}: {spec['shape']}, {spec['fabrication'].replace('_', '-')}\n")
    for key, unit in (DIMENSIONS | CONSTANTS).items():
        if key in spec:
            source = spec["sources"].get(key, "").replace("_", " ")
            print(f"  {key:<6}{float(f'{spec[key]:.5g}'):>12.10g} {unit:<5} {source}".rstrip())
    print(f"\n{spec['reference']}")
    return PASSED
