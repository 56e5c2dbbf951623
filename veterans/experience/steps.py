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
    detail = f"{first.in_words} to make, for advances or injuries."
    if first.rolls:
        return Step(f"Roll for {whose} figures", detail, "Go to the rolls", url, mine=True)
    return Step(f"Choose for {whose} figures", detail, "Make the choice", url, mine=True)


def with_rolls_owed(accesses: list[Access], steps: list[Step]) -> list[Step]:
    """A step of the viewer's own keeps its place, with them as its `also`. One query, or none if the option is off."""
    owing = owing_in(list({each.campaign.pk for each in accesses if each.campaign.experience and each.seat}))
    reminded = []
    for access, step in zip(accesses, steps, strict=True):
        rolls = None if step.over else step_for(access, owing)
        if rolls and step.mine:
            reminded.append(replace(step, also=rolls))
        else:
            reminded.append(rolls or step)
    return reminded
