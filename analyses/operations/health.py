"""Whether the service is alive, and whether it can take work. Neither needs a token."""

from django.db import Error, connection
from django.db.migrations.executor import MigrationExecutor
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from analyses.jobs import broker, queues


def is_migrated() -> bool:
    executor = MigrationExecutor(connection)
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())


@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    return JsonResponse({"status": "ok"})


@require_safe
def readyz(request: HttpRequest) -> JsonResponse:
    """Jobs are accepted without the broker, so only the database decides."""
    try:
        database = "ok" if is_migrated() else "not migrated"
    except Error:
        database = "unreachable"
    state = {"database": database, "broker": "ok" if broker.lengths([queues.SINGLE]) else "unreachable"}
    return JsonResponse(state, status=200 if database == "ok" else 503)
