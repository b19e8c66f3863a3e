import pytest

from tests.conftest import EXAMPLES
from tests.reports.reading import pages_of


@pytest.mark.parametrize(
    ("name", "verdict", "words"), [("steel-portal", "pass", "PASS"), ("concrete-frame", "unchecked", "design values")]
)
def test_frame_examples_reach_their_certificates(api, project_id, run_jobs, name, verdict, words):
    body = (EXAMPLES / f"{name}.yaml").read_bytes()
    created = api.post(f"/api/v1/projects/{project_id}/cases/", body, content_type="application/yaml")
    url = api.post(f"/api/v1/cases/{created.json()['id']}/jobs/")["Location"]
    run_jobs()
    job = api.get(url).json()
    assert (job["status"], job["progress"], job["result"]["verdict"]) == ("succeeded", 1, verdict)
    assert words in pages_of(api.get(f"{url}certificate.pdf").content)[0]
