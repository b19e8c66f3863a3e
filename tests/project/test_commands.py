import json
import subprocess
import sys

import jsonschema_rs
import pytest
from pypdf import PdfReader

from project.cli import main
from tests.closed_forms import bent_beam, critical_factor
from tests.conftest import EXAMPLES
from traglast.case.reading import read_file
from traglast.kinds import MODULES

FLOOR_BEAM = EXAMPLES / "floor-beam.yaml"
SLENDER = {"section": {"shape": "i", "h": 1500, "b": 300, "tw": 5, "tf": 20}, "material": "S355"}


@pytest.fixture
def traglast(capsys):
    return lambda *words: (main(list(map(str, words))), *capsys.readouterr())


@pytest.mark.parametrize(
    ("case", "code", "words"),
    [
        (read_file(FLOOR_BEAM), 0, "Verdict: PASS"),
        (bent_beam(4), 0, "no check was asked for"),
        (bent_beam(4, moment=1000), 1, "Verdict: FAIL"),
        (bent_beam(4) | SLENDER | {"design": {"code": "EN 1993-1-1:2005"}}, 3, "a check could not be made"),
    ],
)
def test_the_exit_code_follows_the_verdict(traglast, tmp_path, case, code, words):
    (path := tmp_path / "case.json").write_text(json.dumps(case))
    ended, out, _ = traglast("solve", path)
    assert (ended, words in out) == (code, True)


def test_bad_input_gives_a_message_and_no_number(traglast, tmp_path):
    (path := tmp_path / "case.yaml").write_text(FLOOR_BEAM.read_text().replace("80 kN/m", "80 kN"))
    ended, out, err = traglast("solve", path, "--pdf", tmp_path / "out.pdf")
    assert (ended, out, err.startswith("loads/0/value: ")) == (2, "", True)
    assert not (tmp_path / "out.pdf").exists()


def test_a_certificate_solves_again_and_is_never_overwritten_by_that(traglast, tmp_path):
    (path := tmp_path / "case.json").write_text(json.dumps(bent_beam(4) | {"title": "B\x9b2J"}))
    pdf = tmp_path / "out.pdf"
    assert "\x9b" not in traglast("solve", path, "--pdf", pdf, "--firm", "Hall Design")[1]
    assert "Hall Design" in PdfReader(pdf).pages[0].extract_text()
    again = json.loads(traglast("solve", pdf, "--json")[1])
    assert again["buckling"]["load_factor"] == pytest.approx(critical_factor(4), rel=1e-6)
    assert traglast("solve", pdf, "--pdf", pdf)[0] == 2


@pytest.mark.parametrize("kind", MODULES)
def test_a_starter_passes_and_fits_the_schemas(traglast, tmp_path, kind):
    path = tmp_path / "new.yaml"
    assert [traglast("new", kind, path)[0] for _ in range(2)] == [0, 2]
    ended, out, _ = traglast("solve", path, "--json")
    assert (ended, json.loads(out)["verdict"]) == (0, "pass")
    jsonschema_rs.validate(json.loads(traglast("schema", "--result")[1]), json.loads(out))
    cases = jsonschema_rs.validator_for(json.loads(traglast("schema")[1]))
    cases.validate(read_file(path))
    assert not cases.is_valid(read_file(path) | {"lenght": 4})


def test_every_example_fits_the_schema(traglast):
    cases = jsonschema_rs.validator_for(json.loads(traglast("schema")[1]))
    assert [path.name for path in EXAMPLES.glob("*.yaml") if not cases.is_valid(read_file(path))] == []


def test_solving_a_beam_imports_neither_django_nor_reportlab():
    program = f"import sys, project.cli; project.cli.main(['solve', {str(FLOOR_BEAM)!r}]); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert "traglast.beam.solver" in loaded
    assert not {"django", "reportlab", "celery", "traglast.frame"} & set(loaded)
