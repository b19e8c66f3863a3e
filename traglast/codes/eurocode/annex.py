"""The nationally determined values: recommended, German and British."""

from typing import NamedTuple

from traglast.case.design import DesignInput
from traglast.result import Findings

CODE = "EN 1993-1-1"
GERMAN_LTB = "DIN EN 1993-1-1/NA keeps λLT,0 = 0.4, β = 0.75 and table 6.5 in 6.3.2.3."
GERMAN_KC = "DIN EN 1993-1-1/NA allows kc from table 6.6."
BRITISH_GENERAL = "The UK annex keeps the curves of table 6.4 in 6.3.2.2."
NATIONAL_GENERAL_METHOD = "The national annex allows 6.3.4 for this member, with the smaller of χ and χLT."
IN_PLANE_EFFECTS = "In 6.3.4, expression (6.61) may stand for the in-plane second-order effects and imperfections."


class Rules(NamedTuple):
    """η = 1 is the safe value that 6.2.6 allows under every annex."""

    annex: str
    method: str
    gamma_M0: float
    gamma_M1: float
    eta: float = 1.0


def rules_of(design: DesignInput, findings: Findings) -> Rules:
    annex = design.annex or "recommended"
    rules = Rules(
        annex, design.method or "general", design.gamma_M0 or 1.0, design.gamma_M1 or (1.1 if annex == "DE" else 1.0)
    )
    for key in ("annex", "method", "gamma_M0", "gamma_M1"):
        if getattr(design, key) is None:
            findings.default(key, getattr(rules, key), pointer=f"/design/{key}")
    return rules
