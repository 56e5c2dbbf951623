"""A map campaign's story in words, for its news, its alerts and its channel. No headline has a full stop."""

from datetime import datetime
from typing import NamedTuple

from campaigns.models import Seat
from formats.map.models import Challenge
from formats.map.state import MapState
from rules.map_campaign.board import Board, Event, apply
from rules.map_campaign.challenges import CLEAR_LEAD, FAR_BEHIND
from rules.map_campaign.standings import Standing, is_over, standings
from rules.words import counted, listed

WHY_BEHIND = f"You are {FAR_BEHIND} or more territories behind the leader, so you get a second challenge."
WHY_AHEAD = f"You lead by {CLEAR_LEAD} or more territories, so your land can be challenged from anywhere."


def territories(number: int) -> str:
    return counted(number, "territory", "territories")


def headline(state: MapState, event: Event, place: str = "", reader: Seat | None = None) -> str:
    """`place` is a name to use instead of the one that its territory has now. A `reader` is called you."""

    def name(seat: int, you: str = "you") -> str:
        return you if reader and seat == reader.pk else state.seats[seat].name

    place = place or state.territories[event.territory].name
    before, after, game = event.before, event.after, event.challenge
    if game and game.winner is None:
        sides = f"{name(game.challenger, 'You')} and {name(game.defender)}"
        return f"{sides} fought to a standstill at {place}"
    if after is None:
        return f"A ruling left {place} unclaimed"

    holder = name(after, "You")
    if event.cause == "foothold":
        return f"{holder} landed at {place}"
    if game is None:
        return f"A ruling gave {place} to {name(after)}"
    if after == before:
        attacker = game.defender if after == game.challenger else game.challenger
        return f"{holder} held {place} against {name(attacker)}"
    if before is None:
        return f"{holder} claimed {place}"
    if before in (game.challenger, game.defender):
        return f"{holder} took {place} from {name(before)}"
    # Its holder did not play if they were away, or if a correction has since made them its holder.
    return f"{holder} won {place}"


def for_what(challenge: Challenge, place: str = "") -> str:
    """It follows "challenged Ada". `place` is as in `headline`."""
    return f"for {place or challenge.territory}" if challenge.territory else "to a friendly"


class Dropout(NamedTuple):
    when: datetime
    player: int


def moments(state: MapState) -> list[Event | Dropout]:
    """The map's history, with the leaving of each player who is still out. Oldest first."""
    found: list[Event | Dropout] = [*state.board.history]
    for seat in state.snapshot.players:
        if seat.dropped and state.round:
            # An imported campaign may have no entry for it.
            latest = max((each.when for each in found), default=state.campaign.created)
            found.append(Dropout(_when_dropped(state, seat) or latest, seat.pk))
    return sorted(found, key=lambda moment: moment.when)


def _when_dropped(state: MapState, seat: Seat) -> datetime | None:
    for entry in state.campaign.journal.filter(scope=f"seat:{seat.pk}", undone=False).order_by("-number"):
        if any((change["after"] or {}).get("dropped") for change in entry.changes):
            return entry.when
    return None


def takeovers(board: Board, story: list[Event | Dropout]) -> dict[Event | Dropout, tuple[int, int | None]]:
    """The moments that put a new side clear in front, each with that side and the one that last was."""
    playing = set(board.players)
    holders = dict(board.first_holders)
    found: dict[Event | Dropout, tuple[int, int | None]] = {}
    leader = None
    for moment in story:
        if isinstance(moment, Dropout):
            playing.remove(moment.player)
        else:
            apply(moment, holders)
        of_all = board.scores_with(holders)
        scores = {side: of_all[side] for side in map(board.side_of, playing)}
        best = max(scores.values(), default=0)
        ahead = [side for side in scores if scores[side] == best]
        if len(ahead) == 1 and ahead[0] != leader:
            found[moment] = (ahead[0], leader)
            leader = ahead[0]
    return found


def takeover_headline(state: MapState, new: int, old: int | None) -> str:
    if old is None:
        return f"{state.side_name(new)} took an early lead"
    return f"{state.side_name(new)} took the lead from {state.side_name(old)}"


def leaders(board: Board) -> list[Standing]:
    return [row for row in standings(board) if row.rank == 1]


def _names(state: MapState, sides: list[int], reader: Seat | None = None) -> str:
    """To begin a sentence. A `reader` who fights alone is called you."""
    if reader and not state.settings.alliances and reader.pk in sides:
        return listed(["You", *(state.side_name(side) for side in sides if side != reader.pk)])
    return listed(map(state.side_name, sides))


def verdict(state: MapState, reader: Seat | None = None) -> str:
    """Empty until the campaign is over."""
    if not is_over(state.board):
        return ""
    winners = leaders(state.board)
    names = _names(state, [row.side for row in winners], reader)
    if len(winners) == 1:
        return f"{names} won, with {territories(winners[0].territories)}"
    return f"{names} shared the victory"


def goal_reached(state: MapState, reader: Seat | None = None) -> str:
    """Empty unless a side has reached it, and games are still waiting."""
    side = state.board.first_to_goal
    if side is None or is_over(state.board):
        return ""
    goal = f"the goal of {state.settings.goal} territories"
    return f"{_names(state, [side], reader)} reached {goal}, and will win once the waiting games are settled"


def who_leads(state: MapState) -> str:
    """Or who has won. Empty while there is nothing to tell."""
    if not state.board.history or is_over(state.board):
        return verdict(state)
    if goal := goal_reached(state):
        return goal
    ahead = leaders(state.board)
    names = _names(state, [row.side for row in ahead])
    if len(ahead) > 1:
        return f"Level in the lead: {names}"
    return f"In the lead: {names}, with {territories(ahead[0].territories)}"
