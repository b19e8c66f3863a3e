import pytest
from pytest import approx

from traglast.errors import CaseError
from traglast.sections import resolve_material

KSI, KP_PER_CM2 = 6.894757, 0.0980665


def material(grade, mm=10, **more):
    return resolve_material(grade, mm / 1e3, "/material", **more)


@pytest.mark.parametrize(
    ("grade", "mm", "fy"),
    [
        *(("S235", 40, 235), ("S235", 41, 215), ("S275", 10, 275), ("S355", 80, 335), ("S460", 50, 430)),
        *(("s355jr", 10, 355), ("S 355 J2+N", 10, 355), ("S420ML", 10, 420)),
        *(("A36", 10, 36 * KSI), ("A572 Gr. 50", 10, 50 * KSI), ("ASTM A992", 10, 50 * KSI)),
        *(("St 37", 10, 2400 * KP_PER_CM2), ("St52-3", 10, 3600 * KP_PER_CM2)),
    ],
)
def test_yield_strength_by_grade_and_thickness(grade, mm, fy):
    """EN 1993-1-1, table 3.1; the ASTM specifications; DIN 4114."""
    assert material(grade, mm).fy == approx(fy * 1e3)


def test_the_product_standard_has_finer_steps():
    assert [material("S355", mm, product_standard=True).fy for mm in (16, 17, 41)] == [355e3, 345e3, 335e3]


def test_a500_is_weaker_in_round_tubes():
    assert [material("A500 Gr. B", shape=s).fy for s in ("rhs", "chs")] == approx([46e3 * KSI, 42e3 * KSI])


def test_american_steel_weighs_490_pounds_per_cubic_foot():
    assert (material("A992").unit_weight, material("S355").unit_weight) == approx((76.97, 78.5), rel=1e-4)


def test_a_plate_beyond_the_table_has_no_yield_strength():
    with pytest.raises(CaseError, match="so thick a plate"):
        material("S355", 151).need("fy", "the check")


@pytest.mark.parametrize(
    ("grade", "fcm", "Ecm", "peak", "ultimate"),
    [("C12/15", 20, 27, 1.8, 3.5), ("C30/37", 38, 33, 2.2, 3.5), ("c 90/105", 98, 44, 2.8, 2.8)],
)
def test_concrete_matches_the_rounded_table(grade, fcm, Ecm, peak, ultimate):
    """EN 1992-1-1, table 3.1."""
    c = material(grade)
    found = (c.fcm / 1e3, round(c.E / 1e6), round(c.strain_at_peak * 1e3, 1), round(c.ultimate_strain * 1e3, 1))
    assert found == approx((fcm, Ecm, peak, ultimate))


def test_an_unknown_grade_is_refused_with_the_nearest():
    with pytest.raises(CaseError, match=r"nearest are.*S355"):
        material("S356")
