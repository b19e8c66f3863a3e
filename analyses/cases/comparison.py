"""Two revisions side by side."""

import json
from dataclasses import dataclass

from analyses.cases.changes import Change, differences, moved
from analyses.cases.models import Revision
from analyses.cases.queries import result_of


@dataclass(frozen=True)
class Comparison:
    """`results` is None unless both revisions have been solved."""

    inputs: list[Change]
    results: list[Change] | None


def compare(before: Revision, after: Revision) -> Comparison:
    inputs = list(differences(json.loads(before.document), json.loads(after.document)))
    old, new = result_of(before), result_of(after)
    return Comparison(inputs, moved(json.loads(old.result), json.loads(new.result)) if old and new else None)
