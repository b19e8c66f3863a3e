"""The components that pages share."""

from typing import Any

from django import template

register = template.Library()

_VERDICTS = {"pass": ("✓", "Pass"), "fail": ("✗", "Fail"), "unchecked": ("!", "Unchecked")}


@register.inclusion_tag("pages/parts/verdict.html")
def verdict(value: str) -> dict[str, str]:
    """A sign and a word, so that colour is never the only clue."""
    sign, word = _VERDICTS.get(value, ("", "Not solved"))
    return {"value": value or "none", "sign": sign, "word": word}


@register.inclusion_tag("pages/parts/utilisation.html")
def utilisation(value: float | None, verdict: str = "") -> dict[str, Any]:
    """A bar whose mark stands at 1.00. It is green only beside the verdict `pass`."""
    if value is None:
        return {}
    tone = "fail" if value > 1 else verdict
    return {"text": f"{value:.2f}", "width": f"{80 * min(max(value, 0), 1.25):.1f}", "tone": tone}
