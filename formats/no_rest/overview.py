"""What a campaign's front page shows: its aspects, rounds and squads."""

from typing import Any, NamedTuple

from campaigns.access import Access
from campaigns.models import Match, Round, Seat
from formats.no_rest.facts import RoundFacts
from formats.no_rest.models import Award
from formats.no_rest.war import War, picks_in
from rules.colours import PALETTE, Colour, colour_in_turn
from rules.recon_squad import no_rest
from rules.recon_squad.scenarios import PLAY
from rules.roster import Figure
from rules.score_sheets import Pair


class AspectRow(NamedTuple):
    name: str
    first: int  # each side's points
    second: int


class GameRow(NamedTuple):
    match: Match
    points: Pair | None  # None unless the game counts


class RoundRow(NamedTuple):
    round: Round
    aspect: str
    note: str
    games: list[GameRow]


class Squad(NamedTuple):
    seat: Seat
    side: str
    specialists: list[Figure]
    owed: int
    surplus: list[Award]
    own: bool  # whether the viewer may act for it


def aspects_context(war: War) -> dict[str, Any]:
    """What `no_rest/aspects.html` needs."""
    aspects = []
    for aspect in ("combat", *no_rest.OTHERS):
        first, second = war.points[aspect]
        aspects.append(AspectRow(no_rest.ASPECTS[aspect], first, second))
    outlook = []
    between_rounds = war.live and not war.over and not war.snapshot.unsettled
    if between_rounds:
        outlook = [(name, war.outlook(side)) for side, name in enumerate(war.names)]
    totals = no_rest.overall(war.points)
    return {"war": war, "aspects": aspects, "totals": totals, "outlook": outlook, "colours": colours(war)}


def colours(war: War) -> tuple[Colour, Colour]:
    """Each side has its first player's. If they have chosen alike, the second side takes the next one."""
    first, second = (seats[0].shown_colour if seats else PALETTE[0] for seats in war.sides)
    if second == first:
        second = colour_in_turn(PALETTE.index(first) + 1)
    return first, second


def rounds(war: War) -> list[RoundRow]:
    """Newest first."""
    rows = []
    for round in reversed(war.snapshot.rounds):
        aspect = no_rest.ASPECTS[RoundFacts.of(round).aspect]
        games = [_game_row(match) for match in war.snapshot.games[round.pk]]
        rows.append(RoundRow(round, aspect, war.notes.get(round.pk, ""), games))
    return rows


def _game_row(match: Match) -> GameRow:
    if not match.counts:
        return GameRow(match, None)
    score = match.result
    return GameRow(match, (PLAY.points.of(score, 0), PLAY.points.of(score, 1)))


def squads(war: War, access: Access) -> list[Squad]:
    first, second = war.sides
    return [_squad(war, access, seat) for seat in first + second]


def _squad(war: War, access: Access, seat: Seat) -> Squad:
    roster = war.survivors(seat)
    figures = roster.figures if roster else []
    return Squad(
        seat=seat,
        side=war.names[seat.side or 0],
        specialists=[figure for figure in figures if figure.traits],
        owed=len(picks_in(war.owed(seat))),
        surplus=war.surplus(seat),
        own=access.acts_for(seat),
    )


def race(war: War) -> list[tuple[str, list[int]]]:
    """Each side's name and running points, once a round is finished."""
    finished = war.history[:-1] if war.snapshot.unsettled else war.history
    if len(finished) < 2:
        return []
    running = [no_rest.overall(totals) for totals in finished]
    series = []
    for side, name in enumerate(war.names):
        series.append((name, [points[side] for points in running]))
    return series
