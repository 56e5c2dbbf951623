"""Which of a seat's figures take the field. With experience and injuries off, it is all of them."""

from copy import copy

from campaigns import careers
from campaigns.formats import format_of
from campaigns.models import Match, Seat
from rules.experience.figures import on_the_table
from rules.roster import Roster
from ui.rows import attach


def for_next_game(seat: Seat) -> Roster | None:
    roster = format_of(seat.campaign).roster(seat)
    return on_the_table(roster) if roster and seat.campaign.experience else roster


def fielded(match: Match, seat: Seat) -> Roster | None:
    """A game that has a result keeps its figures, whatever is rolled for them later (ruling V6)."""
    campaign = match.campaign
    attach(seat, campaign=campaign)
    if campaign.experience and match.sheet and seat.enlisted:
        return careers.experience.as_played(match, seat) or _by_the_book(seat)
    return for_next_game(seat)


def _by_the_book(seat: Seat) -> Roster | None:
    """For a game that was played while the option was off."""
    campaign = copy(seat.campaign)
    campaign.experience = False
    untouched = copy(seat)
    attach(untouched, campaign=campaign)
    return for_next_game(untouched)
