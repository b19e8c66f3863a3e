"""Steps as MathML for the pages, from the same notation that the certificate sets in type."""

from collections.abc import Mapping
from html import escape
from typing import Any

from reports.formula import Atom, Fence, Fraction, Node, Power, Root, Row, sides
from reports.lettering import symbol_parts
from reports.options import DEFAULTS, Options
from reports.style import NBSP, Style
from traglast.result import Step


def mathml(step: Step | Mapping[str, Any], options: Options = DEFAULTS) -> str:
    """Symbol = formula = numbers = result. Each side is a `math` element, so that a narrow page can break the line."""
    first, *rest = sides(Step.model_validate(step), Style(options))
    parts = [_markup(first), *(f'<mo form="infix">=</mo>{_markup(side)}' for side in rest)]
    return " ".join(f'<math displaystyle="true"><mrow>{part}</mrow></math>' for part in parts)


def _markup(node: Node) -> str:
    match node:
        case Atom():
            return _atom(node)
        case Row(items):
            return f"<mrow>{''.join(map(_markup, items))}</mrow>"
        case Fraction(over, under):
            return f"<mfrac>{_markup(over)}{_markup(under)}</mfrac>"
        case Power(base, exponent):
            return f"<msup>{_markup(base)}{_markup(exponent)}</msup>"
        case Root(inner):
            return f"<msqrt>{_markup(inner)}</msqrt>"
        case Fence(inner, marks):
            return f"<mrow><mo>{marks[0]}</mo>{_markup(inner)}<mo>{marks[1]}</mo></mrow>"


def _atom(atom: Atom) -> str:
    if atom.role == "symbol":
        return _symbol(atom.text)
    if atom.role == "number":
        number, _, unit = escape(atom.text).partition(NBSP)
        return f"<mrow><mn>{number}</mn><mtext>{NBSP}{unit}</mtext></mrow>" if unit else f"<mn>{number}</mn>"
    tag = "mi" if atom.role == "function" else "mo"
    return f"<{tag}>{escape(atom.text)}</{tag}>"


def _symbol(name: str) -> str:
    base, overbar, subscript = symbol_parts(name)
    letter = f"<mi>{escape(base)}</mi>"
    if overbar:
        letter = f'<mover accent="true">{letter}<mo>¯</mo></mover>'
    return f"<msub>{letter}<mtext>{escape(subscript)}</mtext></msub>" if subscript else letter
