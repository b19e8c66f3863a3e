"""The form that starts a sweep: which values of a case to vary, and over what."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django import forms

from analyses.batches.sweeps import Parameter, refuse_oversize
from traglast.errors import CaseError, pointer_to

NUMBER = r"[-+]?\d{1,12}(?:[.,]\d{1,12})?"
_RANGE = re.compile(rf"({NUMBER}) ?(\S*) (?:to|\.\.) ({NUMBER}) ?(\S*) step ({NUMBER}) ?(\S*)")
_FIXED = ("kind", "format", "title", "notes", "sections")


def values_of(text: str) -> list[Any]:
    """From '4 m; 5 m', from lines, or from '4 to 8 m step 0.5'. Raises `CaseError`."""
    values: list[str] = []
    for part in filter(None, (" ".join(part.split()) for part in re.split(r"[;\n\t]", text))):
        values += _stepped(found) if (found := _RANGE.fullmatch(part)) else [part]
        refuse_oversize(len(values), "")
    if not values:
        raise CaseError("give at least one value")
    return [(float(v) if "." in v else int(v)) if re.fullmatch(NUMBER, v) and "," not in v else v for v in values]


def _stepped(found: re.Match[str]) -> list[str]:
    numbers, units = found.groups()[::2], set(found.groups()[1::2]) - {""}
    if any(re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", number) for number in numbers):
        raise CaseError("the comma could mark thousands or decimals: leave it out, or write a point")
    first, last, step = (Decimal(number.replace(",", ".")) for number in numbers)
    if len(units) > 1:
        raise CaseError("a range takes one unit")
    if not step or (last < first if step > 0 else last > first):
        raise CaseError("the step does not lead from the first value to the last")
    count = int((last - first) / step) + 1
    refuse_oversize(count, "")
    return [" ".join([f"{first + index * step:f}", *units]) for index in range(count)]


def _leaves(value: Any, path: tuple[str | int, ...]) -> Iterator[tuple[tuple[str | int, ...], Any]]:
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            if path or key not in _FIXED:
                yield from _leaves(item, (*path, key))
    elif not isinstance(value, bool):
        yield path, value


def _values(label: str, required: bool) -> forms.CharField:
    hint = "Such as “4 to 8 m step 0.5”, or “IPE 300; IPE 330; IPE 360”." if required else ""
    return forms.CharField(
        label=label, required=required, max_length=100_000, help_text=hint, widget=forms.Textarea({"rows": 2})
    )


class SweepForm(forms.Form):
    def __init__(self, *args: Any, case: dict[str, Any], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.names, options = {}, []
        for path, value in _leaves(case, ()):
            pointer = pointer_to(*path)
            self.names[pointer] = " ".join(str(part + 1) if isinstance(part, int) else part for part in path)
            options.append((pointer, f"{self.names[pointer]} (now {value})"))
        self.fields = {
            "first": forms.ChoiceField(label="Vary", choices=options),
            "first_values": _values("Over the values", True),
            "second": forms.ChoiceField(label="And vary", required=False, choices=[("", "Nothing else"), *options]),
            "second_values": _values("Over these values", False),
        }

    def parameters(self) -> list[Parameter]:
        asked, found = self.cleaned_data, []
        if asked["first"] == asked["second"]:
            raise CaseError("this is varied already", "/second")
        if asked["second_values"] and not asked["second"]:
            raise CaseError("choose what takes the values below", "/second")
        for field in filter(asked.get, ("first", "second")):
            try:
                values = values_of(asked[f"{field}_values"])
            except CaseError as error:
                raise CaseError(str(error), f"/{field}_values") from None
            found.append(Parameter(name=self.names[asked[field]], pointers=[asked[field]], values=values))
        return found
