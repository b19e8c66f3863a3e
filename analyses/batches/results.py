"""A batch's results as one table, a row for each item."""

from typing import Any

from analyses.batches.models import Batch
from analyses.cases.drafts import as_json

_OUTCOME = ("status", "verdict", "utilisation", "load_factor")


def items(batch: Batch) -> list[dict[str, Any]]:
    names = [parameter["name"] for parameter in batch.parameters]
    columns = ("item", "id", "revision__case", "revision__case__title", "options", "error", *_OUTCOME)
    return [
        {
            "item": row["item"],
            "job": row["id"],
            "case": row["revision__case"],
            "title": row["revision__case__title"] or "",
            "values": dict(zip(names, row["options"].get("values", []), strict=True)),
            **{name: row[name] for name in (*_OUTCOME, "error")},
        }
        for row in batch.jobs.order_by("item").values(*columns)
    ]


def table(batch: Batch) -> tuple[list[str], list[list[Any]]]:
    """Headings and rows, for a spreadsheet."""
    names = [parameter["name"] for parameter in batch.parameters]
    rows = [
        [
            item["item"],
            *(map(_cell, item["values"].values()) if names else [item["title"]]),
            *(item[name] for name in _OUTCOME),
            item["error"]["detail"] if item["error"] else "",
            str(item["job"]),
        ]
        for item in items(batch)
    ]
    return ["item", *(names or ["title"]), *_OUTCOME, "error", "job"], rows


def _cell(value: Any) -> Any:
    return as_json(value) if isinstance(value, dict | list) else value
