"""The resistance of cross-sections along a member: 6.2."""

from typing import NamedTuple

from traglast.codes.assessment import Assessment, Topic
from traglast.codes.eurocode.annex import CODE, Rules
from traglast.codes.eurocode.classification import classify_in
from traglast.codes.member import Axis, Part, Station, equal_flanges, outermost, symbols_of
from traglast.sections import Section
from traglast.working import Working

CLASSIFICATION = Topic("classification", "Class of the cross-section", f"{CODE} 5.5")
TENSION = Topic("tension", "Tension", f"{CODE} 6.2.3")
COMPRESSION = Topic("compression", "Compression", f"{CODE} 6.2.4")
BENDING = Topic("bending", "Bending", f"{CODE} 6.2.5")
SHEAR = Topic("shear", "Shear", f"{CODE} 6.2.6")
SHEAR_BUCKLING = Topic("shear_buckling", "Shear buckling of the web", f"{CODE} 6.2.6(6)")
BENDING_SHEAR = Topic("section_interaction", "Bending with shear", f"{CODE} 6.2.8")
BENDING_AXIAL = Topic("section_interaction", "Bending with axial force", f"{CODE} 6.2.9")
BENDING_BOTH = Topic("section_interaction", "Bending with shear and axial force", f"{CODE} 6.2.10")


class Classified(NamedTuple):
    """A part with its class under the greatest compression, and the symbols that its checks start from."""

    part: Part
    section_class: int
    known: Working
    axis: Axis

    @property
    def W(self) -> str:
        return f"W_{'pl' if self.section_class <= 2 else 'el'}_{self.axis}"

    def start(self) -> Working:
        work = Working(self.known)
        work.state("Class", self.section_class, note="Class of the cross-section")
        return work


def check_part(part: Part, axis: Axis, rules: Rules, bent: bool, out: Assessment) -> Classified:
    """`bent` says whether the member as a whole is in bending, rather than in pure compression."""
    section, stations = part.section, outermost(part.stations)
    known = symbols_of(section, part.material.need("fy", "a design check"))
    known.let(gamma_M0=rules.gamma_M0, gamma_M1=rules.gamma_M1, eta=rules.eta)
    pressed, pulled = max(stations, key=lambda s: s.N), min(stations, key=lambda s: s.N)
    signs = {1.0 if s.M > 0 else -1.0 for s in stations if s.M} or {1.0}
    if section.shape not in ("i", "tee") or equal_flanges(section):
        signs = {1.0}
    tries = [(Working(known), sign * bent) for sign in sorted(signs)]
    number, work = max(((classify_in(w, section, pressed.N, M, axis), w) for w, M in tries), key=lambda t: t[0])
    classified = Classified(part, number, Working(work), axis)
    if number == 4:
        reason = "The section is class 4: its resistance needs the effective widths of EN 1993-1-5."
        out.unchecked(CLASSIFICATION, reason, stations[0].x, work)
        out.bound(part, axis)
        return classified
    # The steps of the classification open the check of bending, or else that of compression.
    if stations[0].M:
        _bending(work, classified.W, stations[0], out)
    if pressed.N > 0:
        _axial(COMPRESSION, Working(known) if stations[0].M else work, pressed, out)
    if pulled.N < 0:
        _axial(TENSION, Working(known), pulled, out)
    sheared = _shear(classified, out)
    V_pl = sheared["V_pl_Rd"]
    interacting = classified._replace(known=sheared)
    # Beyond the shear resistance, the check of shear has failed and no interaction is defined.
    _worst_interaction(interacting, [s for s in stations if s.N and s.M and abs(s.V) <= V_pl / 2], out)
    for station in part.stations:
        if V_pl / 2 < abs(station.V) < V_pl:
            out.add(*_interaction(interacting, station), station.x)
    return classified


