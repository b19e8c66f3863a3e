"""A step's formula as a tree of mathematical notation, once in symbols and once in numbers."""

import ast
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from reports.lettering import GREEK
from reports.style import EXACT, Style
from traglast.result import Step


@dataclass(frozen=True)
class Atom:
    text: str
    role: Literal["symbol", "number", "operator", "sign", "separator", "function"]


@dataclass(frozen=True)
class Row:
    items: tuple["Node", ...]


@dataclass(frozen=True)
class Fraction:
    over: "Node"
    under: "Node"


@dataclass(frozen=True)
class Power:
    base: "Node"
    exponent: "Node"


@dataclass(frozen=True)
class Root:
    inner: "Node"


@dataclass(frozen=True)
class Fence:
    inner: "Node"
    marks: str = "()"


Node = Atom | Row | Fraction | Power | Root | Fence

_SUM, _PRODUCT, _FRACTION, _QUANTITY, _POWER, _ATOM = range(6)
_FUNCTIONS = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_OPERATORS = {ast.Add: "+", ast.Sub: "−", ast.Mult: "·"}


def sides(step: Step, style: Style) -> list[Node]:
    """What the equals signs join: symbol, formula, numbers and result, without those that would repeat another."""
    shown = style.utilisation(step.value) if step.symbol == "u" else style.quantity(step.value, step.unit)
    # A word such as "Class" stands where a symbol would.
    word = step.symbol.isalpha() and len(step.symbol) > 3 and step.symbol not in GREEK
    found: list[Node] = [Atom(style.t(step.symbol), "function") if word else Atom(step.symbol, "symbol")]
    if step.formula:
        tree = _parsed(step.formula)
        if not isinstance(tree, ast.Constant):
            found.append(_Notation(style, {}).node(tree))
        if step.inputs and not isinstance(tree, ast.Name):
            numbers: dict[str, str] = {
                name: style.quantity(term.value, term.unit) for name, term in step.inputs.items()
            }
            found.append(_Notation(style, numbers).node(tree))
    return [*found, Atom(shown, "number")]


@lru_cache(maxsize=1024)
def _parsed(formula: str) -> ast.expr:
    return ast.parse(formula.strip(), mode="eval").body


class _Notation:
    """Writes `numbers` in place of the names that it has."""

    def __init__(self, style: Style, numbers: dict[str, str]) -> None:
        self.style, self.numbers = style, numbers

    def node(self, tree: ast.expr, at_least: int = _SUM) -> Node:
        """In brackets if it binds more loosely than its place needs."""
        node, binding = self._bound(tree)
        return Fence(node) if binding < at_least else node

    def _bound(self, tree: ast.expr) -> tuple[Node, int]:
        match tree:
            case ast.Name(id=name) if name in self.numbers:
                text = self.numbers[name]
                bare = text.replace(",", "").replace(".", "").replace("\u202f", "").isdecimal()
                return Atom(text, "number"), _SUM if text.startswith("−") else _ATOM if bare else _QUANTITY
            case ast.Name(id=name):
                return Atom(name, "symbol"), _ATOM
            case ast.Constant(value=int() | float() as value):
                text = self.style.number(value, EXACT)
                return Atom(text, "number"), _QUANTITY if "·" in text else _ATOM
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return Row((Atom("−", "sign"), self.node(operand, _PRODUCT))), _SUM
            case ast.BinOp():
                return self._operation(tree)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self._call(name, arguments)
        return Atom(ast.unparse(tree), "function"), _SUM

    def _operation(self, tree: ast.BinOp) -> tuple[Node, int]:
        if isinstance(tree.op, ast.Div):
            return Fraction(self.node(tree.left), self.node(tree.right)), _FRACTION
        if isinstance(tree.op, ast.Pow):
            return Power(self.node(tree.left, _ATOM), self.node(tree.right)), _POWER
        if type(tree.op) not in _OPERATORS:
            return Atom(ast.unparse(tree), "function"), _SUM
        binding = _PRODUCT if isinstance(tree.op, ast.Mult) else _SUM
        left, right = self.node(tree.left, binding), self.node(tree.right, _PRODUCT)
        before = left.items if isinstance(left, Row) else (left,)
        return Row((*before, Atom(_OPERATORS[type(tree.op)], "operator"), right)), binding

    def _call(self, name: str, arguments: list[ast.expr]) -> tuple[Node, int]:
        nodes = [self.node(argument) for argument in arguments]
        if name == "sqrt":
            return Root(nodes[0]), _POWER
        if name == "abs":
            return Fence(nodes[0], "||"), _ATOM
        separator = Atom(";" if self.style.comma else ",", "separator")
        listed = Row(tuple(item for node in nodes for item in (separator, node))[1:])
        return Row((Atom(_FUNCTIONS.get(name, name), "function"), Fence(listed))), _POWER
