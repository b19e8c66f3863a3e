from pypdf import PdfReader

from project.cli import main
from traglast import verification


def validate(tmp_path):
    code = main(["validate", "--pdf", str(tmp_path / "manual.pdf")])
    return code, " ".join(" ".join(page.extract_text() for page in PdfReader(tmp_path / "manual.pdf").pages).split())


def test_the_manual_records_every_case(tmp_path):
    code, text = validate(tmp_path)
    cases = [entry for group in verification.GROUPS for entry in verification.entries(group)]
    assert (code, f"All {len(cases)} cases hold" in text) == (0, True)
    assert [entry["id"] for entry in cases if entry["id"] not in text] == []
    assert all(words in text for words in ("second hand", "Maier-Leibnitz's tests", "25.89"))


def test_a_wrong_or_unsolvable_case_is_recorded_and_fails_the_run(tmp_path, monkeypatch):
    real, first = verification.entries, verification.entries("frames")[0]
    wrong = first | {"expect": [first["expect"][0] | {"value": first["expect"][0]["value"] * 1.01}]}
    monkeypatch.setattr(verification, "GROUPS", {"frames": "Frames"})
    spoilt = [first, wrong, first | {"case": {}}]
    monkeypatch.setattr(verification, "entries", lambda group: spoilt if group == "frames" else real(group))
    code, text = validate(tmp_path)
    assert (code, "2 of 3 cases MISS" in text) == (1, True)
