"""The Content-Security-Policy: a page runs only this server's own files, and nothing that is written inline."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


class PolicyMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        if response.get("Content-Type", "").startswith("text/html"):
            # Swagger UI writes style elements; it shows nothing that a user has typed.
            swagger = request.resolver_match and request.resolver_match.view_name == "api-docs"
            styles = "style-src 'self' 'unsafe-inline'" if swagger else "style-src 'self'"
            response["Content-Security-Policy"] = POLICY.replace("style-src 'self'", styles)
        return response
