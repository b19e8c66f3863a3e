import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_the_api_reference_and_the_admin_work_under_the_policy(browse, administrator, job_runner):
    page = browse(administrator)
    page.goto("/api/v1/docs/")
    expect(page.get_by_text("/api/v1/projects/").first).to_be_visible()
    page.goto(f"/admin/auth/user/{administrator.pk}/change/")
    expect(page.get_by_text("Chosen groups")).to_be_visible()
