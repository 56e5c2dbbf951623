"""What the roster pages ask of `profiles` and `campaigns`. Those stand above, so they plug themselves in here."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from django.dispatch import Signal
from django.http import HttpRequest, QueryDict

from rosters import models
from rules.roster import Problem, Roster, Unit

restyled = Signal()  # sent with a `roster` whose photo or colour has changed, and whether it was `recoloured`


class Offers(Protocol):
    """What a figure's form can pick from. The templates in `profiles/` draw it."""

    @property
    def start(self) -> Unit | None:
        """A figure, in its unit, that the player has asked to fill the form in from."""

    @property
    def posted(self) -> QueryDict | None:
        """The data to bind the form to, with the items that were ticked written into it."""


class Profiles(Protocol):
    def offers(self, request: HttpRequest, roster: models.Roster, value: Roster) -> Offers: ...

    def remember(self, request: HttpRequest, roster: models.Roster, before: Roster) -> None:
        """Keep what the player typed in the edit that has just been saved."""


profiles: Profiles  # set by `ProfilesConfig.ready`


class Allowance(NamedTuple):
    """The points that a campaign lets a roster grow to."""

    points: int
    campaign: str  # its name
    reason: str  # for the roster's owner
    url: str  # where growth is paid for


allowances: list[
    Callable[[models.Roster, Roster], Allowance | None]
] = []  # filled by `CampaignsConfig.ready`


def allowance_for(roster: models.Roster, value: Roster) -> Allowance | None:
    """A roster within its game's limit needs none, and costs no query."""
    return _on_offer(roster, value) if value.total > roster.rules.limit(value) else None


def _on_offer(roster: models.Roster, value: Roster) -> Allowance | None:
    found = (ask(roster, value) for ask in allowances)
    return next(filter(None, found), None)


def points_limit(roster: models.Roster, value: Roster) -> int:
    """Its game's, unless a campaign lets it grow past that."""
    allowance = _on_offer(roster, value)
    return max(roster.rules.limit(value), allowance.points if allowance else 0)


def problems_of(roster: models.Roster, value: Roster, allowance: Allowance | None) -> list[Problem]:
    if allowance:
        return roster.rules.check_grown(value, allowance.points)
    return roster.rules.check(value)
