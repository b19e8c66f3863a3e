import pytest

from tests.analyses.world import logo


@pytest.fixture
def put(client_of, administrator):
    return lambda content: client_of(administrator).put("/api/v1/firm/logo", content, content_type="image/png")


def test_a_logo_is_served_as_what_it_is_and_can_be_removed(api, put):
    assert put(logo("JPEG")).json()["logo_type"] == "image/jpeg"
    served = api.get("/api/v1/firm/logo")
    assert (served["Content-Type"], served.content) == ("image/jpeg", logo("JPEG"))
    put(b"")
    assert api.get("/api/v1/firm/logo").status_code == 404


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<svg onload='alert(1)'/>", "not a readable"),
        (logo("GIF"), "not a readable"),
        (logo()[:-40], "not a readable"),
        (logo(size=(4001, 1)), "4000 pixels"),
        (logo() + bytes(2_000_000), "2 MB"),
    ],
    ids=["svg", "gif", "cut", "wide", "heavy"],
)
def test_a_bad_logo_is_refused_and_the_old_one_stays(api, put, content, cause):
    put(logo())
    assert cause in put(content).json()["detail"]
    assert api.get("/api/v1/firm/logo").content == logo()
