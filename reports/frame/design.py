"""The steel members in a design code's checks, side by side."""

from reports.document import Document
from reports.frame.forces import write_ranked
from reports.frame.inputs import MEMBER
from reports.tables import Cell, Column
from traglast.frame.design import FrameDesign, MemberDesign
from traglast.result import Check


def write_design(doc: Document, design: FrameDesign, checks: tuple[Check, ...]) -> None:
    style = doc.style
    titles = {check.id: check.title for check in checks}
    lacking = {check.member for check in checks if check.status == "unchecked"}
    failing = {check.member for check in checks if check.status == "fail"}

    def forces(_: str, m: MemberDesign) -> tuple[Cell, ...]:
        axial = max(m.min_axial or 0.0, m.max_axial or 0.0, key=abs)
        name = style.combination(m.combination, short=True)
        return name, axial, m.shear, m.moment, m.in_plane_length, m.section_class, m.M_cr, m.Mb_Rd or m.available_moment

    def outcome(id: str, m: MemberDesign) -> tuple[Cell, ...]:
        verdict = "FAIL" if id in failing else "NOT CHECKED" if id in lacking else "PASS"
        return style.message(titles.get(m.check or "", "")), style.utilisation(m.utilisation), style.t(verdict)

    def use(member: MemberDesign) -> float:
        return member.utilisation or 0.0

    doc.heading("Design of the steel members")
    columns = [MEMBER, Column("Combination"), Column("$N$", "kN"), Column("|$V$|", "kN"), Column("|$M$|", "kNm")]
    columns += [
        Column("$L_cr$ in the plane", "m"),
        Column("Class"),
        Column("$M_cr$", "kNm"),
        Column("Bending resistance", "kNm"),
    ]
    write_ranked(doc, columns, design.members, forces, use)
    doc.remark(
        "The largest second-order forces, in the combination and the direction of sway that use the member most. "
        "Since they include the sway, a member buckles in the plane over its own length, unless it takes part in a "
        "mode that leaning the frame does not excite."
    )
    columns = [MEMBER, Column("Governing check"), Column("Utilisation", right=True), Column("Result")]
    write_ranked(doc, columns, design.members, outcome, use, None)
