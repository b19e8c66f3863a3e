"""Appendix 6: whether a spring is stiff enough to count as a brace."""

from bisect import bisect_left, bisect_right
from math import inf, sqrt

from traglast.codes.assessment import Assessment
from traglast.codes.member import Brace, Member
from traglast.codes.segments import between, part_at, peak, rigid

LATERAL_STIFFNESS = "The stiffness that Appendix 6 requires of a lateral brace."


class Bracing:
    """Cb is taken as 1, and web distortion counts for continuous restraints only."""

    def __init__(self, member: Member, method: str, out: Assessment) -> None:
        self.member, self.out = member, out
        self.unconfirmed: tuple[str, ...] = ()
        self.lateral_factor, self.twist_factor = (1 / 0.75, 1 / 0.75) if method == "LRFD" else (2.0, 3.0)
        points = {b.start for b in member.braces if b.start == b.end}
        self.points = sorted(points | {member.stations[0].x, member.stations[-1].x})

    def __call__(self, brace: Brace) -> tuple[bool, bool]:
        lateral, twist = rigid(brace)
        if twist or not (brace.shear or brace.twist or 0 < brace.lateral < inf):
            return lateral, twist
        needed = self._at_point(brace) if brace.start == brace.end else self._along(brace)
        if not lateral and (brace.lateral >= needed[0] or brace.shear >= needed[2]):
            lateral, self.unconfirmed = True, (LATERAL_STIFFNESS,)
        twist = brace.twist >= needed[1]
        if not (lateral or twist):
            self.out.notes.append(
                f"The restraint at {brace.start:.4g} m is softer than Appendix 6 requires, so it ends no segment."
            )
        return lateral, twist

    def _demand(self, start: float, end: float) -> tuple[float, float, float]:
        """Mr, Cd and the greatest compression."""
        stations = between(self.member.stations, start, end)
        reverses = min(s.M for s in stations) < 0 < max(s.M for s in stations)
        return abs(peak(stations).M) or 1e-12, 2.0 if reverses else 1.0, max(0.0, *(s.N for s in stations))

    def _constants(self, x: float) -> tuple[float, float, float]:
        """ho, E·Iy and the longest spacing Lp at which braces give the plastic moment."""
        section, steel, _ = part_at(self.member, x)
        Iy, h, A = (section.need(key, "the stiffness of a brace") for key in ("Iz", "h", "A"))
        L_p = 1.76 * sqrt(Iy / A * steel.E / steel.need("fy", "a design check"))
        return h - (section.tf or 0.0), steel.E * Iy, L_p

    def _at_point(self, brace: Brace) -> tuple[float, float, float]:
        """(A-6-8) with (A-6-4) added for compression, and (A-6-11)."""
        x, index = brace.start, bisect_left(self.points, brace.start)
        around = self.points[max(index - 1, 0) : index + 2]
        M_r, C_d, P_r = self._demand(around[0], around[-1])
        h_o, EI, _ = self._constants(x)
        L_br = min(abs(other - x) for other in around if other != x)
        span = next(span for span in self.member.spans if x <= span.end)
        n = max(bisect_left(self.points, span.end) - bisect_right(self.points, span.start), 1)
        lateral = self.lateral_factor * (10 * M_r * C_d / h_o + 8 * P_r) / L_br
        return lateral, self.twist_factor * 2.4 * (span.end - span.start) * M_r**2 / (n * EI), inf

    def _along(self, brace: Brace) -> tuple[float, float, float]:
        """A bed counts as point braces Lp apart, and sheeting as panel bracing (A-6-6); twist follows 6.3.2b."""
        M_r, C_d, P_r = self._demand(brace.start, brace.end)
        middle = (brace.start + brace.end) / 2
        h_o, EI, L_p = self._constants(middle)
        section, steel, _ = part_at(self.member, middle)
        beta_T = self.twist_factor * 2.4 * M_r**2 / EI
        beta_sec = 3.3 * steel.E * (section.tw or 0.0) ** 3 / (12 * h_o)
        return (
            self.lateral_factor * (10 * M_r * C_d / h_o + 8 * P_r) / L_p**2,
            beta_T / (1 - beta_T / beta_sec) if beta_T < beta_sec else inf,
            self.lateral_factor * (4 * M_r * C_d / h_o + 2 * P_r),
        )
