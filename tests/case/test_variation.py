import pytest

from traglast import CaseError
from traglast.case.variation import varied


def test_a_new_length_stretches_positions_and_nothing_else():
    case = {"Length": "4 m", "loads": [{"At": "100 cm", "value": 3, "height": "1 m"}], "probes": [0, 4]}
    assert varied(case, "/length", 6) == {
        "Length": 6,
        "loads": [{"At": 1.5, "value": 3, "height": "1 m"}],
        "probes": [0, 6],
    }
    assert case["probes"] == [0, 4]


def test_only_the_last_key_may_be_new():
    assert varied({"design": {}}, "/design/annex", "DE") == {"design": {"annex": "DE"}}
    with pytest.raises(CaseError, match="nearest is 'design'"):
        varied({"design": {}}, "/desing/annex", "DE")
