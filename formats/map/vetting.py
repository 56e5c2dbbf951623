"""Checking a map campaign that came from a file, which anyone could have edited.

A row can only point at rows of its own file, and the database refuses two territories on one hex.
"""

from collections import Counter
from datetime import datetime, timedelta

from django.utils import timezone

from campaigns.formats import Damaged
from campaigns.models import Campaign, Match
from formats.map.forms import LONGEST_ALLIANCE
from formats.map.models import Challenge
from formats.map.state import MapState, state_of
from rules.map_campaign.hexes import is_joined
from rules.map_campaign.layout import FOOTHOLD_SIZE, MOST_TERRITORIES, fits
from rules.map_campaign.settings import MOST_PLAYERS, usual_kinds
from rules.map_campaign.standings import is_closing
from rules.words import counted, listed

LARGEST_MAP = MOST_TERRITORIES + MOST_PLAYERS * FOOTHOLD_SIZE  # a latecomer gets land even on a full one
YEARS = range(2000, 3000)
NOTICE = timedelta(days=1)  # the least that an importer gets of any deadline


def vet(campaign: Campaign) -> str:
    state = state_of(campaign)
    _check_settings(state)
    _check_players(state)
    _check_land(state)
    _check_games(state)
    _check_times(state)
    _make_friendlies(state)
    renewed = [*_renew_challenges(state), *_renew_the_round(state)]
    return f"Deadlines that had run out, or nearly, start again: {listed(renewed)}." if renewed else ""


def _check_settings(state: MapState) -> None:
    if state.settings.rounds is None and state.settings.ends is None:
        raise Damaged("It has neither a last round nor a last date.")
    usual = usual_kinds(state.campaign.rules.play)  # a latecomer's land may be of any of them
    if sorted(kind.key for kind in state.settings.kinds) != sorted(kind.key for kind in usual):
        raise Damaged("It does not have each kind of territory once.")
    if not all(0 < len(name.strip()) <= LONGEST_ALLIANCE for name in state.settings.alliances):
        raise Damaged(f"An alliance's name must have 1 to {LONGEST_ALLIANCE} letters.")


def _check_players(state: MapState) -> None:
    players = state.snapshot.players
    if len(players) > MOST_PLAYERS:
        raise Damaged(f"It has {len(players)} players, and a map has room for {MOST_PLAYERS}.")
    sides = range(len(state.settings.alliances)) or [None]
    for seat in players:
        if seat.side not in sides:
            raise Damaged(f"{seat} is not in one of its alliances.")

    holders = [territory.home_of_id for territory in state.territories.values()]
    holders += [gift.seat_id for gift in state.gifts]
    for pk in filter(None, holders):
        if not state.seats[pk].plays:
            raise Damaged(f"{state.seats[pk]} holds land, but does not play.")


def _check_land(state: MapState) -> None:
    if not 0 < len(state.land) <= LARGEST_MAP:
        raise Damaged(f"Its map has {len(state.land)} territories.")
    for territory in state.territories.values():
        if not territory.name.strip():
            raise Damaged("A territory has no name.")
        if territory.kind not in state.kinds:
            raise Damaged(f"{territory} is of a kind that the campaign does not have.")
        if not fits(territory.hex) or abs(territory.r) > LARGEST_MAP:
            raise Damaged(f"{territory} is off the edge of the map.")
        if territory.removed and territory.home_of_id:
            raise Damaged(f"{territory} is a home, but is not on the map.")
    if not is_joined({territory.hex for territory in state.land}):
        raise Damaged("Its map is in pieces.")


def _check_games(state: MapState) -> None:
    for number, round in enumerate(state.snapshot.rounds, start=1):
        if round.number != number or not round.published:
            raise Damaged(f"Its round {number} is missing, or is a draft.")
    for match in state.matches.values():
        if match.away is None or not all(seat.plays for seat in match.seats):
            raise Damaged(f"The game {match} does not have two players.")
        if match.home.side is not None and match.home.side == match.away.side:
            raise Damaged(f"The game {match} is between allies.")
    waiting = Counter(
        each.territory for each in state.challenges.values() if each.match.status == Match.Status.OPEN
    )
    for territory, challenges in waiting.items():
        if territory and challenges > 1:
            raise Damaged(f"{challenges} challenges are waiting for {territory}.")


def _check_times(state: MapState) -> None:
    times = [state.settings.ends, *(round.deadline for round in state.snapshot.rounds)]
    times += [territory.home_since for territory in state.land]
    times += [gift.when for gift in state.gifts]
    for challenge in state.challenges.values():
        times += [challenge.made, challenge.deadline, challenge.lapsed, challenge.match.first_result]
    for time in filter(None, times):
        if time.year not in YEARS or timezone.is_naive(time):
            raise Damaged(f"It has an impossible time: {time.isoformat()}.")


def _make_friendlies(state: MapState) -> None:
    """Of the games that have no challenge. They were played, but for nothing that is known."""
    now = timezone.now()
    deadline = now + timedelta(days=state.settings.challenge_days)
    for match in state.matches.values():
        if match.pk not in state.challenges:
            Challenge.objects.create(campaign=state.campaign, match=match, made=now, deadline=deadline)


# No one could play while the campaign lay in its file, so a deadline that has passed starts again.


def _is_due(deadline: datetime | None) -> bool:
    return deadline is not None and deadline < timezone.now() + NOTICE


def _renew_challenges(state: MapState) -> list[str]:
    """Returns what it renewed, in words."""
    due = [each for each in state.challenges.values() if not each.match.settled and _is_due(each.deadline)]
    for challenge in due:
        challenge.deadline = timezone.now() + timedelta(days=state.settings.challenge_days)
        challenge.save(update_fields=["deadline"])
    return [counted(len(due), "challenge")] if due else []


def _renew_the_round(state: MapState) -> list[str]:
    """And the campaign's last date. Returns what it renewed, in words."""
    if is_closing(state.board):
        return []
    renewed = []
    a_round_away = timezone.now() + timedelta(days=state.settings.round_days)
    if state.round and _is_due(state.round.deadline):
        state.round.deadline = a_round_away
        state.round.save(update_fields=["deadline"])
        renewed.append(f"round {state.round.number}")
    if _is_due(state.settings.ends):
        state.campaign.options = state.settings.but(ends=a_round_away).plain()
        state.campaign.save(update_fields=["options"])
        renewed.append("the campaign's last date")
    return renewed
