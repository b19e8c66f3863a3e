"""Limits of table 5.2 written out; in S235 ε is 1."""

import pytest

from traglast.case.sections import SectionInput
from traglast.codes.eurocode.classification import classify
from traglast.sections import resolve_section


def section(**spec):
    return resolve_section(SectionInput.model_validate(spec), {}, "")


def welded(web=30, flange=5, **more):
    return section(shape="i", h=10 * web + 20, b=20 * flange + 10, tw=10, tf=10, **more)


def steps(limits):
    """Just below and just above each limit, with the class there."""
    return [(limit + off, number + (off > 0)) for number, limit in enumerate(limits, 1) for off in (-0.05, 0.05)]


@pytest.mark.parametrize(("ratio", "expected"), steps((9, 10, 14)))
def test_outstand(ratio, expected):
    assert classify(welded(flange=ratio), 235e3) == expected
    assert classify(section(shape="channel", h=200, b=10 * ratio + 20, tw=10, tf=10, r=10), 235e3) == expected


@pytest.mark.parametrize(("ratio", "expected"), steps((72, 83, 124)))
def test_web_in_bending(ratio, expected):
    assert classify(welded(web=ratio), 235e3) == expected


@pytest.mark.parametrize(("ratio", "expected"), steps((33, 38, 42)))
def test_internal_part_in_compression(ratio, expected):
    assert classify(welded(web=ratio), 235e3, compression=1, moment=0) == expected
    assert classify(section(shape="rhs", h=200, b=10 * ratio + 30, tw=10, tf=10), 235e3) == expected


@pytest.mark.parametrize(("ratio", "expected"), steps((50, 70, 90)))
def test_tube(ratio, expected):
    assert classify(section(shape="chs", h=10 * ratio, tw=10), 235e3) == expected


@pytest.mark.parametrize(("N", "expected"), [(235, 1), (242, 2), (452, 2), (459, 3), (1047, 3), (1055, 4)])
def test_web_in_bending_and_compression(N, expected):
    """c/t = 60 is the limit for α = 0.5846 at 238.6 kN, α = 0.6615 at 455.5 kN and ψ = 0.0909 at 1051 kN."""
    assert classify(welded(web=60), 235e3, compression=N) == expected


def test_the_sign_of_the_moment_picks_the_flange():
    wide_top = welded(flange=12, b_bottom=110, tf_bottom=20)
    assert (classify(wide_top, 235e3, moment=1), classify(wide_top, 235e3, moment=-1)) == (3, 1)


def test_the_stem_of_a_tee_counts_when_its_tip_is_compressed():
    tee = section(shape="tee", h=200, b=150, tw=8, tf=12)
    assert (classify(tee, 235e3, moment=1), classify(tee, 235e3, moment=-1)) == (1, 4)


@pytest.mark.parametrize(("name", "bending", "axial"), [("IPE 600", 1, 4), ("HEA 300", 3, 3), ("HEB 300", 1, 1)])
def test_rolled_profiles_in_s355(name, bending, axial):
    profile = resolve_section(name, {}, "")
    assert (classify(profile, 355e3), classify(profile, 355e3, 1, 0)) == (bending, axial)


def test_constants_alone_have_no_class():
    assert classify(section(Iy=1000), 235e3) is None
