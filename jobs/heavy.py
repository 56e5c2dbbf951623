"""Marks for the routes that take seconds of work or a lot of memory.

`config.serving` runs a marked request in a child process. Under any other server a mark does nothing.
"""

from collections.abc import Callable
from typing import Any, TypeVar

MB = 1024 * 1024
View = TypeVar("View", bound=Callable[..., Any])

DOWNLOADS: set[Callable[..., Any]] = set()
UPLOADS: dict[Callable[..., Any], int] = {}  # each with the most bytes that it is sent


def heavy_download(view: View) -> View:
    """Its GET makes a file."""
    DOWNLOADS.add(view)
    return view


def heavy_upload(view: View, most_bytes: int = 64 * MB) -> View:
    """Its POST reads a file. Allow more than the form does, whose refusal is the more helpful one.

    If the child is killed the request is run again, so a repeated submit must change nothing.
    """
    UPLOADS[view] = most_bytes
    return view
