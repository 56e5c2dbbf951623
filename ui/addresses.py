"""Addresses of routes. Django works one out afresh each time, and a page has dozens."""

from functools import lru_cache

from django.urls import get_script_prefix, reverse

REMEMBERED = 4096


def address(route: str, *arguments: object) -> str:
    """As `reverse(route, args=arguments)`."""
    return _reversed(get_script_prefix(), route, *map(str, arguments))


def stem(route: str, *arguments: object) -> str:
    """An address up to its last argument, which is left out. A long list adds each key and a slash to it."""
    return address(route, *arguments, "-").removesuffix("-/")


@lru_cache(REMEMBERED)
def _reversed(prefix: str, route: str, *arguments: str) -> str:
    """`reverse` looks the prefix up for itself. It is an argument so that it is part of the cache's key."""
    return reverse(route, args=arguments)
