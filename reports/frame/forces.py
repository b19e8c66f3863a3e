"""A frame's internal forces to first and second order, its reactions and their equilibrium."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeVar

from reports.charts import Figure
from reports.document import Document
from reports.frame.diagrams import FORCES, bounds_of, curves_of, force_figure
from reports.frame.inputs import MEMBER, NODE
from reports.frame.shapes import deflection_figure
from reports.frame.sketch import loaded
from reports.frame.view import View
from reports.style import Style
from reports.tables import Cell, Column
from traglast.case.frame import FrameCase
from traglast.frame.result import FrameResult
from traglast.frame.statics_block import FrameStatics, MemberForces
from traglast.result import Envelope

T = TypeVar("T")

_AMOUNTS = ("fx", "fy", "moment", "qx", "qy", "end_qx", "end_qy")
MOST_ROWS, _MOST_IN_SUMMARY = 40, 12


def write_ranked(
    doc: Document,
    columns: Sequence[Column],
    records: Mapping[str, T],
    row: Callable[[str, T], Sequence[Cell]],
    weight: Callable[[T], float],
    most: int | None = MOST_ROWS,
) -> None:
    """A row for each record, the weightiest in bold. Of too many, the weightiest are listed, and first."""
    ranked = sorted(records, key=lambda name: -weight(records[name]))
    most = most if doc.full else _MOST_IN_SUMMARY
    listed = list(records) if most is None or len(records) <= most else ranked[:most]
    stressed = [listed.index(name) for name in ranked[:1]]
    doc.table(columns, ((name, *row(name, records[name])) for name in listed), bold=stressed)
    if len(listed) < len(records):
        doc.remark(doc.style.t("The {} most critical of {}. The attached result holds all.", len(listed), len(records)))


def order_of(result: FrameResult, style: Style) -> str:
    return style.t("second order" if result.second_order else "first order")


def largest_moment(member: MemberForces) -> float:
    return max(member.min_moment, member.max_moment, key=abs)


def _figure(view: View, style: Style, id: str, name: str, statics: FrameStatics, *notes: str) -> Figure:
    caption = style.join([style.t(FORCES[name][0]), *notes])
    return force_figure(view, style, id, name, caption, [curves_of(statics, name)])


def force_figures(view: View, result: FrameResult, style: Style) -> Iterator[Figure]:
    """Of the second-order state where there is one."""
    statics, order = result.second_order or result.statics, order_of(result, style)
    for name in FORCES:
        yield _figure(view, style, name, name, statics, order)
    yield deflection_figure(view, style, statics, order)


def first_order_figure(view: View, result: FrameResult, style: Style) -> Figure:
    return _figure(view, style, "first_order_moment", "moment", result.statics, style.t("first order"))


def envelope_figures(view: View, envelopes: Sequence[Envelope], style: Style) -> Iterator[Figure]:
    """At the ultimate limit state, where the case has one."""
    for envelope in sorted(envelopes, key=lambda envelope: envelope.limit_state != "ultimate")[:1]:
        for name, (title, *_) in FORCES.items():
            caption = style.t(f"{{}}, envelope of the {envelope.limit_state} combinations", style.t(title))
            yield force_figure(view, style, f"{name}_envelope", name, caption, bounds_of(envelope, name))


def write_forces(doc: Document, view: View, result: FrameResult) -> None:
    style, second = doc.style, result.second_order
    doc.heading("First-order analysis")
    if result.combination and doc.full:
        _write_factored_loads(doc, view.case, result)
    if second:
        if doc.full:
            doc.subheading("Diagrams")
            doc.figure(first_order_figure(view, result, style))
        _write_reactions(doc, result.statics)
        doc.heading("Second-order analysis")
        _write_imperfections(doc, second)
    doc.subheading("Diagrams")
    statics, order = second or result.statics, order_of(result, style)
    for figure in force_figures(view, result, style):
        doc.figure(figure)
        if not doc.full:
            break
    parts = view.parts() if doc.full else []
    for index, part in enumerate(parts, 1):
        doc.figure(
            _figure(
                part, style, f"moment_{index}", "moment", statics, order, style.t("part {} of {}", index, len(parts))
            )
        )
    _write_members(doc, statics)
    _write_reactions(doc, statics)
    if result.envelopes and doc.full:
        doc.subheading("Envelopes")
        for figure in envelope_figures(view, result.envelopes, style):
            doc.figure(figure)
        doc.remark("Solid: greatest. Dashed: least. Envelopes are sampled at equal steps, and can miss a peak between.")


def _write_factored_loads(doc: Document, case: FrameCase, result: FrameResult) -> None:
    factors = next(c.factors for c in result.combinations if c.name == result.combination)
    loads = tuple(
        load.model_copy(update={key: factor * value for key in _AMOUNTS if (value := getattr(load, key, None))})
        for load in case.loads
        if (factor := factors.get(load.case or ""))
    )
    doc.subheading("Factored loads")
    caption = doc.style.t("Loads of the combination {}", doc.style.combination(result.combination))
    doc.figure(Figure("factored", caption, loaded(View(case.model_copy(update={"loads": loads})), doc.style)))


def _write_imperfections(doc: Document, statics: FrameStatics) -> None:
    imperfections = statics.imperfections
    doc.paragraph("Equilibrium holds on the displaced frame, with the axial forces iterated until they belong to it.")
    if imperfections is None:
        doc.paragraph("The frame is taken as perfect.")
        return
    doc.subheading("Imperfections")
    doc.steps(imperfections.steps)
    doc.paragraph(
        "Each vertical load brings a horizontal one of $phi$ times its size. Both directions are checked; "
        f"the one to the {imperfections.towards} is shown."
    )
    for column, values in ((Column("Bow $e_0$", "mm"), imperfections.bows), (Column("$tau_b$"), imperfections.tau_b)):
        write_ranked(doc, [MEMBER, column], values, lambda _, value: [value], abs if column.unit else lambda tau: -tau)


def _write_members(doc: Document, statics: FrameStatics) -> None:
    def row(_: str, m: MemberForces) -> list[Cell]:
        moment = largest_moment(m)
        at = m.max_moment_at if moment == m.max_moment else m.min_moment_at
        return [min(m.axial), max(m.axial), max(m.shear, key=abs), m.moment[0], m.moment[-1], moment, at]

    doc.subheading("Forces in the members")
    columns = [MEMBER, Column("$N_min$", "kN"), Column("$N_max$", "kN"), Column("Largest $V$", "kN")]
    columns += [*(Column(title, "kNm") for title in ("$M$ at start", "$M$ at end", "Largest $M$")), Column("At", "m")]
    bent = any(map(largest_moment, statics.members.values()))
    write_ranked(doc, columns, statics.members, row, lambda m: abs(largest_moment(m)) if bent else -min(m.axial), None)
    if doc.full:
        doc.subheading("Displacements of the nodes")
        columns = [NODE, Column("$u_x$", "mm"), Column("$u_y$", "mm"), Column("Rotation", "rad")]
        write_ranked(doc, columns, statics.nodes, lambda _, n: (n.ux, n.uy, n.rotation), lambda n: n.ux**2 + n.uy**2)


def _write_reactions(doc: Document, statics: FrameStatics) -> None:
    style, reactions = doc.style, statics.reactions
    doc.subheading("Reactions and equilibrium")
    rows: list[tuple[Cell, ...]] = [
        (name, round(r.fx, 9), round(r.fy, 9), round(r.moment, 9) or None) for name, r in reactions.items()
    ]
    sums = {"Sum of the reactions": statics.total_reaction, "Sum of the loads": statics.total_load}
    rows += [(style.t(name), round(total.fx, 6), round(total.fy, 6), None) for name, total in sums.items()]
    columns = [NODE, Column("$F_x$", "kN"), Column("$F_y$", "kN"), Column("Moment, anticlockwise", "kNm")]
    doc.table(columns, rows, bold=range(len(reactions), len(rows)))
    text = "The largest force left over at a node, relative to the largest force in the frame, is {}."
    doc.remark(style.t(text, style.number(statics.equilibrium_error, 1)))
