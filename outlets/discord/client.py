"""Talking to Discord."""

import json
import re
from collections.abc import Iterable, Iterator
from http.client import HTTPException
from typing import Any, NamedTuple
from urllib.error import HTTPError
from urllib.request import HTTPRedirectHandler, Request, build_opener

from rules.values import RuleError

WEBHOOKS = "https://discord.com/api/webhooks/"
LIMIT = 2000
_ADDRESS = re.compile(
    r"https://(?:(?:ptb|canary)\.)?discord(?:app)?\.com/api(?:/v\d{1,2})?/webhooks/(\d{5,25}/[\w-]{20,150})/?",
    re.ASCII,
)


class Reply(NamedTuple):
    status: int  # 0 if there was none
    wait: float = 0  # the seconds that a 429 asks for


class _NoRedirects(HTTPRedirectHandler):
    def redirect_request(self, *args: Any) -> None:
        return None


def address_of(url: str) -> str:
    """Only the id and token are kept, so no stored value can point anywhere else."""
    if found := _ADDRESS.fullmatch(url):
        return found[1]
    raise RuleError(f"That is not a Discord webhook. Its address starts {WEBHOOKS}", "url")


def _length(text: str) -> int:
    return len(text.encode("utf-16-le", "replace")) // 2  # the stricter way to count


def packed(lines: Iterable[tuple[str, str]]) -> Iterator[tuple[list[str], str]]:
    """(subject, line) pairs as messages within the limit, each with the subjects that it covers."""
    subjects: list[str] = []
    text = ""
    for subject, line in lines:
        line = line[: LIMIT // 2]
        if _length(text + line) > LIMIT:
            yield subjects, text.rstrip()
            subjects, text = [], ""
        subjects.append(subject)
        text += f"{line}\n"
    if subjects:
        yield subjects, text.rstrip()


def post(address: str, text: str) -> Reply:
    body = json.dumps({"content": text, "allowed_mentions": {"parse": []}}).encode()
    headers = {"Content-Type": "application/json", "User-Agent": "Outrider"}
    try:
        with build_opener(_NoRedirects).open(Request(WEBHOOKS + address, body, headers), timeout=10) as reply:
            return Reply(reply.status)
    except HTTPError as error:
        with error:
            return Reply(error.code, _wait(error) if error.code == 429 else 0)
    except (OSError, HTTPException):
        return Reply(0)


def _wait(error: HTTPError) -> float:
    try:
        seconds = float(error.headers.get("Retry-After") or json.loads(error.read(4096))["retry_after"])
    except (OSError, ValueError, LookupError, TypeError):
        return 60
    return max(1, min(24 * 3600, seconds))
