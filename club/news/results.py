"""Games between players, as news."""

from datetime import datetime
from typing import NamedTuple

from campaigns.models import Campaign, Match, seat_colour
from rules.news import Item, company, result_detail, result_headline
from rules.play import MISSION_NAME, Score
from rules.results import is_direct
from ui.addresses import address
from ui.rows import json_text, select, tuples

MOST_GAMES = 300  # which bounds what an action in a big league pays for its news
LATEST_GAMES = """
    campaigns_match.campaign_id = %s AND status = %s AND "round".published AND away_id IS NOT NULL
    ORDER BY first_result DESC NULLS LAST, "round".number DESC, "table" DESC LIMIT %s
"""
SEATS_AND_ROSTERS = """
    SELECT seat.id, seat.name, seat.colour, enlistment.name
    FROM campaigns_seat seat LEFT JOIN campaigns_enlistment enlistment ON enlistment.seat_id = seat.id
    WHERE seat.campaign_id = %s
"""


class Combatant(NamedTuple):
    """A seat, as the news speaks of it."""

    name: str
    company: str  # with its roster's name
    colour: str


class Played(NamedTuple):
    """A game that counts."""

    id: int
    round: int  # its number
    table: int
    seats: tuple[int, int]
    combatants: tuple[Combatant, Combatant]
    score: Score
    mission: str  # empty if it is not known
    when: datetime | None


def combatants_of(campaign: Campaign) -> dict[int, Combatant]:
    """By the seat's id."""
    return {
        pk: Combatant(name, company(name, roster or ""), seat_colour(pk, colour).name)
        for pk, name, colour, roster in tuples(SEATS_AND_ROSTERS, campaign.pk)
    }


def played_in(campaign: Campaign) -> list[Played]:
    """The latest games of published rounds, oldest first. A bye is no news, nor a game that no one came to."""
    values = campaign.pk, Match.Status.CONFIRMED.value, MOST_GAMES
    unread = ("setup", "facts", "round__facts")
    newest_first = select(Match, LATEST_GAMES, *values, related=("round",), without=unread)
    games = [match for match in reversed(newest_first) if not match.result.double_loss]
    if not games:
        return []
    combatants = combatants_of(campaign)
    missions = _missions(campaign, games)
    return [_played(match, combatants, missions[match.pk]) for match in games]


def _played(match: Match, combatants: dict[int, Combatant], mission: str) -> Played:
    assert match.away_id is not None
    return Played(
        id=match.pk,
        round=match.round.number,
        table=match.table,
        seats=(match.home_id, match.away_id),
        combatants=(combatants[match.home_id], combatants[match.away_id]),
        score=match.result,
        mission=mission,
        when=match.first_result,
    )


def _missions(campaign: Campaign, games: list[Match]) -> dict[int, str]:
    """By the game's id. As `Play.title`, without reading each game's whole copy of its mission."""
    sql = f"""
        SELECT id, {json_text("setup", "other")}, {json_text("setup", "choices", MISSION_NAME)},
            {json_text("setup", "kept", "name")}, {json_text("setup", "slug")}
        FROM campaigns_match WHERE id IN %s
    """
    # A game from a results sheet had its mission rolled after it was played.
    unknown = {match.pk for match in games if match.first_result is None and is_direct(match.sheet)}
    missions = {}
    for pk, other, chosen, kept, slug in tuples(sql, [match.pk for match in games]):
        if pk in unknown:
            missions[pk] = other or ""
        else:
            missions[pk] = other or chosen or kept or campaign.rules.play.scenarios[slug].name
    return missions


def result_item(campaign: Campaign, game: Played, label: str, upset: str = "") -> Item:
    """`upset` is a sentence on why no one expected it."""
    home, away = game.combatants
    score = game.score
    graded = campaign.rules.play.graded
    headline = result_headline(
        score,
        (home.company, away.company),
        graded=graded,
        upset=bool(upset),
        turn=game.round + game.table,
    )
    return Item(
        kind="upset" if upset else "result",
        headline=headline,
        detail=f"{upset} {result_detail(score, graded)}".strip(),
        label=label,
        mission=game.mission,
        url=address("match", campaign.key, game.id),
        when=game.when,
        game=game.id,
        colour="" if score.winner is None else game.combatants[score.winner].colour,
    )


def last_of_each_round(games: list[Played]) -> dict[int, int]:
    """From a game's id to the number of the round whose latest result it is."""
    last = {game.round: game.id for game in games}
    return {game: round for round, game in last.items()}
