"""Starting a league's next season, and finding the seasons on either side of one."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from alerts.services import invite
from campaigns import banners
from campaigns.access import Access, Request, organiser
from campaigns.door import Action, act
from campaigns.models import Campaign, JournalEntry, Seat, Visibility
from campaigns.seats.services import seat_newcomers
from campaigns.services import founding
from formats.league.state import settings_of
from players.models import NO_ONE
from rules.words import counted
from ui.rows import select
from workshop import pool


class Started(NamedTuple):
    campaign: Campaign
    is_new: bool  # or else someone had started it already, and nothing was done
    invited: int = 0
    carried: int = 0


class Neighbours(NamedTuple):
    """The seasons before and after a league, where the viewer may be told of them."""

    last: Campaign | None = None
    next: Campaign | None = None
    has_next: bool = False  # whether they may be told of it or not


def neighbours(access: Access) -> Neighbours:
    """A link-only season is shown only to its members, since a link would give its address away."""
    campaign = access.campaign
    keys = [key for key in (campaign.last_season, campaign.next_season) if key]
    found = select(Campaign, '"key" IN %s', keys, without=("about", "story", "options"))
    hidden = [season.pk for season in found if season.visibility != Visibility.PUBLIC]
    player = access.player.pk if access.player else NO_ONE
    joined = {
        seat.campaign_id for seat in select(Seat, "campaign_id IN %s AND player_id = %s", hidden, player)
    }
    shown = {season.key: season for season in found if season.pk not in hidden or season.pk in joined}
    has_next = any(season.key == campaign.next_season for season in found)
    return Neighbours(shown.get(campaign.last_season), shown.get(campaign.next_season), has_next)


def candidates(campaign: Campaign) -> list[Seat]:
    """Its players and organisers, apart from any whose account cannot sign in."""
    seats = campaign.seats.select_related("player").exclude(player__is_active=False)
    wanted = [seat for seat in seats if seat.plays or (seat.organises and seat.player)]
    return sorted(wanted, key=lambda seat: seat.name.casefold())


def start(request: Request, name: str, seats: Collection[int]) -> Started:
    """`seats` are the ids of those who come along. A league has one next season, however often it is asked."""
    any_version = replace(request, version=None)
    with act(any_version, organiser, kind=JournalEntry.Kind.RECORD, scope="seasons") as action:
        if started := Campaign.objects.filter(key=action.campaign.next_season).first():
            return Started(started, is_new=False)
        coming = [seat for seat in candidates(action.campaign) if seat.pk in seats]
        outcome = _found(action.access, name, coming)
        action.update(action.campaign, next_season=outcome.campaign.key)
        action.say("Started the next season.")  # unnamed, as some who read this may not be let into it
        return outcome


def _found(access: Access, name: str, coming: list[Seat]) -> Started:
    old, founder = access.campaign, access.player
    assert founder
    options = settings_of(old).but(closed=False).plain()
    campaign = Campaign(
        name=name, format=old.format, game=old.game, visibility=old.visibility, options=options
    )
    plays = any(seat == access.seat and seat.plays for seat in coming)
    others = [seat for seat in coming if seat != access.seat]
    carried = [seat for seat in others if seat.organises or seat.player is None]
    asked = {seat.player: seat.name for seat in others if seat.player and not seat.organises}

    with founding(founder, campaign, plays=plays) as action:
        assert action  # its key is new
        action.update(action.campaign, about=old.about, story=old.story, last_season=old.key)
        action.say(f"Began a new season of {old.rules.name}.")
        if access.seat and action.access.seat:
            action.update(action.access.seat, name=access.seat.name)
        _carry_over(action, carried)
        pool.carry_over(action, old)
        invited = invite(action, asked, names={player.pk: name for player, name in asked.items()})
        if banner := banners.copy_of(old):
            banners.hang(action, banner)
    return Started(campaign, is_new=True, invited=len(invited), carried=len(carried))


def _carry_over(action: Action, seats: list[Seat]) -> None:
    copies = [
        Seat(player=seat.player, name=seat.name, organises=seat.organises, plays=seat.plays) for seat in seats
    ]
    seat_newcomers(action, copies)
    if copies:
        action.say(f"Carried over {counted(len(copies), 'seat')}.")
