"""What happens next in a map campaign. No step reads the clock, since each is kept until the next action."""

from dataclasses import replace
from datetime import datetime

from campaigns.access import Access
from campaigns.formats import RoundToCome, Step
from campaigns.matches.steps import enlist_step, invite_step, match_step
from campaigns.models import Match, Seat
from formats.map.models import Challenge
from formats.map.rounds import has_two_sides
from formats.map.state import MapState, fetch, state_of
from formats.map.telling import WHY_AHEAD, WHY_BEHIND, for_what, goal_reached, leaders, territories
from rules.map_campaign.challenges import challenges_left, choices, clear_leader, is_far_behind, round_is_done
from rules.map_campaign.standings import is_closing, is_last_round, is_over, standings
from rules.words import counted, listed
from ui.addresses import address
from ui.times import when

THE_MAP = "#map"  # on the front page


def steps(accesses: list[Access]) -> list[Step]:
    states = fetch([access.campaign for access in accesses])
    return [
        replace(next_step(access, state), rounds_to_come=tuple(_next_round(state)))
        for access, state in zip(accesses, states, strict=True)
    ]


def moves(accesses: list[Access]) -> list[Step]:
    """Games have alerts of their own, so here they hide no other step."""
    state = state_of(accesses[0].campaign)
    return [next_step(access, state, games=False) for access in accesses]


def next_step(access: Access, state: MapState, *, games: bool = True) -> Step:
    if state.round is None:
        return _before_it_begins(access, state)
    if is_over(state.board):
        return _the_end(state)

    game = _game_step(access, state) if games else None
    move = _own_move(access, state)
    enlist = None if is_closing(state.board) else enlist_step(access, state.snapshot)
    if move:
        move = replace(move, also=enlist)
    if game and game.mine:
        step = replace(game, also=move or enlist)
    else:
        step = move or game or _organisers_step(access, state, games) or _waiting(access, state)
        step = replace(step, also=enlist)
    if goal := goal_reached(state):
        return replace(step, detail=f"{goal}. {step.detail}")
    return step


def _before_it_begins(access: Access, state: MapState) -> Step:
    enlist = enlist_step(access, state.snapshot)
    if not has_two_sides(state):
        invite = invite_step(access, "A map needs two sides or more.")
        return replace(invite, also=enlist) if access.organises else enlist or invite

    players = state.snapshot.players
    detail = f"{counted(len(players), 'player')} are in."
    if not access.organises:
        return enlist or Step("Waiting to begin", f"{detail} Homes are dealt when an organiser begins.")
    if unenlisted := sum(not seat.enlisted for seat in players):
        detail += f" Still to enlist a roster: {unenlisted}."
    url = address("map-begin", access.campaign.key)
    return Step(
        "Begin the campaign", f"{detail} Others can join later.", "Begin", url, mine=True, also=enlist
    )


def _the_end(state: MapState) -> Step:
    names = [state.side_name(row.side) for row in leaders(state.board)]
    if len(names) > 1:
        return Step(
            f"{listed(names)} share the victory", "They are level on land and on games won.", over=True
        )
    best = standings(state.board)[0]
    detail = f"With {territories(best.territories)} and {counted(best.wins, 'game')} won."
    if state.board.first_to_goal is not None:
        detail = f"First to the goal of {state.settings.goal} territories."
    title = f"Victory for {names[0]}" if state.settings.alliances else f"{names[0]} wins"
    return Step(title, detail, over=True)


def _game_step(access: Access, state: MapState) -> Step | None:
    """The most pressing of the viewer's own games: whatever needs an answer, then whichever lapses first."""
    own = [each for each in state.waiting if each.match.side_of(access.seat) is not None]

    def urgency(challenge: Challenge) -> tuple[bool, bool, datetime]:
        is_answered = challenge.accepted or challenge.match.away != access.seat
        return challenge.match.status == Match.Status.OPEN, is_answered, challenge.deadline

    own.sort(key=urgency)
    found = [_challenge_step(access, challenge) for challenge in own]
    return max(found, key=lambda step: step.mine, default=None)


