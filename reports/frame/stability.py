"""A frame's elastic and inelastic buckling, and what vouches for the factors."""

from collections.abc import Iterator

from reports.charts import Axis, Curve, Figure, Mark, plot
from reports.document import Document
from reports.frame.forces import write_ranked
from reports.frame.inputs import MEMBER
from reports.frame.shapes import joints_figure, mode_figure, sway_text
from reports.frame.view import View
from reports.lettering import clean
from reports.style import Style
from reports.tables import Column
from traglast.frame.buckling_block import FrameBuckling
from traglast.frame.elastic_joints import ElasticJoints
from traglast.frame.inelastic import FrameInelastic
from traglast.frame.tangent import ConcreteValues

_MOST_MODES = 6


def critical_row(buckling: FrameBuckling, style: Style) -> tuple[str, str]:
    if not buckling.load_factor:
        return "Elastic buckling", style.message(buckling.reason)
    factor = style.equation("alpha_cr", buckling.load_factor)
    return "Elastic critical factor", style.join([factor, sway_text(buckling.sway, style)])


def joints_row(joints: ElasticJoints, style: Style) -> tuple[str, str]:
    if joints.difference is None:
        return "Palotás's elastic joints", style.t("give no factor")
    low, high = joints.expected
    finding = "within the method's range" if low <= joints.difference <= high else "BEYOND the method's range"
    parts = [style.equation("alpha_cr", joints.load_factor), style.deviation(joints.difference), style.t(finding)]
    return "Palotás's elastic joints", style.join(parts)


def buckling_figures(view: View, buckling: FrameBuckling, style: Style) -> Iterator[Figure]:
    for rank, mode in enumerate(buckling.modes[:_MOST_MODES], 1):
        yield mode_figure(view, style, rank, mode)


def write_buckling(doc: Document, view: View, buckling: FrameBuckling) -> None:
    style = doc.style
    doc.heading("Elastic buckling")
    further = style.join(map(style.number, buckling.load_factors[1:]), "; ")
    doc.facts([critical_row(buckling, style), ("Next critical factors", further)])
    if not buckling.load_factor:
        return
    doc.remark("The critical factor multiplies every load that is not held. The axial forces are those of first order.")
    for figure in buckling_figures(view, buckling, style):
        doc.figure(figure)
        if not doc.full:
            break
    _write_lengths(doc, view, buckling)
    doc.subheading("Error estimate and cross-check")
    if buckling.error_estimate is not None and (inertia := buckling.inertia):
        text = "Elements: {}. The estimated relative error of $alpha_cr$ is {}."
        doc.paragraph(style.t(text, buckling.elements, style.number(buckling.error_estimate, 2)))
        text = (
            "No mode was skipped: the stiffness matrix at the factor {} has as many negative pivots as modes were "
            "found below it, namely {}."
        )
        doc.paragraph(style.t(text, style.number(inertia.below, 6), inertia.count))
    if joints := buckling.cross_check:
        doc.facts([joints_row(joints, style)])
        text = (
            "The method puts rigid chords between elastic joints. It is an approximation, and can differ by {} to {}."
        )
        doc.remark(style.t(text, *map(style.deviation, joints.expected)))
        if joints.chords and doc.full:
            doc.figure(joints_figure(view, style, joints))


def _write_lengths(doc: Document, view: View, buckling: FrameBuckling) -> None:
    doc.subheading("Buckling lengths")
    found = {
        id: (m.critical_force, m.buckling_length, view.bars[id].length)
        for id, m in buckling.members.items()
        if m.buckling_length
    }
    columns = [MEMBER, Column("$N_cr$", "kN"), Column("$L_cr$", "m"), Column("$L$", "m"), Column("$L_cr$/$L$")]
    write_ranked(doc, columns, found, lambda _, row: (*row, row[1] / row[2]), lambda row: row[2] / row[1])
    doc.remark(
        "$L_cr$ is the length of a pinned strut that buckles under the member's largest compression $N_cr$ in the "
        "lowest mode. It is long, and means little, where a member is only slightly compressed."
    )


def inelastic_rows(block: FrameInelastic, style: Style) -> list[tuple[str, str]]:
    if not block.load_factor:
        return [("Inelastic buckling", style.message(block.reason))]
    cause = style.t("the squash load governs" if block.governed_by == "squash" else "buckling governs")
    return [
        ("Inelastic critical factor", style.join([style.equation("nu_K", block.load_factor), cause])),
        ("Concrete", _concrete(block.concrete, style) if block.concrete else ""),
    ]


def _concrete(values: ConcreteValues, style: Style) -> str:
    factors = {"phi_ef": values.creep, "alpha_cc": values.alpha_cc, "gamma_C": values.gamma_c}
    factors |= {"gamma_cE": values.gamma_cE, "gamma_S": values.gamma_s}
    given = (style.equation(name, value) for name, value in factors.items() if value is not None)
    return style.join([style.t(f"{values.values} values"), *given], "; ")


def crossing_figures(block: FrameInelastic, style: Style) -> list[Figure]:
    crossing, factor = block.crossing, block.load_factor
    if not factor or crossing is None or len(crossing.assumed) < 2:
        return []
    reach = max(crossing.assumed)
    curves = [
        Curve("critical factor", crossing.assumed, crossing.critical),
        Curve("equal factors", [0, reach], [0, reach]),
    ]
    # Where the elastic factor lies far above, the axis keeps the crossing legible.
    most = 1.1 * min(max(*crossing.critical, reach), max(8 * factor, 1.5 * min(crossing.critical)))
    axes = Axis("Assumed factor"), Axis("Critical factor with the stiffnesses of the assumed one", most=most)
    title = "The inelastic factor is the one that equals its own critical factor (Palotás, fig. 8)"
    return [plot(style, "crossing", title, curves, *axes, [Mark(factor, factor, style.equation("nu_K", factor))])]


def write_inelastic(doc: Document, block: FrameInelastic) -> None:
    style = doc.style
    doc.heading("Inelastic buckling")
    squash = block.squash_member and style.t(
        "{} in member {}", style.quantity(block.squash_factor), clean(block.squash_member)
    )
    doc.facts([*inelastic_rows(block, style), ("Factor of the squash load", squash or "")])
    doc.remark(
        "By Engesser and Shanley, a compressed member bends with its tangent modulus $E_t$. Steel follows a parabola "
        "above its proportional limit, and concrete EN 1992-1-1 (3.14). All other members stay elastic."
    )
    for figure in crossing_figures(block, style) if doc.full else ():
        doc.figure(figure)
    columns = [MEMBER, Column("Compression", "kN"), Column("$sigma$", "N/mm2"), Column("$E_t$", "N/mm2")]
    columns += [Column("Tangent over elastic stiffness")]
    compressed = {id: member for id, member in block.members.items() if member.compression > 0}
    write_ranked(
        doc, columns, compressed,
        lambda _, m: (m.compression, m.stress, m.tangent_modulus, m.stiffness_ratio),
        lambda m: 1e-9 * m.stress - m.stiffness_ratio,
    )  # fmt: skip
    if compressed:
        doc.remark(
            "At the inelastic factor, where each member is most compressed."
            + (" In a concrete member, $sigma$ and $E_t$ are those of the concrete." if block.concrete else "")
        )
