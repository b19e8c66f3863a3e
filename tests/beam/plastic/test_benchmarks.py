from tests.verified import each_case_of, misses


@each_case_of("plastic_bending")
def test_benchmark_holds(entry):
    assert not misses(entry)
