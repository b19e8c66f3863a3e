"""How the form of each kind of case is laid out. A kind without a layout is edited as YAML.

A layout only orders and names keys. Their units and choices come from the schema, and so do a table's further columns.
"""

from dataclasses import dataclass, field
from typing import Any

from traglast.case.design import STANDARD_SETS


@dataclass(frozen=True)
class Field:
    """`key` leads from the case to the value, as in `design/code`.

    A `switch` stands for its whole block: without it the block is gone, and so are the block's other fields.
    """

    key: str
    label: str
    hint: str = ""
    rare: bool = False
    switch: bool = False
    choices: tuple[str, ...] = ()
    width: int = 1


@dataclass(frozen=True)
class Group:
    title: str
    fields: tuple[Field, ...]


@dataclass(frozen=True)
class Table:
    """`columns` maps headings to keys. In `value left`, the row's type decides which of the two the column holds.

    `names` are offered to new rows where the rows go by name; `inner` are tables within each row.
    """

    key: str
    title: str
    noun: str
    columns: dict[str, str]
    blank: Any = field(default_factory=dict)
    hint: str = ""
    names: str = ""
    inner: tuple["Table", ...] = ()


Layout = tuple[Group | Table, ...]

HEADINGS = {
    "lateral_rotation": "Rotation in plan",
    "held": "Held",
    "mid_value": "Mid value",
    "end_qx": "qx at end",
    "end_qy": "qy at end",
    "psi0": "ψ₀",
    "psi1": "ψ₁",
    "psi2": "ψ₂",
    "group": "Exclusive group",
    "axis": "Bends about",
    "start_spring": "Spring at start",
    "end_spring": "Spring at end",
    "x": "Along x",
    "y": "Along y",
}

WORDS = {
    "true": "Yes",
    "false": "No",
    "self_weight": "Self-weight",
    "chwalla": "Chwalla",
    "stussi": "Stüssi",
    "ideal_plastic": "Ideally plastic",
    "fritsche_steep": "Fritsche, steep",
    "hinge": "Plastic hinges",
    "fibre": "Fibres",
    "DE": "Germany",
    "UK": "United Kingdom",
    "general": "General case",
    "rolled": "Rolled sections",
    "EN 1990": "EN 1990, 6.10",
    "EN 1990 6.10ab": "EN 1990, 6.10a and b",
    "snow_high": "Snow, high site",
    "quasi_permanent": "Quasi-permanent",
    "st_venant_torque": "St Venant torque",
    "start; end": "Both ends",
    "major": "Major axis",
    "minor": "Minor axis",
}

_TITLE = Field("title", "Title", width=3)
_MATERIAL = (
    Field("material/grade", "Material"),
    Field("material/fy", "Yield strength", rare=True),
    Field("material/E", "Modulus E", rare=True),
    Field("material/G", "Shear modulus G", rare=True),
    Field("material/proportional_limit", "Proportional limit", rare=True),
)
_ALONG = (
    Field("hinges", "Hinges at", "such as 2 m; 8 m", rare=True),
    Field("probes", "Results wanted at", "such as 2 m; 8 m", rare=True),
)
_LOAD_CASES = (
    Table(
        "load_cases",
        "Load cases",
        "load case",
        {"Category": "category"},
        blank="permanent",
        hint="Without load cases, the loads are taken as design values.",
        names="GQSW",
    ),
    Table(
        "combinations",
        "Own combinations",
        "combination",
        {"Name": "name", "Limit state": "limit_state", "Factors": "factors"},
        blank={"limit_state": "ultimate"},
    ),
)
_CODE = (
    Field("design/code", "Design code", "No code check", switch=True),
    Field("design/annex", "National annex", "Default"),
    Field("design/method", "Method", "Default"),
    Field("combinations", "Combinations", "Loads as typed", choices=STANDARD_SETS),
    Field("deflection_limit", "Deflection limit", "None; such as L/250 or 20 mm"),
    Field("serviceability", "Service combination", "Default", rare=True),
    Field("design/gamma_M0", "γM0", rare=True),
    Field("design/gamma_M1", "γM1", rare=True),
)
_INELASTIC = (
    Field("inelastic/method", "Inelastic buckling", "Not analysed", switch=True),
    Field("inelastic/required_safety", "Required safety against buckling"),
)
_NOTES = Group("Notes", (Field("notes", "Notes for the checker", width=3),))
_RESTRAINTS = Table(
    "continuous_restraints",
    "Continuous restraints",
    "continuous restraint",
    {"From": "from", "To": "to", "Height": "height", "Lateral": "lateral", "Shear": "shear", "Twist": "twist"},
    blank={"height": "top"},
)

