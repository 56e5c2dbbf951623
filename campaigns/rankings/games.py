"""One campaign's games, as the rankings count them (rulings Q1 to Q5).

It reads columns and plain JSON, since making a model and its values for each of thousands of games is slow.
"""

import logging
from datetime import UTC, datetime
from sys import intern
from typing import Any, NamedTuple

from pydantic_core import from_json

from campaigns.models import Campaign, Match
from rules.game import Game
from rules.play import MISSION_NAME
from rules.ratings import Duel
from rules.results import is_direct
from rules.win_rates import Battle, Pair, folded
from ui.rows import tuples

NEITHER = ("", "")
SEATS = """
    SELECT seat.id, seat.player_id, seat.name, enlistment.roster
    FROM campaigns_seat seat LEFT JOIN campaigns_enlistment enlistment ON enlistment.seat_id = seat.id
    WHERE seat.campaign_id = %s AND seat.plays
"""
GAMES = """
    SELECT game.id, round.number, game."table", game.home_id, game.away_id, game.status,
        game.score, game.setup, game.sheet, game.first_result, game.starts, game.postponed, round.starts, round.facts
    FROM campaigns_match game JOIN campaigns_round round ON round.id = game.round_id
    WHERE game.campaign_id = %s AND game.status IN ('confirmed', 'void') AND game.away_id IS NOT NULL
        AND round.published
"""
BEGUN = 'SELECT "when" FROM campaigns_journalentry WHERE campaign_id = %s ORDER BY number LIMIT 1'
CHANGES = "SELECT changes FROM campaigns_journalentry WHERE campaign_id = %s AND number > %s"
MOST_ENTRIES_FOLLOWED = 20  # with more, reading every game is quicker than finding out which have changed
BEAR_ON_EVERY_GAME = {"campaigns.seat", "campaigns.enlistment", "campaigns.round"}
DAMAGE = (LookupError, TypeError, ValueError, AttributeError)  # what JSON of the wrong shape raises
log = logging.getLogger(__name__)


class Entrant(NamedTuple):
    """A seat, and who holds it."""

    identity: str  # the same in every campaign
    name: str
    player: int | None  # the id of their account
    faction: str


class Counted(NamedTuple):
    when: float  # a timestamp
    duel: Duel
    battle: Battle
    origin: str  # the same for this game in an imported copy of its campaign
    pk: int
    campaign: int  # its id
    vp: tuple[int, int] = (0, 0)


class Settled(NamedTuple):
    """A game that is confirmed or void."""

    round: int
    table: int
    when: float | None
    origin: str
    result: tuple[Duel, Battle] | None  # None if it does not count
    vp: tuple[int, int]


class Played(NamedTuple):
    campaign: int  # its id
    version: int  # of the campaign
    begun: float
    seats: dict[int, Entrant]  # by id
    settled: dict[int, Settled]  # likewise

    def counted(self) -> list[Counted]:
        """By round and table. A game whose time is not known follows all those before it."""
        games = []
        latest = self.begun
        for pk, game in sorted(self.settled.items(), key=lambda entry: (entry[1].round, entry[1].table)):
            when = game.when or latest
            latest = max(latest, when)
            if game.result:
                games.append(Counted(when, *game.result, game.origin, pk, self.campaign, game.vp))
        return games


class _Row(NamedTuple):
    """What `GAMES` selects."""

    pk: int
    round: int
    table: int
    home: int
    away: int
    status: str
    score: str
    setup: str
    sheet: str
    first_result: datetime | None
    starts: datetime | None
    postponed: bool
    round_starts: datetime | None
    round_facts: str


def identity_of(player: int | None, name: str = "") -> str:
    """An account is one player under any name. Seats with no account are one player if they share a name."""
    return intern(f"account {player}" if player else f"name {folded(name)}")


def played_in(campaign: Campaign, earlier: Played | None = None) -> Played:
    """Given an `earlier` reading, it reads only the games that have changed since, if it can tell which."""
    if earlier and earlier.version == campaign.version:
        return earlier
    changed = _games_changed(campaign, earlier.version) if earlier else None
    if earlier is None or changed is None:
        seats = _entrants(campaign)
        settled = _settled(tuples(GAMES, campaign.pk), seats, campaign.rules)
        return Played(campaign.pk, campaign.version, _begun(campaign), seats, settled)

    settled = {pk: game for pk, game in earlier.settled.items() if pk not in changed}
    rows = tuples(f"{GAMES} AND game.id IN %s", campaign.pk, list(changed))
    settled |= _settled(rows, earlier.seats, campaign.rules)
    return earlier._replace(version=campaign.version, settled=settled)


