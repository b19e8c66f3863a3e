import json

import pytest

from profiles.models import Profile
from project.cli import main
from tests.sections.tables import G300, PLAIN, part


@pytest.fixture
def table(tmp_path):
    (path := tmp_path / "girders.csv").write_text(PLAIN)
    return str(path)


def test_read_prints_the_profiles(table, capsys):
    assert main(["catalog", "read", table, "--json"]) == 0
    assert part(json.loads(capsys.readouterr().out)[0], G300) == G300


def test_a_refused_table_prints_no_profile(table, capsys):
    assert main(["catalog", "read", table, "--map", "Iw=11:dm6"]) == 2
    out, error = capsys.readouterr()
    assert (out, "column 11" in error) == ("", True)


def test_import_stores_unless_it_is_a_dry_run(db, table, monkeypatch):
    monkeypatch.setattr("project.commands.catalog.start_django", lambda: None)
    stored = Profile.objects.filter(catalog__name="girders")
    assert (main(["catalog", "import", table, "--dry-run"]), stored.count()) == (0, 0)
    assert (main(["catalog", "import", table]), stored.count()) == (0, 2)
