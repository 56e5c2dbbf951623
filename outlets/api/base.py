"""Who is asking, how refusals read, and the page that documents it all."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from ninja import NinjaAPI
from ninja.openapi.docs import DocsBase
from ninja.security import HttpBearer

from players import tokens
from players.models import Player
from rules.values import RuleError
from ui.refusals import Stale


class PersonalToken(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Player | None:
        return tokens.holder(token)


def visitor(request: HttpRequest) -> bool | None:
    """No token is fine for reading. A bad one is not."""
    return "Authorization" not in request.headers or None


def caller(request: HttpRequest) -> Player | None:
    """Never the browser's session, so no other site can act through a signed-in visitor."""
    found = getattr(request, "auth", None)
    return found if isinstance(found, Player) else None


class Manual(DocsBase):
    """The OpenAPI schema as one of our own pages."""

    def render_page(self, request: HttpRequest, api: NinjaAPI, **kwargs: Any) -> HttpResponse:
        schema = api.get_openapi_schema()
        shapes = schema["components"]["schemas"]

        def fields(part: dict[str, Any] | None) -> dict[str, Any]:
            shape = part["content"]["application/json"]["schema"] if part else {}
            name = shape.get("items", shape).get("$ref", "").rpartition("/")[2]
            return dict(shapes[name]["properties"]) if name else {}

        operations = [
            {"method": method.upper(), "path": path, **operation}
            | {
                "takes": fields(operation.get("requestBody")).items(),
                "gives": fields(operation["responses"][200]).items(),
            }
            for path, methods in schema["paths"].items()
            for method, operation in methods.items()
        ]
        return render(request, "outlets/api.html", {"operations": operations, "info": schema["info"]})


api = NinjaAPI(
    title="Outrider API",
    version="1",
    description="Public things need no token. For your own, send the header “Authorization: Bearer TOKEN”.",
    urls_namespace="api",
    auth=[PersonalToken(), visitor],
    docs=Manual(),
)


def _refuse(error_type: type[Exception], status: int, text: str = "") -> None:
    api.add_exception_handler(
        error_type,
        lambda request, error: api.create_response(request, {"detail": text or str(error)}, status=status),
    )


_refuse(PermissionDenied, 403)
_refuse(Http404, 404, "Not found.")
_refuse(Stale, 409)
_refuse(RuleError, 422)
