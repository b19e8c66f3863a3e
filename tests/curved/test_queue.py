import pytest

from tests.conftest import EXAMPLES
from tests.reports.reading import pages_of


@pytest.mark.parametrize(("name", "title"), [("balcony", "Balcony edge beam"), ("monorail", "Monorail M1")])
def test_an_example_goes_through_the_queue_to_its_certificate(api, project_id, run_jobs, name, title):
    text = (EXAMPLES / f"{name}.yaml").read_text()
    case = api.post(f"/api/v1/projects/{project_id}/cases/", text, content_type="application/yaml").json()
    job = api.post(f"/api/v1/cases/{case['id']}/jobs/")["Location"]
    run_jobs()
    assert api.get(job).json()["result"]["verdict"] == "pass"
    first_sheet = pages_of(api.get(job + "certificate.pdf").content)[0]
    assert title in first_sheet
    assert "Lateral-torsional buckling" in first_sheet
