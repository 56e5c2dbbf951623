"""Secrets that stand in for a player outside the browser."""

import secrets
from hashlib import sha256

from players.models import Player, new_token


def _digest(secret: str) -> str:
    return sha256(secret.encode(errors="replace")).hexdigest()


def issue(player: Player, name: str) -> str:
    """Returns the token, which cannot be read again."""
    secret = f"otr_{secrets.token_urlsafe(30)}"
    player.tokens.create(name=name, digest=_digest(secret))
    return secret


def holder(secret: str) -> Player | None:
    return Player.objects.filter(tokens__digest=_digest(secret), is_active=True).first()


def set_calendar(player: Player, *, on: bool) -> None:
    """Any earlier address stops working."""
    player.calendar_key = new_token() if on else ""
    player.save(update_fields=["calendar_key"])
