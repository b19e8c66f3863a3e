"""Tables as people keep them."""

import unicodedata

import pytest
from pytest import approx

from tests.sections.tables import G300, PLAIN, part, profiles, read, workbook

ONE_PROFILE = {
    "german": """Walzprofile\nStand;Mai\nProfil;h;b;s;t;r;A;G;Iy;Wy;iy;Iz;Sy;IT;Iω
        ;mm;mm;mm;mm;mm;cm²;kN/m;cm⁴;cm³;cm;cm⁴;cm³;cm⁴;10³ cm⁶
        G 300;300;150;7,1;10,7;15;53,8;0,422;8.360;557;12,5;604;314;20,1;125,9""",
    "french": """Désignation;Hauteur;Largeur;Épaisseur âme;Épaisseur aile;Section (cm²);Ix (cm4);Ix/vx (cm3);Iy (cm4)
        G 300;300;150;7,1;10,7;53,8;8 360;557;604""",
    "spanish": """Perfil;h;b;e;e1;r;h1;A;Sx;Ix;Wx;ix;Iy;p\n;mm;mm;mm;mm;mm;mm;cm2;cm3;cm4;cm3;cm;cm4;kp/m
        G 300;300;150;7,1;10,7;15;249;53,8;314;8360;557;12,5;604;42,2""",
    "russian": "Номер;h, мм;b, мм;s, мм;t, мм;A, см2;Ix, см4;Iy, см4\n30Б;300;150;7,1;10,7;53,8;8360;604",
    "british": "Section,D,B,t,T,r,d,Ixx,Iyy,H,A\n,mm,mm,mm,mm,mm,mm,cm4,cm4,dm6,cm2\n"
    'G 300,300,150,7.1,10.7,15,248.6,"8,360",604,0.126,53.8',
    "metres": "name,h,b,tw,tf,A,Iy,Iz\nG 300,0.3,0.15,0.0071,0.0107,5.38e-3,8.36e-5,6.04e-6",
    "unstated multipliers": "name,d,bf,tw,tf,A,Ix,Iy\nG 300,300,150,7.1,10.7,5380,83.6,6.04",
    "an odd multiplier": "name,h,b,tw,tf,A,Iy,Iz\nG 300,300,150,7.1,10.7,5380,83600,6040",
    "lost superscripts": "name,h,b,tw,tf,A,Iy,Iz\n,mm,mm,mm,mm,mm2,mm4,mm4\n,,,,,x102,x104,x104\n"
    "G 300,300,150,7.1,10.7,53.8,8360,604",
    "swapped axes": "name,h,b,tw,tf,FlangeSlope,A,Iz,Iy\nG 300,300,150,7.1,10.7,90,53.8,8360,604",
    "depth in cm": "name,h [cm],b [cm],tw,tf,A [cm2],Iy [cm4],Iz [cm4]\nG 300,30,15,7.1,10.7,53.8,8360,604",
    "a column for each": "name\tG 300\tG 400\nh\t300\t400\nb\t150\t180\ntw\t7.1\t8.6\ntf\t10.7\t13.5\n"
    "A\t53.8\t84.5\nIy\t8360\t23130\nIz\t604\t1320",
    "size as name": "Size (HxBxt1xt2),r,A (cm2),Ix (cm4),Iy (cm4)\nH-300x150x7.1x10.7,15,53.8,8360,604",
    "workbook": workbook(
        Notes=[["Ask the engineer"]],
        Beams=[
            ["Our beams"],
            ["Name", "Depth", "Width", "Thickness", None, "Area", "Second moment of area", None],
            [None, None, None, "Web", "Flange", None, "Axis y-y", "Axis z-z"],
            ["G 300", 300, 150, "7.1", 10.7, 53.8, "8,360", 604],
            ["Figures from the maker"],
        ],
    ),
}


