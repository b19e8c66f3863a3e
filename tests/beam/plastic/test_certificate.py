"""Each outcome of a plastic case reaches its certificate, in both languages."""

import pytest

import reports
import traglast
from reports.certificates import compose
from reports.style import Style
from tests.beam.plastic.cases import CLAMPED, beam, braced, point, uniform
from tests.beam.plastic.test_safety import BARRED
from tests.conftest import EXAMPLES
from tests.reports.geometry import faults
from tests.reports.reading import APPROVED, numbers_in, pages_of, shows

PROPPED = [(0, CLAMPED), 6]
VARIANT = {"field_effect": 0.6, "initial_field_effect": 0.1, "reference_depth": 100}
OUTCOMES = {
    "defaults": beam(PROPPED, uniform(35), law="fritsche", probes=[3]),
    "variants": beam(PROPPED, uniform(35), law="fritsche_steep", plastic=VARIANT),
    "above collapse": beam(PROPPED, uniform(80)),
    "a closing hinge": beam(PROPPED, uniform(33, held=True), point(3, -10)),
    "twenty spans": braced([6 * i for i in range(21)], uniform(20, **{"from": 6, "to": 114})),
    "combinations": braced(
        [0, 6, 12],
        uniform(8, case="G"),
        uniform(10, case="Q"),
        load_cases={"G": "permanent", "Q": "office"},
        combinations="EN 1990",
    ),
    "yielding under a deflection limit": braced(PROPPED, uniform(40), required=1, deflection_limit="L/300"),
    "high shear": braced([0, 1], point(0.5, 100)),
}
CASES = OUTCOMES | {name: case for name, (case, *_) in BARRED.items()}


@pytest.mark.parametrize("name", CASES)
def test_nothing_is_left_in_english(name):
    style = Style(reports.Options(language="de"))
    compose(CASES[name], traglast.solve(CASES[name]), APPROVED, style)
    assert not style.untranslated


@pytest.mark.parametrize("name", OUTCOMES)
def test_the_certificate_shows_the_factor_and_the_figures(name):
    result = traglast.solve(OUTCOMES[name])
    pdf = reports.certificate(OUTCOMES[name], result, APPROVED)
    pages = pages_of(pdf)
    assert shows(numbers_in(pages[0]), result.plastic.collapse_factor)
    for caption in ("Redistribution", "Load against the deflection", "The mechanism, with"):
        assert caption in " ".join(pages)
    assert ("The plastic strain is the default." in " ".join(pages)) == (name in ("defaults", "variants"))
    assert not faults(pdf)


def test_maier_leibnitzs_beam_goes_through_the_queue_to_its_certificate(api, project_id, run_jobs):
    """The middle span collapses under 8·M_F/1.2 m, with M_F = 90 cm³ · 1.212 · 2.55 tf/cm²."""
    text = (EXAMPLES / "maier-leibnitz.yaml").read_text()
    case = api.post(f"/api/v1/projects/{project_id}/cases/", text, content_type="application/yaml").json()
    job = api.post(f"/api/v1/cases/{case['id']}/jobs/")["Location"]
    run_jobs()
    collapse = 8 * 90 * 1.212 * 2.55 / 120 / 15
    assert api.get(job).json()["result"]["plastic"]["collapse_factor"] == pytest.approx(collapse)
    pdf = api.get(job + "certificate.pdf", headers={"Accept": "application/pdf"}).content
    assert shows(numbers_in(pages_of(pdf)[0]), collapse)
