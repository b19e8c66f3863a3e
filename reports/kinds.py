"""What each kind of case adds to the parts that all certificates share. A kind is a module with a `REPORT`."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from reports.charts import Figure
from reports.document import Document
from reports.drawing import Drawing
from reports.style import Style

MODULES = {"beam": "reports.beam", "curved_girder": "reports.curved", "frame": "reports.frame"}


@dataclass(frozen=True)
class Report:
    """Functions of the parsed case and, but for the first two, of its result.

    `describe` says in a sentence what the structure is, and `key_results` gives the few rows of `Document.facts`
    for the first sheet. `inputs` writes subheadings into the chapter of inputs; `analysis` writes its own chapters.
    """

    describe: Callable[[Any, Style], str]
    sketch: Callable[[Any, Style], Drawing]
    key_results: Callable[[Any, Any, Style], list[tuple[str, str]]]
    figures: Callable[[Any, Any, Style], list[Figure]]
    inputs: Callable[[Document, Any, Any], None]
    analysis: Callable[[Document, Any, Any], None]


def report_of(kind: str) -> Report:
    found: Report = import_module(MODULES[kind]).REPORT
    return found