_BEAM = (
    Group("Beam", (_TITLE, Field("length", "Length"), Field("section", "Profile"), *_MATERIAL, *_ALONG)),
    Table(
        "supports",
        "Supports",
        "support",
        {"Type": "type", "Position": "at"},
        blank={"type": "fork"},
        hint="A fork holds the beam up, sideways and against twist; a pin up and sideways; a brace sideways only.",
    ),
    Table(
        "loads",
        "Loads",
        "load",
        {"Type": "type", "Value": "value left", "End value": "end_value right", "Position": "at"}
        | {"From": "from", "To": "to", "Height": "height", "Load case": "case"},
        blank={"type": "point", "height": "top"},
        hint="Downward is positive. Height is where on the section a load acts: top, bottom, or such as 120 mm.",
    ),
    *_LOAD_CASES,
    _RESTRAINTS,
    Table(
        "segments",
        "Changes of section",
        "segment",
        {"From": "from", "To": "to", "Profile": "section", "Tapers to": "end_section"},
        hint="Segments cover the whole beam, in place of its profile.",
    ),
    Group(
        "Checks",
        (
            *_CODE,
            Field("live_deflection_limit", "Deflection limit, imposed loads", "None; such as L/360", rare=True),
            Field("pattern_loading", "Pattern loading", "Default", rare=True),
            *_INELASTIC,
            Field("plastic/law", "Plastic bending", "Not analysed", switch=True),
            Field("plastic/required_safety", "Required safety against collapse"),
            Field("plastic/field_effect", "Field effect", rare=True),
            Field("plastic/plastic_strain", "Plastic strain", rare=True),
            Field("buckling/enabled", "Elastic buckling", rare=True),
            Field("buckling/prebuckling", "Allow for deflection before buckling", rare=True),
        ),
    ),
    _NOTES,
)

_CURVED = (
    Group(
        "Girder",
        (_TITLE, Field("section", "Profile"), *_MATERIAL, Field("closed", "Closed ring"), *_ALONG),
    ),
    Table(
        "arcs",
        "Arcs",
        "arc",
        {"Radius": "radius", "Angle": "angle", "Length": "length"},
        hint="A radius with an angle or a length; a length alone is a straight. A positive radius curves to the left.",
    ),
    Table(
        "supports",
        "Supports",
        "support",
        {"Type": "type", "Position": "at"},
        blank={"type": "fork"},
        hint="A position is a length along the girder or, on a single arc, an angle such as 45°.",
    ),
    Table(
        "loads",
        "Loads",
        "load",
        {"Type": "type", "Value": "value values", "End value": "end_value", "Position": "at"}
        | {"From": "from", "To": "to", "Offset": "offset", "Height": "height", "Load case": "case"},
        blank={"type": "point", "height": "top"},
        hint="Downward is positive. Seen along the girder, an offset is positive to the right and a torque clockwise.",
    ),
    *_LOAD_CASES,
    Table(
        "influence_lines",
        "Influence lines",
        "influence line",
        {"Quantity": "quantity", "Position": "at"},
        blank={"quantity": "moment"},
    ),
    Group("Checks", (*_CODE, Field("twist_limit", "Twist limit", "None; such as 1°"), *_INELASTIC)),
    _NOTES,
)

_FRAME = (
    Group("Frame", (Field("title", "Title", width=2), *_MATERIAL)),
    Table(
        "nodes",
        "Nodes",
        "node",
        {"x": "0", "y": "1"},
        blank=[None, None],
        hint="x runs to the right and y up.",
        names="ABCDEFGHJKLMNPQRSTUVWXYZ",
    ),
    Table(
        "members",
        "Members",
        "member",
        {"Name": "id", "From": "from", "To": "to", "Profile": "section", "Hinges": "hinges"},
        inner=(
            Table(
                "restraints",
                "Restraints",
                "restraint",
                {"Type": "type", "Position": "at", "Height": "height"},
                blank={"type": "fork"},
            ),
            _RESTRAINTS,
        ),
    ),
    Table("supports", "Supports", "support", {"Type": "type", "Node": "node"}, blank={"type": "pinned"}),
    Table(
        "loads",
        "Loads",
        "load",
        {"Type": "type", "On": "node member", "Along x": "fx qx", "Along y": "fy qy", "Moment": "moment"}
        | {"Position": "at", "Height": "height", "Load case": "case"},
        blank={"type": "nodal"},
        hint="Loads follow the axes, so gravity is negative. Moments are positive anticlockwise.",
    ),
    *_LOAD_CASES,
    Group(
        "Checks",
        (
            *_CODE,
            Field("second_order", "Second-order analysis"),
            *_INELASTIC,
            Field("inelastic/concrete", "Concrete values", "Default", rare=True),
            Field("inelastic/creep", "Creep ratio", rare=True),
            Field("buckling/enabled", "Elastic buckling", rare=True),
            Field("buckling/modes", "Buckling modes", rare=True),
        ),
    ),
    _NOTES,
)

LAYOUTS: dict[str, Layout] = {"beam": _BEAM, "curved_girder": _CURVED, "frame": _FRAME}