def _bending(work: Working, W: str, station: Station, out: Assessment) -> None:
    work.state("M_Ed", abs(station.M), "kNm")
    work.derive("M_c_Rd", f"{W} * f_y / gamma_M0", "kNm", clause="(6.13)" if "pl" in W else "(6.14)")
    work.derive("u", "M_Ed / M_c_Rd", clause="(6.12)")
    out.add(BENDING, work, station.x)


def _axial(topic: Topic, work: Working, station: Station, out: Assessment) -> None:
    work.state("N_Ed", abs(station.N), "kN")
    work.derive("N_pl_Rd", "A * f_y / gamma_M0", "kN", clause="(6.10)" if station.N > 0 else "(6.6)")
    work.derive("u", "N_Ed / N_pl_Rd")
    out.add(topic, work, station.x)


def _shear_area(section: Section, axis: Axis) -> str:
    if section.shape in ("chs", "rectangle"):
        return "2 * A / pi" if section.shape == "chs" else "A"
    if section.shape == "rhs":
        return f"A * {'h' if axis == 'y' else 'b'} / (b + h)"
    if axis == "z":
        return "2 * b * t_f"
    if section.fabrication != "rolled" or not equal_flanges(section):
        return "eta * h_w * t_w"
    if section.shape == "channel":
        return "A - 2 * b * t_f + (t_w + r) * t_f"
    return "max(A - 2 * b * t_f + (t_w + 2 * r) * t_f, eta * h_w * t_w)"


def _shear(classified: Classified, out: Assessment) -> Working:
    section, work = classified.part.section, Working(classified.known)
    station = max(classified.part.stations, key=lambda s: abs(s.V))
    depth = {"i": "h - t_f - t_f2", "channel": "h - 2 * t_f", "tee": "h - t_f", "rhs": "h - 2 * t_f"}
    web = depth.get(section.shape or "") if classified.axis == "y" else {"rhs": "b - 2 * t_w"}.get(section.shape or "")
    if web:
        work.derive("h_w", "h - 2 * t_f" if equal_flanges(section) else web, "mm")
        slenderness = work.derive("lambda_v", f"h_w / {'t_w' if classified.axis == 'y' else 't_f'}")
        limit = work.derive("lambda_v_lim", "72 * epsilon / eta", clause="(6.22)", note="Limit without shear buckling")
        if station.V and slenderness > limit:
            reason = "The web is slender in shear: its resistance needs EN 1993-1-5, section 5."
            out.unchecked(SHEAR_BUCKLING, reason, station.x, work)
            work = Working(work)
    work.derive("A_v", _shear_area(section, classified.axis), "cm2", clause="6.2.6(3)")
    work.derive("V_pl_Rd", "A_v * f_y / (sqrt(3) * gamma_M0)", "kN", clause="(6.18)")
    if station.V:
        work.state("V_Ed", abs(station.V), "kN")
        work.derive("u", "V_Ed / V_pl_Rd", clause="(6.17)")
        out.add(SHEAR, work, station.x)
    return work