def _games_changed(campaign: Campaign, since: int) -> set[int] | None:
    """Their ids, from the journal, which has every row that an action or an undo wrote. None if any may have."""
    if not 0 < campaign.version - since <= MOST_ENTRIES_FOLLOWED:
        return None
    games = set()
    try:
        for (changes,) in tuples(CHANGES, campaign.pk, since):
            for change in from_json(changes):
                if change["model"] in BEAR_ON_EVERY_GAME:
                    return None
                if change["model"] == "campaigns.match":
                    games.add(change["pk"])
    except DAMAGE:
        return None
    return games


def _settled(rows: list[tuple[Any, ...]], seats: dict[int, Entrant], rules: Game) -> dict[int, Settled]:
    settled = {}
    for row in map(_Row._make, rows):
        try:
            home, away = seats[row.home], seats[row.away]
            result = _result(row, home, away, rules)
            scored, conceded = from_json(row.score)["vp"] if result else (0, 0)
            origin = _origin(row, home, away)
            vp = int(scored), int(conceded)
            settled[row.pk] = Settled(row.round, row.table, _played_at(row), origin, result, vp)
        except DAMAGE:  # one game must not cost everyone the page
            log.exception("Game %s cannot be read, so it is not rated", row.pk)
    return settled


def _result(row: _Row, home: Entrant, away: Entrant, rules: Game) -> tuple[Duel, Battle] | None:
    if row.status != Match.Status.CONFIRMED or home.identity == away.identity:
        return None
    score = from_json(row.score)
    if score["walkover"] or score["double_loss"]:
        return None
    winner = score["winner"]
    if winner not in (0, 1, None):
        raise ValueError("The winner is neither side.")
    mission, roles = _mission_and_roles(row, rules)
    factions = (home.faction, away.faction)
    return Duel(home.identity, away.identity, winner), Battle(intern(mission), roles, factions, winner)


def _entrants(campaign: Campaign) -> dict[int, Entrant]:
    """By the seat's id."""
    entrants = {}
    for pk, player, name, roster in tuples(SEATS, campaign.pk):
        entrants[pk] = Entrant(identity_of(player, name), name, player, _faction(roster, campaign.rules))
    return entrants


def _faction(roster: str | None, rules: Game) -> str:
    if roster is None:
        return ""
    try:
        return rules.faction_name(from_json(roster)["faction"].strip())
    except DAMAGE:  # its games still count for its player
        log.exception("An enlisted roster's faction cannot be read")
        return ""


def _begun(campaign: Campaign) -> float:
    """The journal knows better than `created`, which for an imported campaign is the day of its import."""
    first = tuples(BEGUN, campaign.pk)
    return _timestamp(first[0][0]) if first else campaign.created.timestamp()


def _played_at(row: _Row) -> float | None:
    """When it was to be played or when it first had a result, whichever is earlier."""
    planned = row.starts
    if row.round_starts and not planned and not row.postponed and not from_json(row.round_facts)["open"]:
        planned = row.round_starts
    return min((_timestamp(time) for time in (planned, row.first_result) if time), default=None)


def _timestamp(time: datetime) -> float:
    """Both databases give UTC, but SQLite does not say so."""
    return time.replace(tzinfo=UTC).timestamp()


def _origin(row: _Row, home: Entrant, away: Entrant) -> str:
    if row.first_result:
        return f"{row.round} {row.table} {_timestamp(row.first_result)}"
    return f"{row.round} {row.table} {home.name!r} {away.name!r}"


def _mission_and_roles(row: _Row, rules: Game) -> tuple[str, Pair]:
    """As `Play.title` and `Play.role`."""
    setup = from_json(row.setup)
    if setup["other"]:
        return setup["other"], NEITHER
    if row.first_result is None and is_direct(from_json(row.sheet)):
        return "", NEITHER  # from a results sheet, so its mission was rolled after it was played
    scenario = setup["kept"] or rules.play.scenarios[setup["slug"]].plain()
    title = setup["choices"].get(MISSION_NAME) or scenario["name"]
    if not scenario["roles"]:
        return title, NEITHER
    first, second = scenario["roles"][:2]
    return title, (first, second) if setup["first"] == 0 else (second, first)
