"""A list of cases as a table."""

from django.db.models import QuerySet

from analyses.cases.models import Case
from traglast import tables

_COLUMNS = {
    "Project": "project__number",
    "Mark": "mark",
    "Title": "title",
    "Kind": "kind",
    "Profiles": "profiles",
    "Tags": "tags",
    "Revision": "newest",
    "Status": "status",
    "Verdict": "verdict",
    "Utilisation": "utilisation",
    "Author": "author_name",
    "Approved revision": "approved",
    "Changed": "updated_at",
    "Id": "id",
}


def register_file(cases: QuerySet[Case], suffix: str) -> bytes:
    """`suffix` is csv or xlsx."""
    values = cases.prefetch_related(None).values_list(*_COLUMNS.values()).iterator()
    rows = ([", ".join(cell) if isinstance(cell, list) else cell for cell in row] for row in values)
    return tables.to_csv(list(_COLUMNS), rows) if suffix == "csv" else tables.to_xlsx(list(_COLUMNS), rows, "Register")
