"""Talking to Discord."""

import json
import re
from collections.abc import Iterator, Mapping
from http import HTTPStatus
from http.client import HTTPException
from typing import Any, NamedTuple
from urllib.error import HTTPError
from urllib.request import HTTPRedirectHandler, Request, build_opener

from rules.values import RuleError

WEBHOOKS = "https://discord.com/api/webhooks/"
_WEBHOOK_URL = re.compile(
    r"""
    https://
    (?:(?:ptb|canary)\.)?                 # Discord's test builds
    discord(?:app)?\.com
    /api(?:/v\d{1,2})?/webhooks/
    (?P<address>\d{5,25}/[\w-]{20,150})   # id/token
    /?
    """,
    re.ASCII | re.VERBOSE,
)

LONGEST_MESSAGE = 2000  # Discord's limit
LONGEST_LINE = LONGEST_MESSAGE // 2  # as one letter may count twice; see `_length`
MOST_BYTES_READ = 4096

# In seconds.
TIMEOUT = 10
SHORTEST_WAIT = 1
USUAL_WAIT = 60
LONGEST_WAIT = 24 * 60 * 60


class Message(NamedTuple):
    subjects: list[str]  # of the lines of news that it holds
    text: str


class Reply(NamedTuple):
    status: int  # 0 if there was none
    wait: float = 0  # the seconds that a 429 asks for

    @property
    def accepted(self) -> bool:
        return HTTPStatus.OK <= self.status < HTTPStatus.MULTIPLE_CHOICES

    @property
    def webhook_is_gone(self) -> bool:
        return self.status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN, HTTPStatus.NOT_FOUND)


class _NoRedirects(HTTPRedirectHandler):
    """A redirect could lead anywhere."""

    def redirect_request(self, *args: Any) -> None:
        return None


def address_of(url: str) -> str:
    """Only the id and token are kept, so no stored value can point anywhere else."""
    parts = _WEBHOOK_URL.fullmatch(url)
    if parts is None:
        raise RuleError(f"That is not a Discord webhook. Its address starts {WEBHOOKS}", "url")
    return parts["address"]


def packed(heading: str, lines: Mapping[str, str]) -> Iterator[Message]:
    """Lines, given by subject, in as few messages as the limit allows. With no lines there is no message."""
    subjects: list[str] = []
    text = f"{heading}\n"
    for subject, whole_line in lines.items():
        line = whole_line[:LONGEST_LINE]
        if _length(text + line) > LONGEST_MESSAGE:
            yield Message(subjects, text.rstrip())
            subjects = []
            text = ""
        subjects.append(subject)
        text += f"{line}\n"
    if subjects:
        yield Message(subjects, text.rstrip())


def _length(text: str) -> int:
    """In UTF-16 units, the stricter way to count: most emoji are two."""
    return len(text.encode("utf-16-le", "replace")) // 2


def post(address: str, text: str) -> Reply:
    body = {"content": text, "allowed_mentions": {"parse": []}}  # so that no player's name can ping anyone
    headers = {"Content-Type": "application/json", "User-Agent": "Outrider"}
    request = Request(WEBHOOKS + address, json.dumps(body).encode(), headers)
    try:
        with build_opener(_NoRedirects).open(request, timeout=TIMEOUT) as response:
            return Reply(response.status)
    except HTTPError as error:
        with error:  # it is also a response, which must be closed
            if error.code == HTTPStatus.TOO_MANY_REQUESTS:
                return Reply(error.code, _wait_asked_for(error))
            return Reply(error.code)
    except (OSError, HTTPException):
        return Reply(status=0)


def _wait_asked_for(error: HTTPError) -> float:
    try:
        asked = error.headers.get("Retry-After")
        if not asked:
            body = json.loads(error.read(MOST_BYTES_READ))
            asked = body["retry_after"]
        seconds = float(asked)
    except (OSError, ValueError, LookupError, TypeError):
        return USUAL_WAIT
    return max(SHORTEST_WAIT, min(LONGEST_WAIT, seconds))