def _challenge_step(access: Access, challenge: Challenge) -> Step:
    match = challenge.match
    if match.status != Match.Status.OPEN:
        return match_step(access, match)

    url = match.get_absolute_url()
    prize = challenge.territory
    deadline = when(challenge.deadline)
    is_defender = access.seat == match.away
    if is_defender and not challenge.accepted:
        title = f"{match.home} challenges you {for_what(challenge)}"
        accept = address("map-accept", access.campaign.key, match.pk)
        detail = f"Accept it, then arrange to play by {deadline}."
        return Step(title, detail, "Accept", url, mine=True, post=accept)
    detail = f"Play it and report the result by {deadline}."
    if not challenge.accepted and match.away and match.away.player_id:
        detail = f"{match.away} has not accepted yet. {detail}"
    opponent = match.home if is_defender else match.away
    title = f"Play {opponent} {f'for {prize}' if prize else 'in a friendly'}"
    return Step(title, detail, "Open the briefing", url, mine=True)


def _own_move(access: Access, state: MapState) -> Step | None:
    seat = access.seat
    if seat is None or seat.pk not in state.board.players or not _can_challenge(state, seat):
        return None
    left = counted(challenges_left(state.board, seat.pk), "challenge")
    detail = f"You have {left} to make. {_catching_up(state, seat)}{_round_ends(state)}"
    return Step("Choose a territory", detail, "See the map", _the_map(access), mine=True)


def _catching_up(state: MapState, seat: Seat) -> str:
    """With a space after it, unless it is empty."""
    if is_far_behind(state.board, seat.pk):
        return f"{WHY_BEHIND} "
    return f"{WHY_AHEAD} " if clear_leader(state.board) == state.board.side_of(seat.pk) else ""


def _can_challenge(state: MapState, seat: Seat) -> bool:
    return bool(challenges_left(state.board, seat.pk) and choices(state.board, seat.pk).targets)


def _the_map(access: Access) -> str:
    return access.campaign.get_absolute_url() + THE_MAP


def _round_ends(state: MapState) -> str:
    round = state.round
    if round is None or round.deadline is None:
        return ""
    name = "The last round" if is_last_round(state.board) else str(round)
    return f"{name} ends by {when(round.deadline)}."


def _organisers_step(access: Access, state: MapState, games: bool) -> Step | None:
    """Settling disputes, and acting for seats that have no account."""
    if not access.organises:
        return None
    for challenge in state.waiting if games else ():
        step = match_step(access, challenge.match)
        if step.mine and challenge.match.status != Match.Status.OPEN:
            return step
    for seat in state.snapshot.players:
        if seat.player_id is None and _can_challenge(state, seat):
            detail = f"You act for {seat}, who has no account. {_round_ends(state)}"
            return Step(f"Choose a territory for {seat}", detail, "See the map", _the_map(access), mine=True)
    for challenge in state.waiting if games else ():
        step = match_step(access, challenge.match)
        if step.mine:
            return replace(step, detail=f"Enter its result by {when(challenge.deadline)}.")
    return None


def _waiting(access: Access, state: MapState) -> Step:
    board = state.board
    games = f"{counted(len(board.waiting), 'game')} to play or confirm." if board.waiting else ""
    if is_closing(board):
        return Step("The last games", f"There are no new challenges. {games}")
    if round_is_done(board):
        return Step(f"Round {board.round} is played", "The campaign moves on in a moment.")

    title = f"Round {board.round} under way"
    detail = f"{games} {_round_ends(state)}".strip()
    seat = access.seat
    if seat and seat.plays and seat.dropped:
        url = address("seat", access.campaign.key, seat.pk)
        rejoin = address("map-drop", access.campaign.key, seat.pk) + "?rejoin"
        return Step(
            "You have dropped out", "Your home is waiting, if you come back.", "Rejoin", url, post=rejoin
        )
    if seat and seat.plays:
        url = address("map-friendly", access.campaign.key)
        return Step(title, detail, "Play a friendly", url, optional=True)
    return Step(title, detail)


def _next_round(state: MapState) -> list[RoundToCome]:
    """At the latest that it can begin. The dates of those after it are not known."""
    round = state.round
    if round is None or round.deadline is None or is_closing(state.board) or is_last_round(state.board):
        return []
    if state.settings.ends and state.settings.ends <= round.deadline:
        return []
    return [RoundToCome(round.number + 1, starts=round.deadline, deadline=None)]
