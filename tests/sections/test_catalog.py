"""The built-in profiles against the makers' tables: ArcelorMittal's Orange Book and the SCI's Blue Book."""

import csv
from pathlib import Path

import pytest
from pytest import approx

from traglast.case.sections import SectionInput
from traglast.errors import CaseError
from traglast.sections import catalog, resolve_section
from traglast.sections.complete import completed

PUBLISHED = list(csv.DictReader((Path(__file__).parent / "published.csv").read_text("utf-8").splitlines()))
# Figures that are 1.1 to 2.1 % from what the nominal dimensions give, even allowing for their rounding.
APART = {
    ("HL 1100 A", "A"), ("UB 1016x305x438", "Iw"), ("UPN 350", "Wpl_y"), ("UPN 80", "Wpl_y"), ("UPN 65", "Wpl_y"),
}  # fmt: skip


@pytest.mark.parametrize("key", ["A", "Iy", "Iz", "It", "Iw", "Wel_y", "Wpl_y"])
def test_every_european_profile_is_within_one_per_cent_of_its_table(key):
    assert len(PUBLISHED) == 501
    for row in PUBLISHED:
        # The smallest Iw are printed in steps of 10 cm⁶.
        rounding = 5 if key == "Iw" and row["name"].startswith("IPE") else 0
        tolerance = 0.021 if (row["name"], key) in APART else 0.01
        assert catalog.entry(row["name"])[1][key] == approx(float(row[key]), rel=tolerance, abs=rounding), row["name"]


def test_the_formulas_give_the_published_constants_of_wide_flange_shapes():
    """AISC rounds dimensions and constants to three figures; It goes with the cube of a thickness."""
    for name in catalog.families()["W"]:
        published = catalog.entry(name)[1]
        computed = completed({key: published[key] for key in ("shape", "h", "b", "tw", "tf", "r")})
        for key in ("A", "Iy", "Iz", "It", "Iw", "Wel_y", "Wpl_y", "Wpl_z", "omega"):
            assert computed[key] == approx(published[key], rel=0.02), (name, key)


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("SHS 100x100x5", {"A": 18.7, "Iy": 279, "Wpl_y": 66.4, "It": 439, "mass": 14.7}),
        ("CFSHS 100x100x5", {"A": 18.4, "Iy": 271, "Wpl_y": 64.6, "It": 441}),
        ("RHS 200x100x8", {"A": 44.8, "Iy": 2234, "Iz": 739, "Wpl_y": 282, "It": 1804}),
        ("CHS 168.3x8", {"A": 40.3, "Iy": 1297, "Wpl_y": 206, "It": 2595}),
        ("IPN 300", {"A": 69.0, "Iy": 9800, "Iz": 451, "Wpl_y": 762}),
        ("W14x90", {"h": 14 * 25.4, "Iy": 999 * 2.54**4, "Iz": 362 * 2.54**4, "Iw": 16000 * 2.54**6}),
    ],
)
def test_other_families_match_their_standards(name, published):
    """EN 10210-2, EN 10219-2, DIN 1025-1 and the AISC Manual."""
    assert {key: catalog.entry(name)[1][key] for key in published} == approx(published, rel=0.005)


@pytest.mark.parametrize(
    ("name", "source"),
    [("IPE 300", "computed"), ("UPE 200", "published"), ("W18x50", "published"), ("IPN 300", "finite_elements")],
)
def test_a_constant_records_its_source(name, source):
    assert catalog.find(name).source_of("Iw") == source


@pytest.mark.parametrize(
    "spellings",
    [
        ("IPE 300", "IPE300", "ipe 300", "IPE-300", "IPE_300", " IPE\u00a0300 ", "IPE 300•", "IPE 300¹", "IPE 300 (1)"),
        ("HE 300 B", "HEB300", "HE300B", "HE-B 300", "IPB 300", "НЕВ 300"),
        ("IPE A 300", "IPE 300 A", "IPEA300", "IPE_A_300+"),
        ("UB 457x191x67", "457x191x67 UB", "UKB 457×191×67", "UB 457 x 191 x 67"),
        ("W18x50", "W18X50", "w 18 x 50", "W18×50"),
        ("UPN 200", "UNP200", "U 200"),
        ("HSS6x6x1/2", "HSS 6X6X.500", "HSS6x6x0.5"),
        ("SHS 100x100x5", "SHS 100x5", "100x100x5.0 SHS", "RHS 100x100x5", "QRO 100x5"),
        ("CHS 168.3x8", "CHS 168,3 x 8,0"),
    ],
    ids=lambda spellings: spellings[0],
)
def test_names_are_found_as_people_write_them(spellings):
    assert len({catalog.entry(name)[0] for name in spellings}) == 1


def test_every_name_finds_its_own_profile():
    names = [name for family in catalog.families().values() for name in family]
    assert [catalog.entry(name)[0] for name in names] == names


def test_every_family_is_there_lightest_first():
    european = "IPE, IPE A, HEA, HEB, HEM, HD, HL, HP, UB, UC, PFC, UPN, UPE, IPN"
    for family in f"{european}, W, M, S, C, MC, WT, HSS, SHS, RHS, CHS, CFSHS, CFRHS, CFCHS".split(", "):
        masses = [catalog.entry(name)[1]["mass"] for name in catalog.family_names(family.lower())]
        assert masses, family
        assert masses == sorted(masses)


def test_an_unknown_name_is_refused_with_the_nearest():
    with pytest.raises(CaseError, match=r"no profile is named 'IPE 301'.*IPE 300"):
        resolve_section("IPE 301", {}, "/section")


def test_a_cases_own_section_comes_ahead_of_the_catalog():
    own = {"ipe300": SectionInput.model_validate({"shape": "rectangle", "h": 100, "b": 10})}
    assert resolve_section("IPE 300", own, "/section").shape == "rectangle"
