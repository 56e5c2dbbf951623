"""Where experience plugs into the layers below it."""

from typing import Any

from campaigns import careers, formats
from campaigns.access import Access
from campaigns.door import Action, ending
from campaigns.models import Campaign, Match, Seat
from campaigns.places import Place, add_place
from rules.experience.figures import Conditions
from rules.roster import Remnant, Roster
from ui.rows import select
from veterans import mentions
from veterans.experience import following, seasons, steps, teams, telling
from veterans.experience.models import Fielding


class ForTheCore:
    """A `campaigns.careers.Experience`."""

    def conditions(self, seats: list[int]) -> dict[int, Conditions]:
        return teams.kept_conditions(seats)

    def as_played(self, match: Match, seat: Seat) -> Roster | None:
        kept = select(Fielding, "match_id = %s AND seat_id = %s", match.pk, seat.pk)
        return Remnant.model_validate(kept[0].roster) if kept else None

    def digest(self, campaign: Campaign) -> dict[str, str]:
        return telling.digest(campaign)

    def standing_rolls(self, seats: list[int]) -> dict[int, str]:
        return telling.standing_rolls(seats)


def _as_an_action_ends(action: Action, **kwargs: Any) -> None:
    seasons.inherit_tables(action)
    if action.campaign.experience and action.changes:
        following.follow(action)


def _has_a_page(access: Access) -> bool:
    return access.campaign.experience or access.organises


def plug_in() -> None:
    careers.plug_in(ForTheCore())
    formats.reminders.append(steps.with_rolls_owed)
    mentions.sources.append(telling.mentions)
    ending.connect(_as_an_action_ends)
    add_place(Place("Experience", "experience", "people", shown=_has_a_page))
