"""The templates from which a new case starts. Each is a case file in `starts/`."""

from pathlib import Path
from typing import NamedTuple

from analyses.editor.writing import rewritten
from analyses.projects.models import Project
from traglast.case.design import EUROCODE
from traglast.case.reading import read_case


class Start(NamedTuple):
    """`structure` and `marks` are the SVG paths of its pictogram."""

    title: str
    about: str
    structure: str
    marks: str


def _pins(*points: tuple[int, int]) -> str:
    return "".join(f"M{x} {y}l-5 9h10z" for x, y in points)


def _arrows(y: int, *xs: int) -> str:
    return "".join(f"M{x} {y - 16}v13m-3 -4l3 4l3 -4" for x in xs)


STARTS = {
    "simple-beam": Start(
        "Simple beam",
        "One span on two forks, under a line load.",
        "M20 38H140",
        _pins((20, 40), (140, 40)) + _arrows(36, *range(20, 141, 20)),
    ),
    "cantilever": Start(
        "Cantilever", "Built in at one end, with a load at its tip.", "M30 40H130", "M29 26v28" + _arrows(38, 130)
    ),
    "continuous-beam": Start(
        "Continuous beam",
        "Two spans. Add a support for each further one.",
        "M10 38H150",
        _pins((10, 40), (80, 40), (150, 40)) + _arrows(36, *range(10, 151, 20)),
    ),
    "mast": Start(
        "Mast",
        "Built in at its foot, under compression and wind.",
        "M80 66V20",
        "M68 67h24M60 24h15m-4 -3l4 3l-4 3" + _arrows(19, 80),
    ),
    "balcony": Start(
        "Balcony",
        "Curved in plan, and built in at both ends.",
        "M35 22A52 52 0 0 0 125 22",
        "M26 27l18 -10M134 27l-18 -10",
    ),
    "monorail": Start(
        "Monorail",
        "A curved runway under a moving hoist.",
        "M50 60A50 50 0 0 0 100 10",
        "M50 52v16M80 40l11 11M92 10h16M66 57m-5 0a5 5 0 1 0 10 0a5 5 0 1 0 -10 0",
    ),
    "portal": Start(
        "Portal",
        "Two columns and a beam, on pinned bases.",
        "M45 58V22H115V58",
        _pins((45, 59), (115, 59)) + _arrows(20, 52, 66, 80, 94, 108),
    ),
    "storey-frame": Start(
        "Storey frame",
        "Two storeys on fixed bases, free to sway.",
        "M55 66V10H105V66M55 38H105",
        "M46 67h18M96 67h18M35 10h15m-4 -3l4 3l-4 3M35 38h15m-4 -3l4 3l-4 3",
    ),
}


def text_of(name: str, project: Project) -> str:
    """The template, under the project's design code."""
    text = (Path(__file__).parent / "starts" / f"{name}.yaml").read_text(encoding="utf-8")
    if project.design_code in ("", EUROCODE):
        return text
    data = read_case(text)
    adapted = data | {"design": {"code": project.design_code}}
    if isinstance(data.get("combinations"), str):
        adapted["combinations"] = "ASCE 7-22"
    return rewritten(text, data, adapted)
