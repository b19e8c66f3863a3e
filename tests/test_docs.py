"""Runs the manual's examples: every case, every Python block and every bash block. `sh` blocks need Docker or root."""

import re
import shutil

import pytest

import traglast
from tests.conftest import EXAMPLES
from tests.servers import Installation
from traglast.case.reading import read_case

ROOT = EXAMPLES.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, *languages):
    found = re.findall(r"^```(\w+)\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)
    return [(language, text) for language, text in found if language in languages]


CASES = {
    f"{page.stem}-{number}": text
    for page in PAGES
    for number, (_, text) in enumerate(blocks(page, "yaml"))
    if re.search("^kind:", text, re.MULTILINE)
}


@pytest.mark.parametrize("name", CASES)
def test_a_case_solves(name):
    assert traglast.solve(read_case(CASES[name])).verdict in ("pass", "fail", "unchecked")


@pytest.mark.processes
@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "bash", "python")], ids=lambda page: page.stem)
def test_a_pages_commands_and_programs_run_in_turn(page, tmp_path):
    scripts = blocks(page, "bash", "python")
    text = "".join(script for _, script in scripts)
    if missing := [tool for tool in ("curl", "jq") if f"{tool} " in text and not shutil.which(tool)]:
        pytest.skip(f"not installed: {', '.join(missing)}")
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    with Installation(tmp_path) as installation:
        if "TRAGLAST_SERVER" in text:
            installation.serve()
            installation.variables |= {"TRAGLAST_SERVER": installation.address, "TRAGLAST_TOKEN": installation.token()}
        for language, script in scripts:
            runner = ["python", "-c"] if language == "python" else ["bash", "-eo", "pipefail", "-c"]
            done = installation.run(*runner, script, check=False)
            assert done.returncode == 0, script + done.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
