from typing import Any

from rest_framework.pagination import CursorPagination
from rest_framework.utils.urls import replace_query_param

from analyses.paging import PAGE_SIZE, page_of


class Pages(CursorPagination):
    """In the view's `ordering`, or else the order of its rows, or else newest first."""

    page_size = PAGE_SIZE
    page_size_query_param = "limit"
    max_page_size = 500

    def paginate_queryset(self, queryset: Any, request: Any, view: Any = None) -> list[Any]:
        ordering = getattr(view, "ordering", None) or queryset.query.order_by or ("-created_at", "-pk")
        limit = self.get_page_size(request) or PAGE_SIZE
        self._page = page_of(queryset.order_by(*ordering), request.query_params.get("cursor"), limit)
        self._url = request.build_absolute_uri()
        return self._page.rows

    def get_next_link(self) -> str | None:
        return self._page.next and replace_query_param(self._url, "cursor", self._page.next)

    def get_previous_link(self) -> str | None:
        return self._page.previous and replace_query_param(self._url, "cursor", self._page.previous)
