"""Hand calculations: the formula that the certificate prints is the one that gave the number.

Values go in and come out in kN and m; a unit only says how the value is shown.
In a symbol, Greek letters are spelt out, `_bar` is an overbar and further parts are the subscript:
`M_b_Rd`, `lambda_bar_LT`, and `lambda_` for a bare λ.
"""

import math
from functools import cache
from types import CodeType
from typing import Any

from pydantic import TypeAdapter

from traglast.case.units import size_of
from traglast.result import Check, Step

FUNCTIONS: dict[str, Any] = {"min": min, "max": max, "abs": abs} | {
    name: getattr(math, name) for name in ("pi", "sqrt", "sin", "cos", "tan", "tanh", "asin", "exp", "log")
}
_SCOPE = {"__builtins__": {}, **FUNCTIONS}


@cache
def _compiled(formula: str) -> tuple[CodeType, tuple[str, ...]]:
    code = compile(formula, "<formula>", "eval")
    return code, tuple(name for name in code.co_names if name not in FUNCTIONS)


@cache
def _step_list() -> TypeAdapter[tuple[Step, ...]]:
    return TypeAdapter(tuple[Step, ...])


class Working:
    """Symbols with their values, and the steps that led to them. Records are built only when asked for."""

    def __init__(self, earlier: "Working | None" = None) -> None:
        """With `earlier`, its symbols are known here and its steps are not repeated."""
        self._values: dict[str, float] = dict(earlier._values) if earlier else {}
        self._units: dict[str, str] = dict(earlier._units) if earlier else {}
        self._lines: list[tuple[str, float, str, str, list[tuple[str, float, str]], str, str]] = []

    def __getitem__(self, symbol: str) -> float:
        return self._values[symbol]

    def get(self, symbol: str) -> float | None:
        return self._values.get(symbol)

    def copy(self) -> "Working":
        """A working that continues from the same steps."""
        twin = Working(self)
        twin._lines = list(self._lines)
        return twin

    def let(self, unit: str = "", /, **values: float) -> None:
        """Makes symbols known without giving them a line: `let("N/mm2", E=E, f_y=fy)`."""
        self._values.update(values)
        self._units.update(dict.fromkeys(values, unit))

    def state(self, symbol: str, value: float, unit: str = "", *, clause: str = "", note: str = "") -> float:
        """A line for a value from a table or a solver."""
        return self._line(symbol, value, unit, "", [], clause, note)

    def derive(self, symbol: str, formula: str, unit: str = "", *, clause: str = "", note: str = "") -> float:
        """A line that evaluates `formula`, which is program text and never comes from a user."""
        code, names = _compiled(formula)
        inputs = [(name, self._values[name], self._units[name]) for name in names]
        return self._line(symbol, eval(code, _SCOPE, self._values), unit, formula, inputs, clause, note)

    def _line(
        self, symbol: str, value: float, unit: str, formula: str, inputs: list[Any], clause: str, note: str
    ) -> float:
        self._values[symbol], self._units[symbol] = value, unit
        self._lines.append((symbol, value, unit, formula, inputs, clause, note))
        return value

    def steps(self) -> tuple[Step, ...]:
        """Validated in one call, which takes half the time of a constructor for each."""
        return _step_list().validate_python(
            [
                {
                    "symbol": symbol,
                    "value": value / size_of(unit),
                    "unit": unit,
                    "formula": formula,
                    "inputs": {name: {"value": given / size_of(shown), "unit": shown} for name, given, shown in inputs},
                    "clause": clause,
                    "note": note,
                }
                for symbol, value, unit, formula, inputs, clause, note in self._lines
            ]
        )

    def check(self, id: str, title: str, clause: str, utilisation: float, **more: Any) -> Check:
        """The check that these steps make; `more` takes `at`, `member`, `reason` and `unconfirmed`."""
        return Check(
            id=id,
            title=title,
            clause=clause,
            status="pass" if utilisation <= 1 else "fail",
            utilisation=utilisation,
            steps=self.steps(),
            **more,
        )
