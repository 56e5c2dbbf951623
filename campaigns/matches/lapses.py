"""A warning before a change to casualties or kills takes away an advance or an injury."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.http import HttpRequest

from campaigns import careers
from campaigns.models import Campaign
from rules.doubts import fingerprint

TICK = "let_lapse"  # its name in `matches/lapses.html`


class Unwarned(Exception):
    """Raise it through the change's transaction, and show the form again with its `Lapses`."""


class Lapses:
    """The rolls that one Save would make lapse, for some seats by id."""

    def __init__(self, request: HttpRequest, campaign: Campaign, seats: list[int]) -> None:
        self.campaign = campaign
        self.seats = seats
        self.ticked = request.POST.get(TICK, "")
        self.rolls: list[str] = []  # in words, once a Save has been refused for them

    @property
    def tick(self) -> str:
        """It stands for these very rolls, so it cannot agree to others that a later edit adds."""
        return fingerprint(repr(self.rolls))

    @contextmanager
    def agreed(self) -> Iterator[None]:
        """Around the change. Raises `Unwarned` if any lapse, unless the form was sent with their tick."""
        before = careers.standing_rolls(self.campaign, self.seats)
        yield
        after = careers.standing_rolls(self.campaign, self.seats) if before else {}
        self.rolls = [words for pk, words in before.items() if pk not in after]
        if self.rolls and self.ticked != self.tick:
            raise Unwarned
