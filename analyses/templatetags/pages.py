"""The components that pages share."""

import json
import re
from typing import Any

from django import template
from django.urls import reverse
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

import reports
from reports.lettering import symbol, symbol_parts
from reports.style import Style

register = template.Library()

_VERDICTS = {"pass": ("✓", "Pass"), "fail": ("✗", "Fail"), "unchecked": ("!", "Not checked")}
_SYMBOL = re.compile(symbol("(.*?)"))


@register.inclusion_tag("pages/parts/verdict.html")
def verdict(value: str) -> dict[str, str]:
    """A sign and a word, so that colour is never the only clue."""
    sign, word = _VERDICTS.get(value, ("", "Not solved"))
    return {"value": value or "none", "sign": sign, "word": word}


@register.inclusion_tag("pages/parts/utilisation.html")
def utilisation(value: float | None, verdict: str = "") -> dict[str, Any]:
    """A bar whose mark stands at 1. It is green only beside the verdict `pass`."""
    if not isinstance(value, int | float):
        return {}
    tone = "fail" if value > 1 else verdict
    return {"text": share(value), "width": f"{80 * min(max(value, 0), 1.25):.1f}", "tone": tone}


@register.filter
def share(value: float | None) -> str:
    """A utilisation as the certificate prints it."""
    return Style().utilisation(value)


@register.filter
def number(value: float | None) -> str:
    return Style().quantity(value)


@register.filter
def words(keyword: str) -> str:
    return keyword.replace("_", " ").capitalize()


@register.filter
def said(text: str) -> SafeString:
    """Text from `reports`, with its symbols set."""
    parts = (_symbol(part) if index % 2 else escape(part) for index, part in enumerate(_SYMBOL.split(text)))
    return mark_safe("".join(parts))


def _symbol(name: str) -> str:
    base, overbar, subscript = symbol_parts(name)
    letter = format_html('<var class="barred">{}</var>' if overbar else "<var>{}</var>", base)
    return format_html("{}<sub>{}</sub>", letter, subscript) if subscript else letter


@register.filter
def svg(drawing: reports.Drawing, title: str) -> SafeString:
    return mark_safe(reports.svg(drawing, title))


@register.inclusion_tag("pages/parts/figure.html")
def figure(shown: reports.Figure) -> dict[str, Any]:
    """With its points, from which figures.js reads the values under the pointer."""
    series = [each._asdict() | {"x": _rounded(each.x), "y": _rounded(each.y)} for each in shown.series if each.x]
    return {"figure": shown, "series": json.dumps(series, separators=(",", ":")) if series else ""}


def _rounded(values: list[float]) -> list[float]:
    """To the digits of a label, and without the rounding errors that stand for zero."""
    tiny = 1e-9 * max(map(abs, values))
    return [float(f"{value:.4g}") if abs(value) > tiny else 0 for value in values]


@register.simple_tag(takes_context=True)
def tab(context: template.Context, label: str, name: str, *address: object, also: str = "") -> SafeString:
    """A link to the page `name`, marked while that page, or one of those in `also`, is shown."""
    match = context["request"].resolver_match
    current = match and match.url_name in (name, *also.split())
    link = '<a href="{}" aria-current="page">{}</a>' if current else '<a href="{}">{}</a>'
    return format_html(link, reverse(f"pages:{name}", args=address), label)
