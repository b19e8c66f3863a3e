import pytest

from tests.sections.tables import PLAIN


@pytest.fixture
def admin_api(client_of, administrator):
    return client_of(administrator)


@pytest.fixture
def upload(admin_api):
    def send(table=PLAIN, action="import", query="catalog=Girders", client=admin_api):
        return client.post(f"/api/v1/catalogs/{action}/?{query}", table, content_type="text/csv")

    return send


@pytest.fixture
def catalog(upload):
    """The address of the catalog 'Girders', which holds G 300 and G 400."""
    return upload()["Location"]


@pytest.fixture
def profile(catalog):
    """The address of G 300."""
    from profiles.models import Profile

    return f"/api/v1/profiles/{Profile.objects.get(name='G 300').pk}/"
