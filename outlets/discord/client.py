"""Talking to Discord."""

import json
import re
from collections.abc import Iterator, Mapping
from http import HTTPStatus
from http.client import HTTPException
from typing import Any, NamedTuple
from urllib.error import HTTPError
from urllib.parse import parse_qs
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
    (?:\?(?P<query>[\w=&%-]*))?
    """,
    re.ASCII | re.VERBOSE,
)
_THREAD_ID = re.compile(r"[0-9]{1,20}")
LONGEST_ADDRESS = 200  # as `Webhook.address` holds
CLIENT_VERSION = "1.0"  # of this file's way of talking to Discord, which asks for one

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
    def message_is_refused(self) -> bool:
        """Sending the same again would get the same answer."""
        return self.status == HTTPStatus.BAD_REQUEST

    @property
    def webhook_is_gone(self) -> bool:
        return self.status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN, HTTPStatus.NOT_FOUND)


class _NoRedirects(HTTPRedirectHandler):
    """A redirect could lead anywhere."""

    def redirect_request(self, *args: Any) -> None:
        return None


def address_of(url: str) -> str:
    """Only the id, the token and a thread's id are kept, so no stored value can point anywhere else."""
    parts = _WEBHOOK_URL.fullmatch(url)
    if parts is None:
        raise RuleError(f"That is not a Discord webhook. Its address starts {WEBHOOKS}", "url")
    address = parts["address"] + _thread_query(parts["query"] or "")
    if len(address) > LONGEST_ADDRESS:
        raise RuleError("That is too long for a Discord webhook. Copy its address again.", "url")
    return address


def _thread_query(query: str) -> str:
    threads = parse_qs(query, keep_blank_values=True).get("thread_id")
    if not threads:
        return ""
    if len(threads) > 1 or not _THREAD_ID.fullmatch(threads[0]):
        raise RuleError("Give one thread_id, in digits only. In Discord, use Copy Thread ID.", "url")
    return f"?thread_id={threads[0]}"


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


def post(address: str, text: str, site: str) -> Reply:
    """`site` is our own address, by which Discord requires a client to name itself."""
    body = {"content": text, "allowed_mentions": {"parse": []}}  # so that no player's name can ping anyone
    user_agent = f"DiscordBot ({site}, {CLIENT_VERSION}) Outrider"
    headers = {"Content-Type": "application/json", "User-Agent": user_agent}
    separator = "&" if "?" in address else "?"
    url = f"{WEBHOOKS}{address}{separator}wait=true"  # or Discord reports success for a message that it drops
    request = Request(url, json.dumps(body).encode(), headers)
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
