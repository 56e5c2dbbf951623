"""The API itself: who is asking, and how refusals read."""

from collections.abc import Callable
from functools import cache
from http import HTTPStatus
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from django.views.defaults import page_not_found
from ninja import NinjaAPI
from ninja.openapi.schema import OpenAPISchema, get_schema
from ninja.operation import Operation

from campaigns.api import PersonalToken
from outlets.api.manual import Manual
from rules.doubts import Doubts
from rules.values import RuleError
from ui.refusals import Stale

Handler = Callable[[HttpRequest], HttpResponse]


def visitor(request: HttpRequest) -> bool | None:
    """No token is fine for reading. A bad one is not, and None is how django-ninja is told to refuse."""
    if "Authorization" in request.headers:
        return None
    return True


class Api(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        """Generated clients name their methods after this, so it must not follow the code when that moves."""
        return f"campaigns_api_routes_{operation.view_func.__name__}"

    def get_openapi_schema(
        self, *, path_prefix: str | None = None, path_params: dict[str, Any] | None = None
    ) -> OpenAPISchema:
        if path_prefix is None:
            path_prefix = self.get_root_path(path_params or {})
        return _schema_of(self, path_prefix)


@cache  # it takes a third of a second to work out, and anyone may ask for it
def _schema_of(api: NinjaAPI, path_prefix: str) -> OpenAPISchema:
    return get_schema(api, path_prefix)


api = Api(
    title="Outrider API",
    version="1",
    description="Public things need no token. For your own, send the header “Authorization: Bearer TOKEN”.",
    urls_namespace="api",
    auth=[PersonalToken(), visitor],
    docs=Manual(),
)


def _answer_with(status: HTTPStatus, error_type: type[Exception], detail: str = "") -> None:
    """Without a `detail`, the reply gives the error's own message."""

    def reply(request: HttpRequest, error: object) -> HttpResponse:
        return api.create_response(request, {"detail": detail or str(error)}, status=status)

    api.add_exception_handler(error_type, reply)


_answer_with(HTTPStatus.FORBIDDEN, PermissionDenied)
_answer_with(HTTPStatus.NOT_FOUND, Http404, "Not found.")
_answer_with(HTTPStatus.CONFLICT, Stale)
_answer_with(HTTPStatus.UNPROCESSABLE_ENTITY, RuleError)


@api.exception_handler(Doubts)
def _doubted(request: HttpRequest, error: Doubts) -> HttpResponse:
    reply = {"detail": str(error), "doubts": error.doubts, "may_overrule": error.may_overrule}
    return api.create_response(request, reply, status=HTTPStatus.UNPROCESSABLE_ENTITY)


@csrf_exempt
def unknown_address(request: HttpRequest) -> HttpResponse:
    return JsonResponse({"detail": "Not found."}, status=HTTPStatus.NOT_FOUND)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    """The site's answer to an address that it lacks: JSON for a program, and a page for anyone else."""
    if _is_for_api(request):
        return unknown_address(request)
    return page_not_found(request, exception)


def wrong_method_as_json(get_response: Handler) -> Handler:
    """Middleware. django-ninja refuses a method before any of its exception handlers can answer."""

    def handle(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.status_code != HTTPStatus.METHOD_NOT_ALLOWED or not _is_for_api(request):
            return response
        allowed = response["Allow"]
        reply = {"detail": f"This address takes only {allowed}."}
        return JsonResponse(reply, status=response.status_code, headers={"Allow": allowed})

    return handle


def _is_for_api(request: HttpRequest) -> bool:
    return f"{request.path_info}/".startswith("/api/")
