"""Sets mathematical notation in type: fractions, roots, powers and brackets, broken into lines where it is long."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from reports.drawing import INK, Path, Shape, Text
from reports.formula import Atom, Fence, Fraction, Node, Power, Root, Row
from reports.lettering import ASCENT, symbol, width_of

# Shares of the font size: the height of a fraction's bar, and the depth of a line with subscripts.
_AXIS, _DEPTH = 0.31, 0.32
_SPACING = {"operator": " {} ", "separator": "{} ", "function": "{}\u200a"}
_LINE = 0.5


class Set(NamedTuple):
    """Type that starts at the origin, and how far it reaches along, above and below its baseline."""

    shapes: Sequence[Shape]
    width: float
    up: float
    down: float

    def at(self, x: float, y: float) -> list[Shape]:
        return [shape.moved(x, y) for shape in self.shapes]


def letters(text: str, size: float, bold: bool = False) -> Set:
    return Set([Text(0, 0, text, size, bold)], width_of(text, size, bold), ASCENT * size, _DEPTH * size)


def beside(parts: Iterable[Set]) -> Set:
    shapes: list[Shape] = []
    x = up = down = 0.0
    for part in parts:
        shapes += part.at(x, 0) if x else part.shapes
        x, up, down = x + part.width, max(up, part.up), max(down, part.down)
    return Set(shapes, x, up, down)


def typeset(node: Node, size: float) -> Set:
    match node:
        case Atom():
            return letters(_spelt(node), size)
        case Row(items):
            return beside(_runs(items, size))
        case Fraction(over, under):
            smaller = max(0.96 * size, 6.5)
            return _fraction(typeset(over, smaller), typeset(under, smaller), size)
        case Power(base, exponent):
            return _raised(typeset(base, size), exponent, size)
        case Root(inner):
            return _root(typeset(inner, size), size)
        case Fence(inner, marks):
            within = typeset(inner, size)
            return beside([_bracket(marks[0], within, size), within, _bracket(marks[1], within, size)])


def _spelt(atom: Atom) -> str:
    if atom.role == "symbol":
        return "π" if atom.text == "pi" else symbol(atom.text)
    return _SPACING.get(atom.role, "{}").format(atom.text)


def _runs(items: Sequence[Node], size: float) -> Iterable[Set]:
    for simple, group in groupby(items, key=lambda item: isinstance(item, Atom)):
        if simple:
            yield letters("".join(_spelt(item) for item in group if isinstance(item, Atom)), size)
        else:
            yield from (typeset(item, size) for item in group)


def _fraction(over: Set, under: Set, size: float) -> Set:
    width, bar = max(over.width, under.width) + 4, _AXIS * size
    above, below = bar + 1.2 + over.down, bar - 1.8 - under.up
    shapes = [
        *over.at((width - over.width) / 2, above),
        Path([(0.7, bar), (width - 0.7, bar)], INK, None, _LINE),
        *under.at((width - under.width) / 2, below),
    ]
    return Set(shapes, width, above + over.up, under.down - below)


def _raised(base: Set, exponent: Node, size: float) -> Set:
    small = typeset(_on_one_line(exponent) if isinstance(exponent, Fraction) else exponent, 0.72 * size)
    rise = base.up - 0.36 * size
    shapes = [*base.shapes, *small.at(base.width + 0.4, rise)]
    return Set(shapes, base.width + small.width + 0.6, rise + small.up, base.down)


def _on_one_line(fraction: Fraction) -> Row:
    over, under = (Fence(n) if isinstance(n, Row | Fraction) else n for n in (fraction.over, fraction.under))
    return Row((over, Atom("/", "sign"), under))


def _root(inner: Set, size: float) -> Set:
    top, bottom, hook = inner.up + 1.6, 0.5 - inner.down, 0.75 * size
    knee = bottom + min(0.45 * (top - bottom), 0.8 * size)
    sign = [(0.5, knee - 1), (0.28 * hook, knee), (0.58 * hook, bottom), (hook, top), (hook + inner.width + 2, top)]
    shapes = [Path(sign, INK, None, _LINE + 0.05), *inner.at(hook + 1, 0)]
    return Set(shapes, hook + inner.width + 3, top + 0.6, inner.down)


def _bracket(mark: str, inner: Set, size: float) -> Set:
    top, bottom = inner.up + 0.5, -inner.down
    if mark == "|":
        return Set([Path([(2, bottom), (2, top)], INK, None, _LINE)], 4, top, inner.down)
    if top - bottom < 1.5 * size:
        return letters(mark, size)
    bulge = 3.0 if mark == ")" else -3.0
    shares = [i / 10 for i in range(11)]
    curve = [(2.75 - bulge / 2 + 4 * bulge * s * (1 - s), bottom + s * (top - bottom)) for s in shares]
    return Set([Path(curve, INK, None, _LINE + 0.1)], 5.5, top, inner.down)


def pieces(node: Node, size: float, width: float) -> list[Set]:
    """The notation in parts no wider than `width`, between which a line may break."""
    whole = typeset(node, size)
    if whole.width <= width:
        return [whole]
    match node:
        case Row(items):
            return _row_pieces(items, size, width)
        case Fraction():
            return pieces(_on_one_line(node), size, width)
        case Root(inner):
            return pieces(Power(Fence(inner), Atom("1/2", "number")), size, width)
        case Power(base, exponent):
            *first, last = pieces(base, size, width - 2 * size)
            return [*first, _raised(last, exponent, size)]
        case Fence(inner, marks):
            parts = pieces(inner, size, width - 12)
            tallest = Set([], 0, max(part.up for part in parts), max(part.down for part in parts))
            parts[0] = beside([_bracket(marks[0], tallest, size), parts[0]])
            parts[-1] = beside([parts[-1], _bracket(marks[1], tallest, size)])
            return parts
    return [whole]


def _row_pieces(items: Sequence[Node], size: float, width: float) -> list[Set]:
    """A line breaks before an operator and after a comma."""
    parts: list[Set] = []
    waiting: list[Set] = []
    for item in items:
        if isinstance(item, Atom) and item.role == "separator":
            parts[-1] = beside([parts[-1], typeset(item, size)])
        elif isinstance(item, Atom) and item.role in ("operator", "sign", "function") and item is not items[-1]:
            waiting.append(typeset(item, size))
        else:
            first, *rest = pieces(item, size, width - sum(part.width for part in waiting) - size)
            parts += [beside([*waiting, first]), *rest]
            waiting = []
    return parts


def equation(sides: Sequence[Node], size: float, width: float) -> list[tuple[float, Set]]:
    """The lines of `a = b = c`, each with its indent, so that equals signs stand under one another."""
    first, *middle, result = sides
    assert isinstance(result, Atom)
    head, equals = typeset(first, size), letters(" = ", size)
    room = width - head.width - equals.width
    groups = [pieces(side, size, room) for side in middle] + [[letters(result.text, size, bold=True)]]
    lines, used = [(0.0, [head])], head.width
    # Where the whole does not fit, the numbers start a line of their own below their formula.
    fits = sum(equals.width + sum(part.width for part in group) for group in groups) <= width - head.width
    for index, group in enumerate(groups):
        for place, part in enumerate([beside([equals, group[0]]), *group[1:]]):
            if used + part.width > width + 0.01 or (not fits and place == 0 and 0 < index < len(middle)):
                used = head.width + (equals.width if place else 0)
                lines.append((used, []))
            lines[-1][1].append(part)
            used += part.width
    return [(indent, beside(parts)) for indent, parts in lines]
