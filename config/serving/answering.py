"""Running Django on a request that has arrived whole, in a thread or in a child process."""

import errno
import sys
from collections.abc import Mapping
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

from django.conf import settings
from django.contrib.auth import SESSION_KEY
from django.core.handlers.wsgi import WSGIHandler
from django.db import close_old_connections
from django.http import parse_cookie

from config.serving import refusals
from config.serving.spool import Spool

Environ = dict[str, Any]  # WSGI's, without its streams, so that it can be sent to a child
Headers = list[tuple[str, str]]


class Answer(NamedTuple):
    status: int
    headers: Headers
    body: Spool


def environ_of(scope: Mapping[str, Any]) -> Environ:
    """An ASGI request, as WSGI describes one."""
    server_name, server_port = scope.get("server") or ("localhost", 80)
    client_address, _ = scope.get("client") or ("", 0)
    environ = {
        "REQUEST_METHOD": scope["method"],
        "SCRIPT_NAME": "",
        "PATH_INFO": scope["path"].encode().decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_NAME": server_name,
        "SERVER_PORT": str(server_port),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "REMOTE_ADDR": client_address,
        "wsgi.version": (1, 0),
        "wsgi.url_scheme": scope.get("scheme", "http"),
    }
    for raw_name, raw_value in scope["headers"]:
        if b"_" in raw_name:
            continue  # X_Forwarded_For would pass for the X-Forwarded-For that the proxy sets
        name = raw_name.decode("latin-1").upper().replace("-", "_")
        if name not in ("CONTENT_TYPE", "CONTENT_LENGTH"):
            name = f"HTTP_{name}"
        value = raw_value.decode("latin-1")
        if name in environ:
            separator = "; " if name == "HTTP_COOKIE" else ","
            value = f"{environ[name]}{separator}{value}"
        environ[name] = value
    return environ


def answer(environ: Environ, body: Spool) -> Answer:
    status = 0
    headers: Headers = []

    def start_response(status_line: str, given: Headers, exc_info: object = None) -> Any:
        nonlocal status
        status = int(status_line.split()[0])
        headers.extend(given)

    content = Spool()
    with body.open() as stream:
        streams = {"wsgi.input": stream, "wsgi.errors": sys.stderr, "CONTENT_LENGTH": str(body.size)}
        response = _django()(environ | streams, start_response)
        try:
            for chunk in response:
                content.write(chunk)
            content.finish()
        except BaseException as error:
            content.discard()
            if isinstance(error, OSError) and error.errno == errno.ENOSPC and refusals.KEY not in environ:
                return answer(environ | {refusals.KEY: refusals.DISK_FULL}, Spool())
            raise
        finally:
            response.close()
    return Answer(status, headers, content)


def is_signed_in(environ: Environ) -> bool:
    """Enough to be allowed a big upload. The view still decides whether it is accepted."""
    close_old_connections()
    key = parse_cookie(environ.get("HTTP_COOKIE", "")).get(settings.SESSION_COOKIE_NAME)
    return SESSION_KEY in import_module(settings.SESSION_ENGINE).SessionStore(key)


@cache
def _django() -> WSGIHandler:
    return WSGIHandler()
