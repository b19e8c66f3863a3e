"""A drawing as SVG that a page can inline under a strict Content-Security-Policy: no styles, scripts or ids."""

from html import escape

from reports.drawing import Box, Drawing, Path, Text
from reports.lettering import BOLD, ITALIC, clean, plain, runs

_FONTS = "'DejaVu Sans Condensed', Arial, 'Liberation Sans', Helvetica, sans-serif"


def svg(drawing: Drawing, title: str = "") -> str:
    """`title` names the image for a screen reader."""
    box = drawing.box
    name = f' aria-label="{escape(clean(plain(title)))}"' if title else ""
    shapes = "".join(_text(shape, box) if isinstance(shape, Text) else _path(shape, box) for shape in drawing.shapes)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {box.width:.2f} {box.height:.2f}" '
        f'width="{box.width * 4 / 3:.0f}" height="{box.height * 4 / 3:.0f}" role="img"{name} '
        f'font-family="{_FONTS}" stroke-linejoin="round">{shapes}</svg>'
    )


def _path(path: Path, box: Box) -> str:
    points = " ".join([f"{x - box.left:.2f},{box.top - y:.2f}" for x, y in path.points])
    stroke = f' stroke="{path.stroke}" stroke-width="{path.width:g}"' if path.stroke else ""
    dash = f' stroke-dasharray="{" ".join(map(str, path.dash))}"' if path.dash else ""
    return f'<{"polygon" if path.closed else "polyline"} points="{points}" fill="{path.fill or "none"}"{stroke}{dash}/>'


def _text(text: Text, box: Box) -> str:
    spans, drop = [], 0.0
    for run in runs(text.text, text.bold):
        attributes = {BOLD: ' font-weight="bold"', ITALIC: ' font-style="italic"'}.get(run.font, "")
        attributes += f' font-size="{run.scale * text.size:.2f}"' if run.scale != 1 else ""
        attributes += f' dy="{(run.drop - drop) * text.size:.2f}"' if run.drop != drop else ""
        attributes += ' text-decoration="overline"' if run.overbar else ""
        spans.append(f"<tspan{attributes}>{escape(run.text)}</tspan>" if attributes else escape(run.text))
        drop = run.drop
    # Centred, so that a label stays in its place where the browser has to take another font.
    x = (text.box.left + text.box.right) / 2 - box.left
    return (
        f'<text x="{x:.2f}" y="{box.top - text.y:.2f}" text-anchor="middle" font-size="{text.size:.2f}" '
        f'fill="{text.colour}">{"".join(spans)}</text>'
    )
