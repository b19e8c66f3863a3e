from typing import Any

from rest_framework.pagination import CursorPagination


class Pages(CursorPagination):
    """Newest first, unless the view has an `ordering`."""

    page_size = 50
    page_size_query_param = "limit"
    max_page_size = 500

    def get_ordering(self, request: Any, queryset: Any, view: Any) -> tuple[str, ...]:
        return tuple(getattr(view, "ordering", ("-created_at", "-pk")))