@pytest.mark.parametrize("style", ONE_PROFILE)
def test_each_style_gives_the_same_published_figures(style):
    first = profiles(ONE_PROFILE[style])[0]
    assert part(first, G300) == approx(G300)
    assert {first["sources"][key] for key in ("A", "Iy", "Iz")} == {"published"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp850"])
def test_encodings(encoding):
    table = PLAIN.replace("G ", "Träger ")
    assert profiles(table.replace("\n", "\r\n").encode(encoding)) == profiles(table)


def test_decomposed_accents_and_wide_digits_are_the_usual_ones():
    table = PLAIN.replace("G ", "Teë ")
    assert profiles(unicodedata.normalize("NFD", table).replace("7.1", "７．１")) == profiles(table)


def test_an_american_table_with_its_metric_twin_beside_it():
    table = """Type,Label,W,A,d,bf,tw,tf,kdes,Ix,Zx,Sx,Iy,Iz,J,Cw,Label,W,A,d,bf,tw,tf,kdes,Ix / 106,Iy / 106
        W,W12X26,26,7.65,12.2,6.49,0.23,0.38,0.68,204,37.2,33.4,17.3,–,0.3,607,\
W310X38.7,38.7,4940,310,165,5.84,9.65,17.3,84.9,7.2
        L,L4X4X1/2,12.8,3.75,4,–,–,–,0.875,5.52,3.5,1.96,5.52,2.25,0.322,0.366,\
L102X102X12.7,19,2420,102,–,–,–,22.2,2.3,2.3"""
    reading = read(table)
    [shape] = reading.accepted()
    inches = {"h": 122, "r": 3, "Iy": 204 * 2.54**3, "Iz": 17.3 * 2.54**3, "Wpl_y": 37.2 * 2.54**2, "Iw": 607 * 2.54**5}
    assert part(shape, inches) == approx({key: value * 2.54 for key, value in inches.items()})
    assert any("angles were left out" in note for note in reading.notes)


def test_a_modulus_ten_times_the_weak_one_stays_about_the_strong_axis():
    [beam] = profiles("name,D,B,tw,T,R1,Iz,Iy,Zz,Zy\nMB 300,300,140,7.7,13.1,14,8990,486,599,69.4")
    assert (beam["Wel_y"], beam["Wel_z"]) == (599, 69.4)


def test_a_radius_of_gyration_is_no_root_radius():
    assert "r" not in profiles("name,h,b,tw,tf,I,W,r\nG 300,300,150,7.1,10.7,8360,557,12.5")[0]


@pytest.mark.parametrize(
    "header",
    [
        "name,h,tw,b_top,tf_top,b_bottom,tf_bottom",
        "Name,h,tw,bo,to,bu,tu",
        "SectionName,t3,tw,t2,tf,t2b,tfb",
        "Name,Höhe,Stegdicke,Obergurt Breite,Obergurt Dicke,Untergurt Breite,Untergurt Dicke",
    ],
)
def test_unequal_flanges(header):
    """Finite elements give Iw = 1,073,600 cm⁶ and zj = 225.8 mm."""
    [girder] = profiles(f"{header}\nPG1,600,8,300,20,150,12")
    assert (girder["Iw"], girder["zj"]) == approx((1_073_600, 225.8), rel=0.004)


@pytest.mark.parametrize(
    ("table", "found"),
    [
        ("name,h,b,tw,tf,r,A,Iz\nK1,200,80,6,11,13,29.0,187", [("K1", "channel")]),
        ("name,h,b,tw,tf\nA1,300,150,7,11\nChannels\nA2,200,80,6,11", [("A1", "i"), ("A2", "channel")]),
        ("Profil;h;b;s;t=r1\nU 200;200;75;8,5;11,5", [("U 200", "channel")]),
        ("IPE-Reihe\nNennhöhe;h;b;s;t\n300;300;150;7,1;10,7", [("IPE 300", "i")]),
        ("Type,Size,h,b,tw,tf\nHEA,200,190,200,6.5,10", [("HEA 200", "i")]),
        ("Name;D;T;A;I\nR1;168,3;8;40,3;1297", [("R1", "chs")]),
        (
            "Serial size,Mass,D,B,t,T\n457x191,67.1,453.4,189.9,8.5,12.7\n,74.3,457,190.4,9,14.5",
            [("457x191x67", "i"), ("457x191x74", "i")],
        ),
        (
            "SHS, hot finished\nSize,Thickness,Area,I\n100x100,5,18.7,279\n,8,28.8,400",
            [("SHS 100x100 x 5", "rhs"), ("SHS 100x100 x 8", "rhs")],
        ),
    ],
)
def test_names_and_shapes(table, found):
    assert [(profile["name"], profile["shape"]) for profile in profiles(table)] == found


def test_a_column_of_units():
    table = "name,unit,h,b,tw,tf\nG1,mm,300,150,7.1,10.7\nG2,in,12,6 1/2,1/4,3/8"
    assert [(p["h"], p["tw"]) for p in profiles(table)] == [(300, 7.1), (304.8, 6.35)]


def test_constants_without_dimensions_are_read_by_their_headers():
    reading = read("Shape,A (in2),Ix (in4),Iy (in4)\nB1,7.65,204,17.3")
    assert part(reading.accepted()[0], ["Iy", "Iz"]) == approx({"Iy": 204 * 2.54**4, "Iz": 17.3 * 2.54**4})
    assert any("could not be checked" in note for note in reading.notes)


def test_a_blank_constant_is_computed():
    first = profiles(PLAIN.replace("20.1", "–"))[0]
    assert (first["It"], first["sources"]["It"]) == (approx(20.1, rel=0.01), "computed")
