"""What the passing of time does: challenges lapse, rounds end, and the last date comes (rulings M6 and M9).

Each is an automatic entry in the journal. An undo takes it back along with the action before it, and it then
happens again if it is still due.
"""

from datetime import datetime, timedelta
from functools import lru_cache
from typing import Literal

from celery import shared_task
from django.db.models import Exists, OuterRef, Subquery

from campaigns.access import Request
from campaigns.door import Action, act, journal_time
from campaigns.kept import surviving_damage
from campaigns.models import Campaign, JournalEntry, Match, Round, Stamp
from campaigns.shapes import Change
from formats.map import rounds
from formats.map.challenging import named
from formats.map.facts import MatchFacts, settings_of
from formats.map.models import Challenge
from formats.map.state import state_of
from jobs.queue import enqueue
from missions.models import Tap
from rules.map_campaign.challenges import round_is_done
from rules.map_campaign.standings import is_closing

GRACE = timedelta(days=1)  # for a game that is on the table, or whose result was undone, at its deadline
UNPLAYED = Challenge.objects.filter(match__status=Match.Status.OPEN)

Phase = Literal["playing", "done", "closing"]  # of the round in hand


def waiting() -> list[Campaign]:
    """One query, unless a campaign has changed since the last sweep."""
    now = journal_time()
    latest = Round.objects.filter(campaign=OuterRef("pk")).order_by("-number")
    campaigns = Campaign.objects.filter(format="map").annotate(
        round_ends=Subquery(latest.values("deadline")[:1]),
        has_lapses=Exists(UNPLAYED.filter(campaign=OuterRef("pk"), deadline__lte=now)),
    )
    owed: list[Campaign] = []
    for campaign in campaigns.filter(round_ends__isnull=False):
        with surviving_damage(f"The clock of campaign {campaign.pk}"):
            phase = _phase(campaign.stamp)
            is_time = phase == "playing" and (campaign.round_ends <= now or _is_past_its_date(campaign, now))
            if campaign.has_lapses or phase == "done" or is_time:
                owed.append(campaign)
    return owed


@lru_cache(maxsize=1024)
def _phase(stamp: Stamp) -> Phase:
    campaign = Campaign.objects.filter(key=stamp.key).first()
    if campaign is None:
        return "closing"
    board = state_of(campaign).board
    if is_closing(board):
        return "closing"
    return "done" if round_is_done(board) else "playing"


def _is_past_its_date(campaign: Campaign, now: datetime) -> bool:
    ends = settings_of(campaign).ends
    return ends is not None and ends <= now


def resume(campaign: Campaign) -> None:
    enqueue(keep_time, campaign.pk)


@shared_task(name="outrider.keep_map_time")  # type: ignore[untyped-decorator]
def keep_time(pk: int) -> None:
    """All that is due is found under the lock, so a second run finds nothing."""
    campaign = Campaign.objects.filter(pk=pk).first()
    if campaign is None:
        return
    with act(Request(campaign, None), lambda access: True, kind=JournalEntry.Kind.AUTOMATIC) as action:
        now = journal_time()
        for challenge in UNPLAYED.filter(campaign=campaign, deadline__lte=now).order_by("pk"):
            _lapse(action, challenge, now)
        _move_on(action, now)


def _lapse(action: Action, challenge: Challenge, now: datetime) -> None:
    """A tap has no time, so a game is taken to be on the table if it has more of them than at the last look."""
    match = challenge.match
    facts = MatchFacts.of(match)
    taps = Tap.objects.filter(mission__match=match).count()
    if taps > facts.taps_seen:
        action.update(match, facts=facts.but(taps_seen=taps).plain())
        action.update(challenge, deadline=now + GRACE, accepted=True)
        action.say(f"{named(challenge)} has another day, as it has begun on the companion.")
    else:
        action.update(match, status=Match.Status.VOID)
        action.update(challenge, lapsed=now)
        action.say(f"{named(challenge)} lapsed, unplayed.")


def _move_on(action: Action, now: datetime) -> None:
    state = state_of(action.campaign)
    if state.round is None or is_closing(state.board):
        return
    deadline = state.round.deadline
    if _is_past_its_date(action.campaign, now):
        rounds.close(action, state, "The campaign reached its last date.")
    elif (deadline and deadline <= now) or round_is_done(state.board):
        rounds.move_on(action, state)


def after_undo(action: Action, changes: list[Change]) -> None:
    """A game that an undo makes unplayed again must not lapse before anyone can put it right."""
    now = journal_time()
    games = [change["pk"] for change in changes if change["model"] == Match._meta.label_lower]
    for challenge in UNPLAYED.filter(match__in=games, deadline__lte=now):
        action.update(challenge, deadline=now + GRACE)
