"""The chapter on plastic bending: the law, the hinges, and the states from the given load to collapse."""

from reports.document import Document
from reports.lettering import clean
from reports.plastic_figures import collapse_figures, law_figure, path_figures, residual_figures
from reports.style import Style
from reports.tables import Column
from traglast.beam.model import Beam
from traglast.beam.plastic.records import BeamPlastic, PlasticState
from traglast.case.plastic import PlasticInput

_NAMES = {
    "fritsche": "Fritsche's law",
    "fritsche_steep": "Fritsche's steep law",
    "hinge": "plastic hinges",
    "fibre": "yield spreading through the section",
}
_F1 = "$f_1$ = $nu$ − ½·$nu$·√(1 − $nu$²) − ½·arcsin $nu$"
_F2 = "$f_2$ = $nu$²/2 − (1 − √(1 − $nu$²)³)/3"
_LAWS = {
    "hinge": "A section is elastic up to $M_F$ = $W_pl$·$f_y$, and then turns freely as a hinge.",
    "fibre": (
        "The steel is elastic up to $f_y$ and then flows, and cross-sections stay plane. Yield starts at $M_P$ = "
        "$W_el$·$f_y$ and spreads through the real shape until a hinge forms at $M_F$ = $W_pl$·$f_y$. A real section "
        "only approaches that moment, so the deflection close to collapse is a rough figure."
    ),
}
_MOST_ROWS = 40


def plastic_values(block: BeamPlastic, style: Style) -> list[tuple[str, str]]:
    if not block.collapse_factor:
        return [("Plastic collapse", style.message(block.reason))]
    collapse = style.join([style.equation("alpha_T", block.collapse_factor), style.t(_NAMES[block.law])])
    return [("First hinge", _factor(style, "alpha_F", block.first_hinge_factor)), ("Plastic collapse", collapse)]


def _factor(style: Style, name: str, factor: float | None) -> str:
    if factor is None:
        return style.t("never reached")
    return style.equation(name, factor) if factor else style.t("under the held loads alone")


def write_plastic(doc: Document, beam: Beam, spec: PlasticInput, block: BeamPlastic) -> None:
    doc.heading("Elastic-plastic bending")
    _write_law(doc, spec, block)
    _write_path(doc, block)
    if block.mechanism:
        _write_collapse(doc, beam, block)
    if block.given and block.residual and doc.full:
        _write_given(doc, beam, block, block.given, block.residual)


def _fritsche(spec: PlasticInput, style: Style) -> list[tuple[str, str]]:
    varies, steep = spec.initial_field_effect is not None, spec.law == "fritsche_steep"
    shape = "((1 + $kappa_P$)·$f_1$ + ($kappa_F$ − $kappa_P$)·$f_2$)" if varies else "$f_1$"
    formulas = [
        ("Elastic up to", "$M_P$ = $W_el$·(1 + $kappa_P$)·$sigma_P$"),
        ("A hinge forms at", "$M_F$ = $W_el$·(1 + $kappa_F$)·$f_y$"),
        ("Between the two", "$nu$ = (|$M$| − $M_P$)/($M_F$ − $M_P$)"),
        ("Curvature", "$M$/($E$·$I_y$) ± (2/$h$)·$epsilon_F$·$f$($nu$)/$f$(1)"),
        ("Its growth", f"$f$ = {'$nu$²·' * steep}{shape}" if varies or steep else _F1.replace("f_1", "f")),
        ("", _F1 * (varies or steep)),
        ("", _F2 * varies),
    ]
    rows: list[tuple[str, str]] = [(name, style.t(formula)) for name, formula in formulas]
    if spec.reference_depth:
        depth = style.quantity(1e3 * spec.reference_depth, "mm")
        rows.append(("Plastic strain", style.t("grows with the depth; its input holds for a depth of {}", depth)))
    return rows


def _write_law(doc: Document, spec: PlasticInput, block: BeamPlastic) -> None:
    style = doc.style
    doc.subheading("The law")
    doc.facts([("Law", style.t(_NAMES[block.law])), *([] if block.law in _LAWS else _fritsche(spec, style))])
    if block.law in _LAWS:
        doc.paragraph(_LAWS[block.law])
    columns = [Column("From", "m", exact=True), Column("To", "m", exact=True), Column("Section")]
    columns += [Column("$kappa_P$"), Column("$kappa_F$"), Column("$epsilon_F$")]
    columns += [Column("$M_P$", "kNm"), Column("$M_F$", "kNm")]
    rows = [
        (
            *(s.start, s.end, clean(s.name) or None, s.initial_field_effect, s.field_effect, s.plastic_strain),
            *(None if block.law == "hinge" else s.elastic_moment, s.hinge_moment),
        )
        for s in block.sections
    ]
    doc.table(columns, rows)
    if block.law not in _LAWS:
        legend = "$kappa$ is the field effect, and $epsilon_F$ the plastic edge strain at $M_F$."
        defaults = {
            "$kappa_F$ is the default, $W_pl$/$W_el$ − 1.": spec.field_effect,
            "The plastic strain is the default.": spec.plastic_strain,
        }
        doc.remark(
            style.join(map(style.t, [legend, *(text for text, given in defaults.items() if given is None)]), " ")
        )
    if doc.full and block.law != "hinge":
        doc.figure(law_figure(block, style))


