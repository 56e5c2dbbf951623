"""Rolls that are owed, as a player's next step. They never hold a campaign up (ruling V6)."""

from dataclasses import replace
from typing import NamedTuple

from campaigns.access import Access
from campaigns.formats import Step, format_of
from rules.words import counted, listed
from ui.addresses import address
from ui.rows import tuples

OWING = """
    SELECT seat.campaign_id, seat.id, seat.name, seat.player_id, rolls, choices
    FROM experience_tally JOIN campaigns_seat seat ON seat.id = seat_id
    WHERE seat.campaign_id IN %s AND rolls + choices > 0 AND NOT seat.dropped ORDER BY seat.id
"""


class Owing(NamedTuple):
    campaign: int  # its id, as are the next and `player`
    seat: int
    name: str
    player: int | None
    rolls: int
    choices: int

    @property
    def in_words(self) -> str:
        return listed(
            counted(count, noun) for count, noun in ((self.rolls, "roll"), (self.choices, "choice")) if count
        )


def owing_in(campaigns: list[int]) -> list[Owing]:
    return [Owing(*row) for row in tuples(OWING, campaigns)]


def step_for(access: Access, owing: list[Owing]) -> Step | None:
    """For the viewer's own figures or else, for an organiser, those of seats with no account."""
    campaign = access.campaign
    if access.seat is None:
        return None
    here = [each for each in owing if each.campaign == campaign.pk]
    shares = access.plays and format_of(campaign).company is not None
    own = [each for each in here if shares or each.seat == access.seat.pk]
    guests = [each for each in here if each.player is None and access.organises]
    if not own and not guests:
        return None
    first = (own or guests)[0]
    url = address("experience-team", campaign.key, first.seat)
    whose = "your" if own else f"{first.name}'s"
    if first.rolls:
        title = f"Roll for {whose} figures"
        detail = f"{counted(first.rolls, 'advance or injury is', 'advances or injuries are')} owed."
    else:
        title = f"Choose for {whose} figures"
        detail = f"{counted(first.choices, 'roll has', 'rolls have')} more than one outcome."
    return Step(title, detail, "Go to the rolls", url, mine=True)


def in_order(step: Step, rolls: Step | None) -> Step:
    """Whichever comes first. If both are the viewer's, the other is its `also`."""
    if rolls is None or step.over:
        return step
    if not step.mine:
        return rolls
    return replace(rolls, also=step) if step.optional else replace(step, also=rolls)


def with_rolls_owed(accesses: list[Access], steps: list[Step]) -> list[Step]:
    """It is one query, or none if the option is off."""
    owing = owing_in(list({each.campaign.pk for each in accesses if each.campaign.experience and each.seat}))
    return [in_order(step, step_for(access, owing)) for access, step in zip(accesses, steps, strict=True)]
