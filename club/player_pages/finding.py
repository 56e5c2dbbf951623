"""Whose page an address names."""

from players.models import Player
from ui.rows import select

LONGEST_NAME = 150


def player_named(name: str) -> Player | None:
    """By their `page_name`, or their username in any capitals. The exact spelling wins."""
    if len(name) > LONGEST_NAME or not name.isprintable():
        return None
    number = name.removeprefix("~")
    if name.startswith("~") and number.isdecimal():
        found = select(Player, "id = %s", int(number))
        return found[0] if found and found[0].page_name == name else None

    found = select(Player, "username = %s", name)
    if not found:
        found = _in_other_capitals(name)
    return found[0] if found else None


def _in_other_capitals(name: str) -> list[Player]:
    """In Python, since SQLite knows the capitals of no letters but English ones."""
    usernames = Player.objects.order_by("pk").values_list("pk", "username")
    ids = [pk for pk, username in usernames if username.casefold() == name.casefold()]
    return select(Player, "id IN %s ORDER BY id", ids)
