"""Unguessable keys for addresses."""

import secrets

from django.utils.crypto import salted_hmac

LENGTH = 16  # hex digits, two to a byte


def new_key() -> str:
    return secrets.token_hex(LENGTH // 2)


def key_for(maker: int, nonce: str) -> str:
    """The same for a repeated submit of one form, so that a double click creates one thing."""
    if not nonce:
        return new_key()
    return salted_hmac("outrider.key", f"{maker}:{nonce}").hexdigest()[:LENGTH]
