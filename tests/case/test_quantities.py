import math

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from traglast.case import quantities as q

# By definition, in m and kN.
INCH, FOOT, KIP, TONNE = 0.0254, 0.3048, 4.4482216152605, 9.80665

READINGS = [
    (q.LENGTH, 6.5, ["6,5 m", "6.5m", "6 500 mm", "6.500,0 mm", "6,500.0 mm", "6.5e3 mm", "6\u00a0500\u202fmm", 6.5]),
    (q.LENGTH, 6.5, ["6'500 mm", "650 CM", " 6.5 metres ", "6.500 m", "6,50", "+6.5 m", "6.5 × 10³ mm"]),
    (q.LENGTH, -6.5, ["−6.5 m", "- 6,5 m"]),
    (q.LENGTH, 20.5 * FOOT, ["20 ft 6 in", "20'-6\"", "20.5'", "20′ 6″", "20' - 6''", "246 in."]),
    (q.LENGTH, -20.5 * FOOT, ["-20'-6\""]),
    (q.LENGTH, 1.5 * INCH, ["1 1/2 in", '1-1/2"', "1½ in", "3/2 in", "0'-1 1/2\""]),
    (q.DIMENSION, 0.4, [400, "400", "0.4 m"]),
    (q.MOMENT, 45, ["45 kNm", "45 kN m", "45 kN·m", "45 kN-m", "45 KNm", "45 kN*m", "4500 kNcm", "45e6 Nmm"]),
    (q.MOMENT, 30 * KIP * FOOT, ["30 kip-ft", "30 k-ft", "30 ft-kips", "360 kip-in"]),
    (q.MOMENT, 5 * TONNE, ["5 tm", "5 tf*m", "5 Mpm"]),
    (q.STRESS, 235e3, ["235 N/mm2", "235 N/mm²", "235 N/mm^2", "235 MPa", "235 Mpa", "23.5 kN/cm2", 235]),
    (q.STRESS, 2.4 * TONNE * 1e4, ["2.4 t/cm²", "2400 kp/cm2", "2400 kg/cm2", "2,4 tf/cm2"]),
    (q.STRESS, 50 * KIP / INCH**2, ["50 ksi", "50,000.0 psi"]),
    (q.LINE_LOAD, 1.2 * KIP / FOOT, ["1.2 klf", "1200 plf", "1.2 kip/ft", "1200 lb/ft"]),
    (q.FORCE, 2 * KIP, ["2 kips", "2000 lb"]),
    (q.FORCE, 2, ["200 daN", "2000 N", "0.002 MN"]),
    (q.FORCE, TONNE, ["1 Mp", "1 t", "1000 kg"]),
    (q.ANGLE, math.pi / 6, ["30°", "30 deg", "30º"]),
    (q.ROTATION_SPRING, 100, ["100 kNm/rad", "100 kNm", 100]),
    (q.LEVER, 0, [0, "0"]),
]


@pytest.mark.parametrize(("measure", "value", "typed"), [(m, v, t) for m, v, texts in READINGS for t in texts])
def test_reads_what_people_type(measure, value, typed):
    assert q.quantity(typed, measure) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("measure", "typed", "cause"),
    [
        (q.LENGTH, "6,500 mm", "could mean 6.5 or 6500"),
        (q.LINE_LOAD, "12 kN", "is a force, but a line load"),
        (q.LEVER, 200, "with its unit"),
        (q.ANGLE, "30", "with its unit"),
        (q.LENGTH, "4 km", "not a known unit"),
        (q.LENGTH, "1.2.3 m", "not grouped in threes"),
        (q.LENGTH, "5'-13\"", "feet and inches"),
        (q.LENGTH, "1/0 in", "divides by zero"),
        (q.LENGTH, "1e999 m", "too large"),
        (q.LENGTH, math.nan, "not a number"),
        (q.LENGTH, True, "a length belongs here"),
        (q.LENGTH, "2 + 2 m", "not a known unit"),
    ],
)
def test_refuses_with_the_cause(measure, typed, cause):
    with pytest.raises(ValueError, match=cause):
        q.quantity(typed, measure)


PIECES = [*"0123456789.,'\" -+eE/×^²³½°()", "m", "mm", "kN", "ft", "in", "10", "000", "rad", "MPa", "٣"]


@seed(1)
@settings(max_examples=1500, deadline=None, database=None)
@given(
    st.lists(st.sampled_from(PIECES)).map("".join) | st.text() | st.floats() | st.integers() | st.none(),
    st.sampled_from([q.LENGTH, q.MOMENT, q.ANGLE, q.NUMBER]),
)
def test_anything_gives_a_finite_number_or_a_refusal(typed, measure):
    try:
        assert math.isfinite(q.quantity(typed, measure))
    except ValueError as error:
        assert type(error) is ValueError and str(error)


@seed(2)
@settings(deadline=None, database=None)
@given(st.integers(1, 10**9), st.sampled_from([(",", "."), (".", ","), (" ", ","), ("'", ".")]))
def test_grouped_digits_read_back(hundredths, marks):
    typed = f"{hundredths / 100:,.2f}".translate({ord(","): marks[0], ord("."): marks[1]})
    assert q.quantity(f"{typed} kN", q.FORCE) == hundredths / 100
