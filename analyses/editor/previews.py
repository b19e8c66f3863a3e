"""The sketch and the verdict of what is being typed."""

import json
from dataclasses import dataclass

import reports
from analyses.cases.drafts import Draft, draft_of
from analyses.editor import live
from analyses.editor.desks import Desk
from analyses.editor.glance import Glance
from analyses.projects.models import Project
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
            preview.sketch = reports.svg(reports.sketch(json.loads(draft.document)), "Sketch of the structure")
            if not slow and _rows(draft) <= MOST_LIVE_ROWS:
                preview.glance = live.solved(draft.case.kind, draft.document)
    except CaseError as error:
        preview.problems = error.problems
    except live.TooSlow:
        preview.slow = True
    return preview


def _rows(draft: Draft) -> int:
    return sum(len(value) for _, value in draft.case if isinstance(value, tuple))