def _worst_interaction(classified: Classified, stations: list[Station], out: Assessment) -> None:
    """Skips stations whose greatest moment and greatest axial force would not govern even together.

    That holds without shear and below the squash load, where the utilisation grows with both.
    """
    for station in stations[:1]:
        out.add(*_interaction(classified, station), station.x)
    for half in filter(None, (stations[1 : len(stations) // 2 + 1], stations[len(stations) // 2 + 1 :])):
        if len(half) > 2:
            together = Station(0.0, max(abs(s.N) for s in half), 0.0, max(abs(s.M) for s in half))
            topic, work = _interaction(classified, together)
            if work["n"] < 1 and not out.exceeded(topic, work["u"]):
                continue
        _worst_interaction(classified, half, out)


def _interaction(classified: Classified, station: Station) -> tuple[Topic, Working]:
    work = classified.start()
    work.state("M_Ed", abs(station.M), "kNm")
    work.state("V_Ed", abs(station.V), "kN")
    if sheared := abs(station.V) > work["V_pl_Rd"] / 2:
        work.derive("rho", "(2 * V_Ed / V_pl_Rd - 1)**2", clause="(6.29)")
        area, modulus = _reduced(classified)
        work.derive("M_Rd", f"{modulus} * f_y / gamma_M0", "kNm", clause="6.2.8", note="Reduced for shear")
    else:
        area = "A"
        work.derive("M_Rd", f"{classified.W} * f_y / gamma_M0", "kNm", note="No reduction for shear")
    if not station.N:
        work.derive("u", "M_Ed / M_Rd")
        return BENDING_SHEAR, work
    work.state("N_Ed", abs(station.N), "kN")
    if sheared:
        work.derive("A_red", area, "cm2", clause="(6.45)", note="Reduced for shear")
        area = "A_red"
    n = work.derive("n", f"N_Ed / ({area} * f_y / gamma_M0)")
    if n < 1 and classified.section_class <= 2 and _plastic_moment(work, classified, area):
        work.derive("u", "max(M_Ed / M_N_Rd, n)", clause="(6.31)")
    else:
        work.derive("u", "n + M_Ed / M_Rd", clause="(6.42)" if classified.section_class == 3 else "(6.2)")
    return BENDING_BOTH if sheared else BENDING_AXIAL, work


def _reduced(classified: Classified) -> tuple[str, str]:
    """The area and the modulus with (1 − ρ)·fy on the shear area; on the whole section where no rule separates it."""
    section, W = classified.part.section, classified.W
    if classified.axis == "y" and equal_flanges(section):
        return "A - rho * h_w * t_w", f"min(W_pl_y - rho * h_w**2 * t_w / 4, {W})"
    if classified.axis == "y" and section.shape == "i":
        flanges = "min(b * t_f, b_2 * t_f2) * (h - (t_f + t_f2) / 2)"
        return "A - rho * h_w * t_w", f"min((1 - rho) * W_pl_y + rho * {flanges}, {W})"
    if section.shape == "rhs":
        depth = "h" if classified.axis == "y" else "b"
        return "A - rho * A_v", f"min(W_pl_{classified.axis} - rho * A_v * {depth} / 4, {W})"
    return "(1 - rho) * A", f"(1 - rho) * {W}"


def _plastic_moment(work: Working, classified: Classified, area: str) -> bool:
    """M_N_Rd by 6.2.9.1, for the shapes that it covers."""
    section, major = classified.part.section, classified.axis == "y"
    if section.shape in ("rectangle", "chs"):
        work.derive("M_N_Rd", f"M_Rd * (1 - n**{2 if section.shape == 'rectangle' else 1.7})", "kNm", clause="6.2.9.1")
        return True
    if section.shape != "rhs" and not (section.shape == "i" and equal_flanges(section)):
        return False
    flanges = "2 * h * t_w" if section.shape == "rhs" and not major else "2 * b * t_f"
    a = work.derive("a", f"max(min(({area} - {flanges}) / {area}, 0.5), 0)")
    if section.shape == "i" and not major:
        formula = "M_Rd" if work["n"] <= a else "M_Rd * (1 - ((n - a) / (1 - a))**2)"
        work.derive("M_N_Rd", formula, "kNm", clause="(6.37)" if work["n"] <= a else "(6.38)")
        return True
    if section.shape == "i" and area == "A" and work["n"] <= 0.25:
        limit = work.derive("N_lim", "0.5 * h_w * t_w * f_y / gamma_M0", "kN", clause="(6.34)")
        if work["N_Ed"] <= limit:
            work.derive("M_N_Rd", "M_Rd", "kNm", clause="6.2.9.1(4)", note="The axial force needs no allowance")
            return True
    clause = "(6.36)" if section.shape == "i" else "(6.39)"
    work.derive("M_N_Rd", "min(M_Rd * (1 - n) / (1 - 0.5 * a), M_Rd)", "kNm", clause=clause)
    return True
