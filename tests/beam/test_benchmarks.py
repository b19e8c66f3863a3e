import traglast
from tests.verified import each_case_of, misses


@each_case_of("beam_buckling", "published_beams")
def test_benchmark_holds_and_is_vouched_for(entry):
    assert not misses(entry)
    if buckling := traglast.solve(entry["case"]).buckling:
        assert buckling.cross_check.agrees
        assert buckling.load_factor is None or buckling.error_estimate < 1e-6