def _write_path(doc: Document, block: BeamPlastic) -> None:
    style = doc.style
    doc.subheading("From first yield to collapse")
    check, collapse = block.cross_check, block.collapse_factor
    proof = ""
    if check and collapse:
        deviation = style.deviation(check.load_factor / collapse - 1)
        proof = style.t(
            "{} by the {}, difference {}", style.number(check.load_factor), style.t(check.method), deviation
        )
    doc.facts(
        [
            ("Elastic limit", _factor(style, "alpha_P", block.elastic_limit_factor)),
            ("First hinge", _factor(style, "alpha_F", block.first_hinge_factor)),
            ("Plastic collapse", _factor(style, "alpha_T", collapse)),
            ("Cross-check", proof),
        ]
    )
    if block.reason:
        doc.paragraph(style.message(block.reason))
    _write_hinges(doc, block)
    for figure in path_figures(block, style) if doc.full else ():
        doc.figure(figure)


def _write_hinges(doc: Document, block: BeamPlastic) -> None:
    style, hinges = doc.style, block.hinges
    if len(hinges) > _MOST_ROWS:
        hinges = tuple(h for i, h in enumerate(hinges) if i < _MOST_ROWS or h.in_mechanism)
    columns = [Column("Hinge"), Column("Forms at $alpha$"), Column("At", "m"), Column("Travels to", "m")]
    columns += [Column("Moment", "kNm"), Column("Rotation", "rad"), Column("Closes at $alpha$")]
    rows = [
        (
            *(str(h.order), h.load_factor, h.formed_at, h.at if abs(h.at - h.formed_at) > 1e-6 else None),
            *(h.moment, h.rotation, h.closing_factor),
        )
        for h in hinges
    ]
    doc.table(columns, rows, bold={i for i, hinge in enumerate(hinges) if hinge.in_mechanism})
    if hinges:
        doc.remark(
            "Hinges that form together share a number. Those in bold turn in the mechanism that is drawn. "
            "The rotation is that of the hinge itself, up to collapse."
        )
    if len(hinges) < len(block.hinges):
        doc.remark(style.t("Listed: {} of {} hinges. The attached result holds all.", len(hinges), len(block.hinges)))


def _write_collapse(doc: Document, beam: Beam, block: BeamPlastic) -> None:
    doc.subheading("The mechanism")
    if block.collapse:
        doc.facts([("Yielded at collapse", _lengths(doc.style, block.collapse))])
    if block.mechanism and block.mechanism.partial:
        doc.paragraph("The mechanism is partial: the rest of the beam stays statically indeterminate.")
    figures = collapse_figures(beam, block, doc.style)
    for figure in figures if doc.full else figures[:1]:
        doc.figure(figure)


def _write_given(doc: Document, beam: Beam, block: BeamPlastic, given: PlasticState, residual: PlasticState) -> None:
    doc.subheading("Under the given load, and after unloading")
    if not given.yielded:
        doc.paragraph("The beam stays elastic under the given load. Nothing remains after unloading.")
        return
    facts = [("Yielded", _lengths(doc.style, given))]
    for name, values, unit in (
        ("Largest residual moment", residual.moment, "kNm"),
        ("Largest permanent deflection", residual.deflection, "mm"),
    ):
        largest: float = max(values, key=abs)
        facts.append((name, doc.style.quantity(round(largest, 6), unit)))
    doc.facts(facts)
    for figure in residual_figures(beam, block, doc.style):
        doc.figure(figure)
    columns = [Column("At", "m", exact=True), Column("Moment", "kNm"), Column("Deflection", "mm")]
    columns += [Column("Residual moment", "kNm"), Column("Permanent deflection", "mm")]
    doc.table(
        columns, [(p.at, p.moment, p.deflection, p.residual_moment, p.permanent_deflection) for p in block.probes]
    )


def _lengths(style: Style, state: PlasticState) -> str:
    parts = [
        style.t("{} to {}", style.value(start, "m"), style.quantity(end, "m"))
        if end - start > 1e-6
        else style.quantity(start, "m")
        for start, end in state.yielded[:12]
    ]
    more = len(state.yielded) - len(parts)
    return style.join([*parts, style.t("and {} more", more) if more else ""], "; ")
