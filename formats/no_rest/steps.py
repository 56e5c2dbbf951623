"""The next step, as one viewer sees it."""

from campaigns.access import Access, participant
from campaigns.formats import Step
from campaigns.matches.steps import enlist_step, invite_step, match_step, own_game
from campaigns.models import Match, Seat
from formats.no_rest.services import to_pick
from formats.no_rest.war import War
from rules.words import listed
from ui.addresses import address


def next_step(access: Access, war: War) -> Step:
    if war.over:
        return Step(war.verdict.headline, war.verdict.reason, over=True)
    if not war.has_both_sides:
        return invite_step(access, "Each side needs a player.")
    game = own_game(access, war.snapshot.unsettled)
    if game and game.status != Match.Status.OPEN:
        return match_step(access, game)
    preparation = enlist_step(access, war.snapshot) or _specialist_step(access, war)
    if preparation:
        return preparation
    if war.snapshot.unsettled:
        return _most_pressing(access, [game] if game else war.snapshot.unsettled)
    if war.snapshot.illegal:
        own = [seat for seat in war.snapshot.illegal if seat == access.seat]
        return _illegal_step(access, (own or war.snapshot.illegal)[0])
    if not war.live or war.chooser is None:
        return _begin_step(access, war)
    return _choose_step(access, war, war.chooser)


def _acted_for(access: Access, war: War) -> list[Seat]:
    """The viewer's own seat and, for an organiser, those of players without an account."""
    return [seat for seat in war.snapshot.players if access.speaks_for(seat)]


def _specialist_step(access: Access, war: War) -> Step | None:
    for seat in _acted_for(access, war):
        url = address("no-rest-specialists", access.campaign.key, seat.pk)
        if war.surplus(seat):
            detail = f"After a correction, {seat} has not earned it."
            return Step("A trait must go", detail, "Remove it", url, mine=True)
        if seat.enlisted and war.owed(seat):
            detail = f"{seat} has earned a new trait."
            return Step("Name a specialist", detail, "Choose the specialist", url, mine=True)
    return None


def _most_pressing(access: Access, games: list[Match]) -> Step:
    """The first of these games' steps that is the viewer's to take, or else the first."""
    steps = [_game_step(access, match) for match in games]
    for step in steps:
        if step.mine:
            return step
    return steps[0]


def _game_step(access: Access, match: Match) -> Step:
    waiting = to_pick(match)
    if not waiting:
        return match_step(access, match)
    own_side = match.side_of(access.seat)
    if own_side in waiting:
        url = address("no-rest-stratagem", access.campaign.key, match.pk, own_side)
        detail = "It stays secret until both are in."
        return Step("Choose your stratagem", detail, "Choose in secret", url, mine=True)
    seats = [match.seats[side] for side in waiting]
    stands_in = access.organises and any(seat.player_id is None for seat in seats)
    detail = f"Waiting for {listed(seat.name for seat in seats)} to choose."
    return Step("Stratagems", detail, "Open the game", match.get_absolute_url(), mine=stands_in)


def _illegal_step(access: Access, seat: Seat) -> Step:
    url = address("seat", access.campaign.key, seat.pk)
    detail = f"{seat} can replace it, or an organiser can accept it."
    return Step(f"A roster is {seat.enlistment.fault}", detail, "See why", url, mine=access.acts_for(seat))


def _begin_step(access: Access, war: War) -> Step:
    """A round whose aspect no one chooses, so any player can begin it."""
    mine = participant(access)
    url = address("no-rest-aspect", access.campaign.key) if mine else ""
    if war.live:
        detail = f"{_next_round(war)}. The sides are level."
        return Step("Roll for the aspect", detail, "Roll the D3", url, mine)
    return Step("The first battle", f"{_next_round(war)} is always Combat.", "Begin", url, mine)


def _choose_step(access: Access, war: War, side: int) -> Step:
    seats = war.sides[side]
    name = war.names[side]
    mine = any(seat in seats for seat in _acted_for(access, war))
    title = "Choose the aspect" if mine else f"{name} to choose the aspect"
    detail = f"{_next_round(war)}. {name} is behind on total points, and so chooses."
    url = address("no-rest-aspect", access.campaign.key) if access.acts_for(*seats) else ""
    return Step(title, detail, "Choose the aspect", url, mine)


def _next_round(war: War) -> str:
    noun = "Round" if war.alliances else "Game"
    return f"{noun} {len(war.live) + 1} of {war.length}"
