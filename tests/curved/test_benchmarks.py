from tests.verified import each_case_of, misses


@each_case_of("curved_girders")
def test_benchmark_holds(entry):
    assert not misses(entry)
