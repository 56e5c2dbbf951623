"""Addresses of players' pages. Link to one only beside a seat or a game that is public, or the viewer's own."""

import re
from collections.abc import Iterable

from ui.addresses import address
from ui.rows import tuples

FITS_AN_ADDRESS = re.compile(r"(?!\.+$)[\w.+-]+")  # a browser takes "." and ".." for folders
SHOWN = "SELECT id, username FROM players_player WHERE id IN %s AND is_active AND NOT hides_page"


def page_name(pk: int, username: str) -> str:
    """Their username, unless a link would give away an email address, or could not hold it."""
    return username if FITS_AN_ADDRESS.fullmatch(username) else f"~{pk}"


def pages_of(players: Iterable[int | None]) -> dict[int | None, str]:
    """By the player's id, the address of each page that is not hidden."""
    rows = tuples(SHOWN, [pk for pk in players if pk])
    return {pk: address("player", page_name(pk, username)) for pk, username in rows}
