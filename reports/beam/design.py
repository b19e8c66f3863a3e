"""The figures of a beam's code check that the first sheet shows."""

from reports.lettering import shortened
from reports.strips import BODY
from reports.style import Style
from traglast.beam.result import BeamResult


def design_values(result: BeamResult, style: Style) -> list[tuple[str, str]]:
    design = result.design
    if design is None:
        return []

    def known(*entries: tuple[str, float | None, str]) -> str:
        return style.join((style.equation(*entry) for entry in entries if entry[1] is not None), "; ")

    elsewhere = design.combination not in (None, result.combination)
    return [
        (
            "Resistances for the combination",
            shortened(style.combination(design.combination), 300, BODY)[0] if elsewhere else "",
        ),
        ("Class of the cross-section", str(design.section_class or "")),
        (
            "Buckling resistance",
            known(
                ("lambda_bar_LT", design.lambda_LT, ""), ("chi_LT", design.chi_LT, ""), ("M_b_Rd", design.Mb_Rd, "kNm")
            ),
        ),
        (
            "Nominal flexural strength",
            known(("L_b", design.Lb, "m"), ("C_b", design.Cb, ""), ("M_n", design.Mn, "kNm")),
        ),
        ("Available flexural strength", known(("M_c", design.available_moment, "kNm"))),
    ]
