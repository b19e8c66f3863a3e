"""The sketch and the verdict of what is being typed."""

import json
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import reports
from analyses.cases.drafts import Draft, draft_of
from analyses.editor import live
from analyses.editor.desks import Desk
from analyses.editor.glance import Glance
from analyses.projects.models import Project
from profiles.resolve import complete
from traglast.errors import CaseError, Problem

# Of all tables together. A case with more goes to the queue without being tried.
MOST_LIVE_ROWS = 120


@dataclass
class Preview:
    """Without a glance or problems, the case waits for the queue. One that proved `slow` is not tried again."""

    sketch: str = ""
    glance: Glance | None = None
    problems: tuple[Problem, ...] = ()
    slow: bool = False


def preview_of(project: Project, desk: Desk, slow: bool) -> Preview:
    preview = Preview(slow=slow)
    try:
        if not desk.is_large:
            draft = draft_of(project, desk.data)
            preview.sketch = _sketch(json.loads(draft.document))
            if not slow and _rows(draft) <= MOST_LIVE_ROWS:
                preview.glance = live.solved(draft.case.kind, draft.document)
    except CaseError as error:
        preview.problems = error.problems
        with suppress(CaseError):
            preview.sketch = preview.sketch or _sketch(complete(desk.data))
    except live.TooSlow:
        preview.slow = True
    return preview


def _sketch(data: dict[str, Any]) -> str:
    """A structure that cannot stand yet can still be drawn."""
    return reports.svg(reports.sketch(data), "Sketch of the structure")


def _rows(draft: Draft) -> int:
    return sum(len(value) for _, value in draft.case if isinstance(value, tuple))
